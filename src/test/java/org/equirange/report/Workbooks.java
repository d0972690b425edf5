package org.equirange.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.equirange.Csv;

/** Reads, edits and recalculates workbooks without any of the product's code. */
public final class Workbooks {
    private static final int HEADER_ROW = 3;

    private Workbooks() {}

    /** Every sheet's stored values, as rows by header. */
    public static Map<String, Csv> read(Path file) throws IOException {
        Map<String, Csv> sheets = new LinkedHashMap<>();
        try (ReadableWorkbook book = new ReadableWorkbook(file.toFile())) {
            for (var sheet : book.getSheets().toList()) {
                List<String> header = new ArrayList<>();
                List<Map<String, String>> rows = new ArrayList<>();
                for (var row : sheet.read()) {
                    if (row.getRowNum() == HEADER_ROW) {
                        row.stream()
                                .map(Workbooks::text)
                                .filter(text -> !text.isEmpty())
                                .forEach(header::add);
                    } else if (row.getRowNum() > HEADER_ROW) {
                        rows.add(IntStream.range(0, header.size())
                                .boxed()
                                .collect(Collectors.toMap(
                                        header::get, i -> i < row.getCellCount() ? text(row.getCell(i)) : "")));
                    }
                }
                sheets.put(sheet.getName(), new Csv(header, rows));
            }
        }
        return sheets;
    }

    /** Copies a workbook, edited and with no cached values, so that whatever opens it must calculate. */
    public static Path withoutValues(Path file, Path copy, UnaryOperator<String> edit) throws IOException {
        try (ZipInputStream in = new ZipInputStream(Files.newInputStream(file));
                ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(copy))) {
            out.setLevel(Deflater.NO_COMPRESSION);
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write(edit.apply(new String(in.readAllBytes(), UTF_8))
                        .replaceAll("</f><v>[^<]*</v>", "</f>")
                        .getBytes(UTF_8));
            }
        }
        return copy;
    }

    private static String text(Cell cell) {
        return cell == null ? "" : Objects.toString(cell.getValue(), "");
    }
}
