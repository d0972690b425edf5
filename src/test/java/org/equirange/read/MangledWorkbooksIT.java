package org.equirange.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.equirange.Cli;
import org.equirange.CliFixture;
import org.junit.jupiter.api.Test;

/** Damaged and oversized workbooks of statements, in one process with a small heap. */
class MangledWorkbooksIT extends CliFixture {
    private static final String SHEET = "xl/worksheets/sheet1.xml";
    private static final int DAMAGED = 60;

    /** Inspects each file of a folder, and prints its name, the exit code and the error on one line. */
    public static void main(String[] arguments) throws IOException {
        Cli cli = new Cli(Path.of(arguments[0]));
        try (Stream<Path> files = Files.list(cli.folder())) {
            files.map(file -> file.getFileName().toString()).sorted().forEach(name -> {
                Cli.Result result = cli.run("inspect", name);
                System.out.println(
                        name + " " + result.exitCode() + " " + result.err().replaceAll("\\s+", " "));
            });
        }
    }

    @Test
    void eachIsReadOrRefusedByName() throws IOException {
        Random random = new Random(23);
        for (int i = 0; i < DAMAGED; i++) {
            write("damaged-" + i, xml -> damage(xml, random));
        }
        write("long", xml -> rows(xml, 100, 200_000, row -> text("Trade payables") + number(row) + number(row)));
        write(
                "wide",
                xml -> rows(xml, 100, 200, row -> text("Revenue") + number(row).repeat(15_000)));
        write("wordy", xml -> rows(xml, 100, 400, row -> text(row + " net of".repeat(4000)) + number(row)));
        write(
                "many-statements",
                xml -> rows(
                        xml,
                        100,
                        4000,
                        row -> row % 2 == 0
                                ? text("Income statement") + number(2024) + number(2023)
                                : text("Revenue") + number(row) + number(7)));

        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        getClass().getName(),
                        folder.toString())
                .redirectErrorStream(true)
                .start();
        List<String> outcomes = process.inputReader(UTF_8).lines().toList();

        assertThat(outcomes)
                .hasSize(DAMAGED + 4)
                .allMatch(line -> line.matches("\\S+ 0 .*|(\\S+) 3 .*\\1.*"))
                .noneMatch(line -> line.matches(".*(Exception|memory|Unexpected).*"));
        assertThat(outcomes)
                .filteredOn(line -> line.matches("(long|wide)\\..*"))
                .hasSize(2)
                .allMatch(line -> line.contains("the limit for statements"));
    }

    private static String damage(String xml, Random random) {
        List<String> pieces =
                List.of("", "<", "\"", "9999999999", "-1", "1e999", "XFE1", "</row>", "<c/>", "2024", "&");
        StringBuilder damaged = new StringBuilder(xml);
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            // Most edits go into a value or an address, where they leave the XML well formed.
            int at = random.nextInt(4) == 0
                    ? random.nextInt(xml.length())
                    : damaged.indexOf(random.nextBoolean() ? "<v>" : "r=\"", random.nextInt(xml.length() / 2)) + 3;
            damaged.replace(
                    at, Math.min(damaged.length(), at + random.nextInt(2)), pieces.get(random.nextInt(pieces.size())));
        }
        return damaged.toString();
    }

    private static String rows(String xml, int first, int last, IntFunction<String> cells) {
        return xml.replace(
                "</sheetData>",
                IntStream.range(first, last)
                                .mapToObj(row -> "<row r=\"" + row + "\">" + cells.apply(row) + "</row>")
                                .collect(joining())
                        + "</sheetData>");
    }

    private static String text(String words) {
        return "<c t=\"inlineStr\"><is><t>" + words + "</t></is></c>";
    }

    private static String number(int value) {
        return "<c><v>" + value + "</v></c>";
    }

    /** The sample's workbook with its first sheet changed. It is not compressed, so that the limit on unpacking plays no part. */
    private void write(String name, UnaryOperator<String> change) throws IOException {
        try (ZipInputStream in = new ZipInputStream(Files.newInputStream(Cli.SAMPLE.resolve("austria-2024.xlsx")));
                ZipOutputStream out = new ZipOutputStream(
                        new BufferedOutputStream(Files.newOutputStream(folder.resolve(name + ".xlsx"))))) {
            out.setLevel(0);
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                String xml = new String(in.readAllBytes(), UTF_8);
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write((entry.getName().equals(SHEET) ? change.apply(xml) : xml).getBytes(UTF_8));
            }
        }
    }
}
