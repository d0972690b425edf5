package org.equirange.app.review;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.SheetVisibility;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.equirange.method.range.review.ReviewWorkbook;
import org.equirange.method.range.settings.DecisionFile;
import org.equirange.pricing.search.Review;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Grid;
import org.equirange.read.formats.Records;
import org.equirange.read.values.Texts;
import org.equirange.report.CsvWriter;
import org.equirange.study.CsvDialect;
import org.equirange.support.DurableFiles;
import org.equirange.support.OpenFiles;
import org.equirange.support.Refusal;
import org.equirange.support.Sha256;

/**
 * Changes firms' rows of a decisions file, and keeps every other row and column. The new file is written beside the
 * old one, read back as a run would read it, and only then renamed into its place.
 */
public final class DecisionWriter {
    /** What a new decisions file holds. */
    public static final String EMPTY_FILE = "firm_id,name,decision,code,reason,overrides,reviewer,date,url\r\n";

    private static final String OVERRIDES = "overrides";
    private static final String NAME = "name";

    private DecisionWriter() {}

    /** A digest of a firm's decision, to tell later whether someone else has changed it. */
    public static String version(Optional<Review> review) {
        return review.map(known -> Sha256.hex(known.toString()).substring(0, 16))
                .orElse("none");
    }

    /** A decision to set or to clear, with the {@link #version} of the one that the reviewer saw. */
    record Edit(String firm, String seen, Optional<Review> wanted) {}

    /**
     * Makes all of some edits, or none if the file no longer has a version that the reviewer saw.
     *
     * @return the decisions on their firms as the file now gives them
     */
    static synchronized Map<String, Review> write(Path named, List<Edit> edits) {
        try {
            Path file = named.toRealPath();
            String name = String.valueOf(file.getFileName());
            Path draft = file.resolveSibling(".saving-" + name);
            // A second server on the same folder waits here. The lock goes with the channel, or with the process.
            try (FileChannel lock = FileChannel.open(
                    file.resolveSibling("." + name + ".lock"),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.WRITE,
                    LinkOption.NOFOLLOW_LINKS)) {
                lock.lock();
                try {
                    OpenFiles.requireClosed(file);
                    byte[] before = Files.readAllBytes(file);
                    Map<String, Review> others = new HashMap<>(DecisionFile.read(file));
                    Map<String, Map<String, String>> cells = new LinkedHashMap<>();
                    for (Edit edit : edits) {
                        if (!version(Optional.ofNullable(others.remove(edit.firm())))
                                .equals(edit.seen())) {
                            throw changed(edit.firm());
                        }
                        cells.put(edit.firm(), cells(edit.wanted()));
                    }
                    Files.deleteIfExists(draft);
                    Files.write(draft, edited(file, before, cells), StandardOpenOption.CREATE_NEW);
                    Map<String, Review> after = new HashMap<>(DecisionFile.read(draft));
                    Map<String, Review> written = new HashMap<>(after);
                    written.keySet().retainAll(cells.keySet());
                    after.keySet().removeAll(cells.keySet());
                    if (!after.equals(others)
                            || edits.stream()
                                    .anyMatch(edit -> !Optional.ofNullable(written.get(edit.firm()))
                                            .map(Review::accepted)
                                            .equals(edit.wanted().map(Review::accepted)))) {
                        throw Refusal.input(
                                name
                                        + " would not read back as it should, so it was left as it is. Enter this decision in the file itself.");
                    }
                    if (!Arrays.equals(before, Files.readAllBytes(file))) {
                        throw Refusal.input("Somebody saved " + name
                                + " just now, so this decision was not saved. Enter it again.");
                    }
                    DurableFiles.replace(draft, file);
                    return written;
                } finally {
                    Files.deleteIfExists(draft);
                }
            }
        } catch (IOException e) {
            throw OpenFiles.unwritable(named, e);
        }
    }

    static Refusal changed(String firm) {
        return Refusal.input(
                "The decision on " + firm
                        + " was changed elsewhere after this page showed it, so yours was not saved. The page now shows the other one. Decide again to replace it.");
    }

    private static Map<String, String> cells(Optional<Review> review) {
        Map<String, String> cells = new LinkedHashMap<>();
        BiConsumer<String, Function<Review, String>> put =
                (column, value) -> cells.put(column, review.map(value).orElse(""));
        put.accept("decision", known -> known.accepted() ? "accept" : "reject");
        put.accept("code", Review::code);
        put.accept("reason", Review::reason);
        put.accept(OVERRIDES, known -> String.join(", ", known.overrides().orElse(List.of())));
        put.accept("reviewer", Review::reviewer);
        put.accept("date", Review::date);
        put.accept("url", Review::url);
        // A row without a decision keeps its name.
        review.ifPresent(known -> cells.put(NAME, known.name()));
        return cells;
    }

    private static byte[] edited(Path file, byte[] bytes, Map<String, Map<String, String>> cells) throws IOException {
        String name = String.valueOf(file.getFileName());
        if (name.matches("(?i).*\\.xls[xm]")) {
            return editedWorkbook(bytes, cells);
        }
        if (name.matches("(?i).*\\.(csv|tsv|txt)")) {
            return editedText(file, cells);
        }
        throw Refusal.input("Decisions cannot be saved in " + name
                + ". Save it as an .xlsx or a .csv file, and name that in the study.");
    }

    /** Where each value goes, with any missing column added. Adding {@code overrides} would change what other accepts mean. */
    private static Map<Integer, String> place(List<String> header, Map<String, String> cells) {
        Map<Integer, String> places = new TreeMap<>();
        cells.forEach((column, value) -> {
            boolean adds = column.equals(NAME) ? !DecisionFile.isKeyedByName(header) : !column.equals(OVERRIDES);
            if (indexOf(header, column) < 0 && !value.isEmpty() && adds) {
                header.add(column);
            }
            places.put(indexOf(header, column), value);
        });
        places.remove(-1);

        return places;
    }

    private static int indexOf(List<String> header, String column) {
        if (column.equals(NAME)) {
            return DecisionFile.nameColumn(header);
        }
        return header.stream().map(Texts::fold).toList().indexOf(Texts.fold(column));
    }

    private static byte[] editedText(Path file, Map<String, Map<String, String>> cells) {
        Grid grid = Records.grid(file, DecisionFile::isHeader);
        List<List<String>> titles = grid.head().stream()
                .takeWhile(row -> !DecisionFile.isHeader(row))
                .map(CellRow::texts)
                .filter(row -> !row.get(0).matches("(?i)sep=.?"))
                .toList();
        List<String> header = new ArrayList<>(grid.head().stream()
                .filter(DecisionFile::isHeader)
                .map(CellRow::texts)
                .findFirst()
                .orElseThrow(() -> Refusal.input(file.getFileName() + " has no column firm_id.")));
        List<List<String>> rows = new ArrayList<>();
        Records.read(grid, DecisionFile::isHeader, (first, row) -> rows.add(new ArrayList<>(row.texts())));
        Map<String, Map<Integer, String>> places = new LinkedHashMap<>();
        cells.forEach((firm, own) -> places.put(firm, place(header, own)));
        int id = DecisionFile.firmColumn(header);
        rows.forEach(row -> row.addAll(Collections.nCopies(Math.max(0, header.size() - row.size()), "")));
        Map<String, List<List<String>>> byFirm =
                rows.stream().collect(groupingBy(row -> DecisionFile.firm(row.get(id))));
        places.forEach((firm, own) -> {
            List<String> added = new ArrayList<>(Collections.nCopies(header.size(), ""));
            added.set(id, firm);
            if (!byFirm.containsKey(firm)) {
                rows.add(added);
            }
            byFirm.getOrDefault(firm, List.of(added)).forEach(row -> own.forEach(row::set));
        });
        int name = DecisionFile.nameColumn(header);
        rows.removeIf(row -> IntStream.range(0, row.size())
                .allMatch(i -> row.get(i).isEmpty()
                        || ((i == id || i == name) && places.containsKey(DecisionFile.firm(row.get(id))))));
        StringWriter text = new StringWriter();
        CsvWriter csv = new CsvWriter(
                text, grid.separator().equals(Optional.of(';')) ? CsvDialect.EUROPEAN : CsvDialect.STANDARD);
        titles.forEach(csv::row);
        csv.row(header);
        rows.forEach(csv::row);
        // Excel needs the mark to read accents.
        boolean needsMark = text.toString().chars().anyMatch(c -> c > 127)
                && !text.toString().startsWith("\uFEFF");
        return ((needsMark ? "\uFEFF" : "") + text).getBytes(UTF_8);
    }

    private static byte[] editedWorkbook(byte[] bytes, Map<String, Map<String, String>> cells) throws IOException {
        DataFormatter shown = new DataFormatter(Locale.ROOT);
        Function<Row, List<String>> texts = row -> IntStream.range(0, row.getLastCellNum())
                .mapToObj(i -> shown.formatCellValue(row.getCell(i)))
                .toList();
        try (XSSFWorkbook book = new XSSFWorkbook(new ByteArrayInputStream(bytes))) {
            Row top = IntStream.range(0, book.getNumberOfSheets())
                    .mapToObj(book::getSheetAt)
                    .filter(sheet -> book.getSheetVisibility(book.getSheetIndex(sheet)) == SheetVisibility.VISIBLE)
                    .<Row>flatMap(sheet ->
                            IntStream.rangeClosed(0, sheet.getLastRowNum()).mapToObj(sheet::getRow))
                    .filter(row -> row != null
                            && DecisionFile.isHeader(
                                    CellRow.of(0, texts.apply(row).toArray(String[]::new))))
                    .findFirst()
                    .orElseThrow(() ->
                            Refusal.input("No sheet of the decisions file has the columns firm_id and decision."));
            Sheet sheet = top.getSheet();
            List<String> header = new ArrayList<>(texts.apply(top));
            Map<String, Map<Integer, String>> places = new LinkedHashMap<>();
            cells.forEach((firm, own) -> places.put(firm, place(header, own)));
            IntStream.range(top.getLastCellNum(), header.size()).forEach(i -> set(top, i, header.get(i)));
            int id = DecisionFile.firmColumn(header);
            Map<String, List<Row>> byFirm = new HashMap<>();
            for (Row row : sheet) {
                if (row.getRowNum() > top.getRowNum()) {
                    byFirm.computeIfAbsent(
                                    DecisionFile.firm(shown.formatCellValue(row.getCell(id))
                                            .strip()),
                                    firm -> new ArrayList<>())
                            .add(row);
                }
            }
            places.forEach((firm, own) -> {
                List<Row> rows = byFirm.computeIfAbsent(firm, absent -> {
                    Row added = sheet.createRow(sheet.getLastRowNum() + 1);
                    set(added, id, firm);
                    return List.of(added);
                });
                rows.forEach(row -> own.forEach((column, value) -> set(row, column, value)));
            });
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            book.write(out);
            return out.toByteArray();
        }
    }

    private static void set(Row row, int column, String text) {
        Cell cell = row.getCell(column, Row.MissingCellPolicy.CREATE_NULL_AS_BLANK);
        cell.setBlank();
        if (!text.isEmpty()) {
            cell.setCellValue(ReviewWorkbook.cellText(text));
        }
    }
}
