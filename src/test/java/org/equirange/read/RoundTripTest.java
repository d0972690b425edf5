package org.equirange.read;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.equirange.Invented;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.equirange.store.panel.FirmCodec;
import org.equirange.support.Refusal;

/** Writes random panels as people do, and reads them back. */
class RoundTripTest extends PropertyFixture {
    private static final List<Field> FIELDS = List.of(Field.REVENUE, Field.NET_INCOME, Field.EQUITY);
    private static final List<List<String>> HEADERS = List.of(
            List.of("firm_id", "name", "year", "revenue", "net_income", "equity"),
            List.of("GVKEY", "CONM", "FYEAR", "SALE", "NI", "CEQ"),
            List.of("Firmennummer", "Firma", "Geschäftsjahr", "Umsatzerlöse", "Jahresüberschuss", "Eigenkapital"),
            List.of(
                    "BvD ID number",
                    "Company name",
                    "Fiscal year",
                    "Operating revenue (Turnover)",
                    "P/L for period [=Net income]",
                    "Shareholders funds"));
    private static final List<String> NAMES =
            List.of("Müller & Söhne", "Bord, Fils \"Nord\"", "Two\nlines", "a;b|c\td", "=1+1", "\"", "C:\\x", "Añil");

    private static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static List<Firm> panel(Random random) {
        return IntStream.range(0, 1 + random.nextInt(6))
                .mapToObj(i -> {
                    Invented firm = Invented.firm("00" + i, 2020).with(Attribute.NAME, pick(random, NAMES));
                    firm.with(
                            Field.REVENUE,
                            random.ints(3, 1, 999_999_999)
                                    .mapToDouble(cents -> cents / 100.0)
                                    .toArray());
                    FIELDS.subList(1, 3)
                            .forEach(field -> firm.with(
                                    field,
                                    random.ints(3, -9_999_999, 9_999_999)
                                            .mapToDouble(cents -> cents % 5 == 0 ? Double.NaN : cents / 100.0)
                                            .toArray()));
                    return firm.build();
                })
                .toList();
    }

    private static Function<OptionalDouble, String> numbers(Random random) {
        String marks = pick(random, List.of(".", ".,", ",", ",.", ", ", ".'"));
        String negative = pick(random, List.of("-%s", "(%s)", "%s-"));
        String missing = pick(random, List.of("", "n.a.", "NA", "#N/A", "-", "null"));
        return figure -> {
            if (figure.isEmpty()) {
                return missing;
            }
            String digits = String.format(Locale.ROOT, "%,.2f", Math.abs(figure.getAsDouble()))
                    .replace(",", "G")
                    .replace(".", marks.substring(0, 1))
                    .replace("G", marks.substring(1));
            return figure.getAsDouble() < 0 ? String.format(Locale.ROOT, negative, digits) : digits;
        };
    }

    private static List<List<String>> table(List<Firm> firms, Random random) {
        List<String> headers = pick(random, HEADERS);
        Function<OptionalDouble, String> number = numbers(random);
        String year = pick(random, List.of("%d", "FY%d", "%d.0"));
        int layout = random.nextInt(3);
        List<String> header = new ArrayList<>(headers.subList(0, layout == 1 ? 2 : 3));
        switch (layout) {
            case 0 -> header.addAll(headers.subList(3, 6));
            case 1 ->
                headers.subList(3, 6)
                        .forEach(item -> IntStream.range(2020, 2023).forEach(y -> header.add(item + "\n" + y)));
            default -> header.addAll(List.of("item", "value"));
        }
        List<List<String>> rows = new ArrayList<>();
        for (Firm firm : firms) {
            Function<Stream<String>, List<String>> row =
                    cells -> Stream.concat(Stream.of(firm.id(), firm.text(Attribute.NAME)), cells)
                            .toList();
            if (layout == 1) {
                rows.add(row.apply(FIELDS.stream()
                        .flatMap(field -> firm.years().stream().map(y -> number.apply(y.get(field))))));
            }
            for (FirmYear y : firm.years()) {
                String when = String.format(Locale.ROOT, year, y.year());
                if (layout == 0) {
                    rows.add(row.apply(Stream.concat(
                            Stream.of(when), FIELDS.stream().map(y::get).map(number))));
                } else if (layout == 2) {
                    FIELDS.forEach(field -> rows.add(row.apply(
                            Stream.of(when, headers.get(3 + FIELDS.indexOf(field)), number.apply(y.get(field))))));
                }
            }
        }
        Collections.shuffle(rows, random);
        rows.add(0, header);
        return rows;
    }

    private static byte[] bytes(List<List<String>> rows, Random random) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        int container = random.nextInt(6);
        if (container == 0) {
            try (var book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
                var sheet = book.newWorksheet("Sheet");
                IntStream.range(0, rows.size())
                        .forEach(r -> IntStream.range(0, rows.get(r).size())
                                .forEach(c -> sheet.value(r, c, rows.get(r).get(c))));
            }
            return bytes.toByteArray();
        }
        String separator = pick(random, List.of(",", ";", "\t", "|"));
        String end = pick(random, List.of("\n", "\r\n", "\r", "\n\n"));
        boolean quoteAll = random.nextBoolean();
        String text = pick(random, List.of("", "sep=" + separator + end, "Invented figures, all of them" + end + end))
                + rows.stream()
                        .map(row -> row.stream()
                                .map(cell -> quoteAll
                                                || cell.contains(separator)
                                                || cell.contains("\n")
                                                || cell.contains("\"")
                                        ? '"' + cell.replace("\"", "\"\"") + '"'
                                        : cell)
                                .collect(joining(separator)))
                        .collect(joining(end))
                + pick(random, List.of("", end, end + "Source: made up" + end));
        String encoding = pick(random, List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"));
        byte[] encoded =
                ((encoding.startsWith("UTF") && random.nextBoolean() ? "\uFEFF" : "") + text).getBytes(encoding);
        try (OutputStream out =
                container == 1 ? new GZIPOutputStream(bytes) : container == 2 ? new ZipOutputStream(bytes) : bytes) {
            if (out instanceof ZipOutputStream zip) {
                zip.putNextEntry(new ZipEntry("inner/panel.csv"));
            }
            out.write(encoded);
        }
        return bytes.toByteArray();
    }

    @Property(seed = "9", tries = 600)
    void anyDialectAndLayoutReadsBackEqual(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<Firm> firms = panel(random);
        Panels read = Panels.read(List.of(Files.write(folder.resolve("panel"), bytes(table(firms, random), random))));
        assertThat(read.firms()).isEqualTo(firms);
        assertThat(read.codes()).noneMatch(Problem.Code::isFault);
    }

    @Property(seed = "10", tries = 1500)
    void mangledBytesGiveARefusalOrAnAccountOfEveryRow(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] bytes = bytes(table(panel(random), random), random);
        for (int i = random.nextInt(8); i >= 0; i--) {
            bytes[random.nextInt(bytes.length)] = random.nextBoolean()
                    ? (byte) random.nextInt()
                    : (byte) pick(random, List.of('"', ',', ';', '\n', '\0', '-', '9'))
                            .charValue();
        }
        Path file = Files.write(
                folder.resolve("panel"),
                random.nextInt(4) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
        try {
            Panels read = Panels.read(List.of(file));
            assertThat(read.firms())
                    .allSatisfy(firm ->
                            assertThat(FirmCodec.decode(FirmCodec.encode(firm))).isEqualTo(firm));
        } catch (Refusal refusal) {
            assertThat(refusal.getMessage()).contains("panel");
            assertThat(refusal.kind()).isEqualTo(Refusal.Fault.INPUT);
        }
    }
}
