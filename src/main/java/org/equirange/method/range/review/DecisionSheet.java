package org.equirange.method.range.review;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.poi.ss.usermodel.BorderStyle;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DataValidation;
import org.apache.poi.ss.usermodel.DataValidationHelper;
import org.apache.poi.ss.usermodel.FillPatternType;
import org.apache.poi.ss.usermodel.HorizontalAlignment;
import org.apache.poi.ss.usermodel.IndexedColors;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.VerticalAlignment;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellRangeAddressList;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.apache.poi.xssf.usermodel.XSSFColor;
import org.apache.poi.xssf.usermodel.XSSFFont;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.equirange.pricing.search.Review;
import org.jspecify.annotations.Nullable;

/** A workbook of candidates of any kind: the columns that describe them, and then those that a reviewer fills in. */
public final class DecisionSheet<T> {
    private static final int MAX_LINES = 8;

    private record Column<T>(String header, int width, XSSFCellStyle style, BiConsumer<T, Cell> fill) {}

    private final XSSFWorkbook book = new XSSFWorkbook();
    private final List<Column<T>> columns = new ArrayList<>();
    private final Function<T, Optional<Review>> reviews;
    private final Function<T, List<String>> failedScreens;

    public DecisionSheet(Function<T, Optional<Review>> reviews, Function<T, List<String>> failedScreens) {
        this.reviews = reviews;
        this.failedScreens = failedScreens;
    }

    public void column(String header, int width, XSSFCellStyle style, BiConsumer<T, Cell> fill) {
        columns.add(new Column<>(header, width, style, fill));
    }

    /**
     * Adds the reviewer's columns, and closes the workbook.
     *
     * @param title says whose candidates these are, and from which run
     * @param notes what the reader should know of the other columns
     */
    public byte[] write(List<T> candidates, List<String> rejectCodes, String title, List<String> notes) {
        if (candidates.stream()
                .anyMatch(candidate -> !failedScreens.apply(candidate).isEmpty())) {
            text("screens failed", 15, style("@"), candidate -> String.join(", ", failedScreens.apply(candidate)));
        }
        decisions();
        candidates(candidates, rejectCodes);
        instructions(title, notes);
        return Uncheck.get(() -> {
            try (book) {
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                book.write(bytes);
                return bytes.toByteArray();
            }
        });
    }

    private void instructions(String title, List<String> notes) {
        Sheet sheet = book.createSheet("Instructions");
        sheet.setColumnWidth(0, 256 * 110);
        List<String> lines = new ArrayList<>(
                List.of(
                        title,
                        "Fill in the yellow columns of the sheet Candidates. Choose accept or reject, and give a code, a reason or both. A blank decision is no decision.",
                        "Under overrides, name each screen that an accept is meant to override, as the column \"screens failed\" has it. Otherwise the screen wins. Under url, give the source of your reason."));
        lines.addAll(notes);
        lines.add("You may sort and filter the rows, and add columns. Keep the header in the first row.");
        lines.add(
                "To use your decisions, save this file beside the study file, name it there under comparables, as in \"decisions: review.xlsx\", and run the study again.");
        for (int i = 0; i < lines.size(); i++) {
            Row row = sheet.createRow(i);
            row.setHeightInPoints(34);
            put(row.createCell(0), lines.get(i));
            row.getCell(0).setCellStyle(style("General", null, i == 0));
        }
    }

    private void decisions() {
        XSSFCellStyle input = style("@", 0xFFF6D5, false);
        text("decision", 11, input, ofReview(review -> review.accepted() ? "accept" : "reject"));
        text("code", 26, input, ofReview(Review::code));
        text("reason", 40, input, ofReview(Review::reason));
        text("reviewer", 14, input, ofReview(Review::reviewer));
        text("date", 12, input, ofReview(Review::date));
        text("overrides", 16, input, candidate -> String.join(", ", overrides(candidate)));
        text("url", 28, input, ofReview(Review::url));
    }

    private Function<T, String> ofReview(Function<Review, String> text) {
        return candidate -> reviews.apply(candidate).map(text).orElse("");
    }

    /** An accept from a file without this column wins over every screen. Naming those that it fails keeps it in. */
    private List<String> overrides(T candidate) {
        boolean accepted = reviews.apply(candidate).filter(Review::accepted).isPresent();
        return reviews.apply(candidate)
                .flatMap(Review::overrides)
                .orElse(accepted ? failedScreens.apply(candidate) : List.of());
    }

    private void candidates(List<T> candidates, List<String> rejectCodes) {
        Sheet sheet = book.createSheet("Candidates");
        XSSFCellStyle heading = style("@", 0xDDE5EE, true);
        XSSFCellStyle overNumbers = style("@", 0xDDE5EE, true);
        overNumbers.setAlignment(HorizontalAlignment.RIGHT);
        overNumbers.setIndention((short) 0);
        Row header = sheet.createRow(0);
        header.setHeightInPoints(46);
        for (int i = 0; i < columns.size(); i++) {
            Column<T> column = columns.get(i);
            Cell cell = header.createCell(i);
            cell.setCellValue(column.header());
            cell.setCellStyle(column.style().getAlignment() == HorizontalAlignment.LEFT ? heading : overNumbers);
            sheet.setColumnWidth(i, 256 * (column.width() + 1));
        }
        for (T candidate : candidates) {
            Row row = sheet.createRow(sheet.getLastRowNum() + 1);
            int lines = 1;
            for (int i = 0; i < columns.size(); i++) {
                Cell cell = row.createCell(i);
                cell.setCellStyle(columns.get(i).style());
                columns.get(i).fill().accept(candidate, cell);
                if (cell.getCellType() == CellType.STRING) {
                    int length = cell.getStringCellValue().length();
                    lines = Math.max(lines, 1 + length / columns.get(i).width());
                }
            }
            // LibreOffice does not grow a row to its wrapped text on opening.
            row.setHeightInPoints(3 + 14.5f * Math.min(MAX_LINES, lines));
        }
        sheet.createFreezePane(2, 1);
        sheet.setAutoFilter(new CellRangeAddress(0, candidates.size(), 0, columns.size() - 1));
        sheet.setRepeatingRows(CellRangeAddress.valueOf("1:1"));
        sheet.setFitToPage(true);
        sheet.getPrintSetup().setLandscape(true);
        sheet.getPrintSetup().setFitHeight((short) 0);
        choices(sheet, "decision", Stream.of("accept", "reject"), true);
        choices(sheet, "code", Stream.concat(Stream.of(ReviewCodes.ACCEPT), rejectCodes.stream()), false);
    }

    private void choices(Sheet sheet, String header, Stream<String> choices, boolean strict) {
        int column = columns.stream().map(Column::header).toList().indexOf(header);
        DataValidationHelper helper = sheet.getDataValidationHelper();
        DataValidation list = helper.createValidation(
                helper.createExplicitListConstraint(choices.toArray(String[]::new)),
                new CellRangeAddressList(1, Math.max(1, sheet.getLastRowNum()), column, column));
        list.setShowErrorBox(strict);
        sheet.addValidationData(list);
    }

    public void text(String header, int width, XSSFCellStyle style, Function<T, String> text) {
        columns.add(new Column<>(header, width, style, (candidate, cell) -> put(cell, text.apply(candidate))));
    }

    static void put(Cell cell, String text) {
        if (!text.isEmpty()) {
            cell.setCellValue(ReviewWorkbook.cellText(text));
        }
    }

    /** The format "@" keeps whatever is typed as text, be it a date or a formula. */
    public XSSFCellStyle style(String format) {
        return style(format, null, false);
    }

    private XSSFCellStyle style(String format, @Nullable Integer fill, boolean bold) {
        XSSFCellStyle style = book.createCellStyle();
        style.setDataFormat(book.createDataFormat().getFormat(format));
        style.setVerticalAlignment(VerticalAlignment.TOP);
        style.setWrapText(true);
        style.setBorderBottom(BorderStyle.THIN);
        style.setBottomBorderColor(IndexedColors.GREY_25_PERCENT.getIndex());
        if (format.equals("@")) {
            style.setAlignment(HorizontalAlignment.LEFT);
            style.setIndention((short) 1);
        }
        if (fill != null) {
            style.setFillForegroundColor(
                    new XSSFColor(new byte[] {(byte) 0xFF, (byte) (fill >> 16), (byte) (fill >> 8), fill.byteValue()}));
            style.setFillPattern(FillPatternType.SOLID_FOREGROUND);
        }
        XSSFFont font = book.createFont();
        font.setBold(bold);
        style.setFont(font);
        return style;
    }
}
