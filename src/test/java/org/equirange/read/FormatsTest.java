package org.equirange.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.poi.hssf.usermodel.HSSFCellStyle;
import org.apache.poi.hssf.usermodel.HSSFRow;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.equirange.Fixtures;
import org.equirange.document.typed.ColumnType;
import org.equirange.document.typed.ParquetWriter;
import org.equirange.document.typed.StataWriter;
import org.equirange.document.typed.TypedTable;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.equirange.store.panel.FirmCodec;
import org.equirange.support.Json;
import org.equirange.support.Refusal;

/** Writes random panels in each binary format and the SEC's, and reads them back whole or mangled. */
class FormatsTest extends PropertyFixture {
    private static final List<String> FORMATS = List.of("parquet", "dta", "xls", "json", "zip");
    private static final List<String> HEADER = List.of("cik", "name", "period_end", "revenue", "equity");
    private static final List<String> NAMES =
            List.of("Müller & Söhne", "Bord, Fils \"Nord\"", "=1+1", "株式会社", "Long ".repeat(60) + "name");

    private static List<List<Object>> rows(Random random) {
        List<List<Object>> rows = new ArrayList<>();
        for (int firm = random.nextInt(4); firm >= 0; firm--) {
            String name = NAMES.get(random.nextInt(NAMES.size()));
            for (int year = 2019; year < 2023; year++) {
                rows.add(Arrays.asList(
                        900_009L - firm,
                        name,
                        year + "-12-31",
                        (1 + random.nextDouble()) * 1e9,
                        random.nextInt(4) == 0 ? null : (double) (random.nextInt(2000) - 500)));
            }
        }
        return rows;
    }

    private static List<Firm> firms(List<List<Object>> rows) {
        return rows.stream()
                .collect(Collectors.groupingBy(row -> row.get(0).toString(), TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(firm -> new Firm(
                        firm.getKey(),
                        Map.of(Attribute.NAME, (String) firm.getValue().get(0).get(1)),
                        firm.getValue().stream().map(FormatsTest::year).toList()))
                .toList();
    }

    private static FirmYear year(List<Object> row) {
        LocalDate end = LocalDate.parse((String) row.get(2));
        FirmYear.Builder year = FirmYear.of(end.getYear()).periodEnd(end).with(Field.REVENUE, (Double) row.get(3));
        return (row.get(4) == null ? year : year.with(Field.EQUITY, (Double) row.get(4))).build();
    }

    private static byte[] bytes(String format, List<List<Object>> rows) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        TypedTable table = TypedTable.of(HEADER, name -> ColumnType.NUMBER, rows::forEach);
        switch (format) {
            case "parquet" -> ParquetWriter.write(table, out);
            case "dta" -> StataWriter.write(table, out);
            case "xls" -> writeWorkbook(rows, out);
            case "json" -> out.write(companyFacts(rows).getBytes(UTF_8));
            default -> writeDataSet(rows, out);
        }
        return out.toByteArray();
    }

    private static void writeWorkbook(List<List<Object>> rows, OutputStream out) throws IOException {
        try (HSSFWorkbook book = new HSSFWorkbook()) {
            book.createSheet("Cover").createRow(0).createCell(0).setCellValue("Invented figures");
            HSSFSheet sheet = book.createSheet("Data");
            HSSFCellStyle date = book.createCellStyle();
            date.setDataFormat((short) 14);
            HSSFRow header = sheet.createRow(0);
            HEADER.forEach(text -> header.createCell(HEADER.indexOf(text)).setCellValue(text));
            for (List<Object> values : rows) {
                HSSFRow row = sheet.createRow(sheet.getLastRowNum() + 1);
                row.createCell(1).setCellValue((String) values.get(1));
                row.createCell(2).setCellValue(LocalDate.parse((String) values.get(2)));
                row.getCell(2).setCellStyle(date);
                IntStream.of(0, 3, 4)
                        .filter(i -> values.get(i) != null)
                        .forEach(i -> row.createCell(i).setCellValue(((Number) values.get(i)).doubleValue()));
            }
            book.write(out);
        }
    }

    /** Of the first firm, with a quarter and a tag that is no field. */
    private static String companyFacts(List<List<Object>> rows) {
        List<Object> revenues = new ArrayList<>();
        List<Object> equity = new ArrayList<>();
        for (List<Object> row : rows.subList(0, 4)) {
            String year = row.get(2).toString().substring(0, 4);
            revenues.add(Json.object("start", year + "-01-01")
                    .with("end", row.get(2))
                    .with("val", row.get(3))
                    .with("fy", 2024)
                    .with("form", "10-K"));
            revenues.add(Json.object("start", year + "-10-01")
                    .with("end", row.get(2))
                    .with("val", 5)
                    .with("form", "10-K"));
            equity.add(Json.object("end", row.get(2)).with("val", row.get(4)).with("form", "10-K"));
            equity.add(Json.object("end", year + "-06-30").with("val", 5).with("form", "10-Q"));
        }
        Function<List<Object>, Object> tag =
                facts -> Json.object("label", "Invented").with("units", Map.of("USD", facts));
        return Json.line(Json.object("cik", rows.get(0).get(0))
                .with("entityName", rows.get(0).get(1))
                .with(
                        "facts",
                        Map.of(
                                "us-gaap",
                                Json.object("Revenues", tag.apply(revenues))
                                        .with("StockholdersEquity", tag.apply(equity))
                                        .with("Land", tag.apply(equity)))));
    }

    private static void writeDataSet(List<List<Object>> rows, OutputStream out) throws IOException {
        StringBuilder sub = new StringBuilder("adsh\tcik\tname\tform\n");
        StringBuilder num = new StringBuilder("adsh\ttag\tversion\tcoreg\tddate\tqtrs\tuom\tvalue\tfootnote\n");
        for (List<Object> row : rows) {
            String filing = row.get(0) + "-" + row.get(2);
            String day = row.get(2).toString().replace("-", "");
            sub.append(filing + "\t" + row.get(0) + "\t" + row.get(1) + "\t10-K\n");
            num.append(
                    filing + "\tRevenues\tus-gaap/2022\t\t" + day + "\t4\tUSD\t" + row.get(3) + "\t\"An open quote\n");
            num.append(filing + "\tRevenues\tus-gaap/2022\tSubsidiary\t" + day + "\t4\tUSD\t5\t\n");
            num.append(filing + "\tAssets\t" + filing + "\t\t" + day + "\t0\tUSD\t5\t\n");
            num.append(filing + "\tStockholdersEquity\tus-gaap/2022\t\t" + day + "\t0\tUSD\t"
                    + requireNonNullElse(row.get(4), "") + "\t\n");
        }
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            for (Map.Entry<String, CharSequence> file : new TreeMap<>(
                            Map.<String, CharSequence>of("num.txt", num, "sub.txt", sub, "pre.txt", "adsh\treport\n"))
                    .entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue().toString().getBytes(UTF_8));
            }
        }
    }

    @Property(seed = "14", tries = 100)
    void everyFormatReadsBackEqual(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String format = FORMATS.get(random.nextInt(FORMATS.size()));
        List<List<Object>> rows = rows(random);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (OutputStream out = !format.equals("zip") && random.nextInt(3) == 0 ? new GZIPOutputStream(file) : file) {
            out.write(bytes(format, rows));
        }
        Panels read = Panels.read(List.of(Files.write(folder.resolve("panel"), file.toByteArray())));
        assertThat(read.firms())
                .map(firm -> new Firm(firm.id(), Map.of(Attribute.NAME, firm.text(Attribute.NAME)), firm.years()))
                .isEqualTo(firms(format.equals("json") ? rows.subList(0, 4) : rows));
        assertThat(read.codes()).noneMatch(Problem.Code::isFault);
    }

    /** The files of the cases come from other programs, with dictionaries, value labels and other compression. */
    @Property(seed = "15", tries = 800)
    void mangledFilesGiveARefusalOrAnAccountOfEveryRow(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<String> foreign = List.of(
                "parquet/panel.parquet",
                "parquet-types/zstd.parquet",
                "parquet-types/second-version.parquet",
                "stata/panel.dta",
                "stata-versions/114.dta",
                "stata-versions/117.dta",
                "xls/panel.xls");
        byte[] bytes = random.nextBoolean()
                ? Files.readAllBytes(Fixtures.path("cases/reading/" + foreign.get(random.nextInt(foreign.size()))))
                : bytes(FORMATS.get(random.nextInt(FORMATS.size())), rows(random));
        for (int i = random.nextInt(6); i >= 0; i--) {
            int at = random.nextInt(bytes.length);
            // A run of high bytes makes a length or a count huge.
            Arrays.fill(
                    bytes,
                    at,
                    Math.min(bytes.length, at + (random.nextInt(3) == 0 ? 4 : 1)),
                    random.nextBoolean() ? (byte) random.nextInt() : random.nextBoolean() ? (byte) 0xFF : 0x7F);
        }
        Path file = Files.write(
                folder.resolve("panel"),
                random.nextInt(5) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
        try {
            assertThat(Panels.read(List.of(file)).firms())
                    .allSatisfy(firm ->
                            assertThat(FirmCodec.decode(FirmCodec.encode(firm))).isEqualTo(firm));
        } catch (Refusal refusal) {
            assertThat(refusal.getMessage()).contains("panel").doesNotContain("Exception");
            assertThat(refusal.kind()).isEqualTo(Refusal.Fault.INPUT);
        }
    }
}
