package org.equirange.method.range.review;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.poi.common.usermodel.HyperlinkType;
import org.apache.poi.ss.usermodel.BorderStyle;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DataValidation;
import org.apache.poi.ss.usermodel.DataValidationHelper;
import org.apache.poi.ss.usermodel.FillPatternType;
import org.apache.poi.ss.usermodel.HorizontalAlignment;
import org.apache.poi.ss.usermodel.Hyperlink;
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
import org.equirange.document.xlsx.CellText;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.search.CommonCurrency;
import org.equirange.pricing.search.Review;
import org.equirange.report.model.Vocabulary;
import org.jspecify.annotations.Nullable;

/** The review sheet. Its header is its first row, so that it is a decisions file as it stands. */
public final class ReviewWorkbook {

    private static final int MAX_LINES = 8;
    private static final int MAX_YEARS = 10;

    private record Column(String header, int width, XSSFCellStyle style, BiConsumer<Candidate, Cell> fill) {}

    private final XSSFWorkbook book;
    private final List<Column> columns = new ArrayList<>();

    private ReviewWorkbook(XSSFWorkbook book) {
        this.book = book;
    }

    /** Takes a line that says whose candidates these are, and from which run. */
    public static byte[] write(List<Candidate> candidates, CandidatePool.Standing standing, String title) {
        return Uncheck.get(() -> {
            try (XSSFWorkbook book = new XSSFWorkbook()) {
                ReviewWorkbook writer = new ReviewWorkbook(book);
                writer.facts(candidates, standing.indicator(), standing.period(), standing.currency());
                writer.decisions();
                writer.candidates(candidates);
                writer.instructions(title);
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                book.write(bytes);
                return bytes.toByteArray();
            }
        });
    }

    /** Text for a cell of a decisions file, without the control characters that XML cannot hold. */
    public static String cellText(String text) {
        return CellText.of(text).replaceAll("[\\p{Cc}&&[^\\n\\t]]", " ");
    }

    /** A column that no candidate has anything for is left out. */
    private void facts(List<Candidate> candidates, Indicator indicator, Period period, CommonCurrency common) {
        XSSFCellStyle words = style("@", null, false);
        XSSFCellStyle amount = style("#,##0", null, false);
        XSSFCellStyle ratio = style(indicator == Indicator.BERRY_RATIO ? "0.000" : "0.00%", null, false);
        text("firm_id", 16, words, candidate -> candidate.firm().id());
        // Writing the new name beside an old decision would confirm it unseen.
        text(
                Attribute.NAME.key(),
                30,
                words,
                candidate -> candidate.formerName().orElse(candidate.firm().text(Attribute.NAME)));
        if (candidates.stream().anyMatch(candidate -> candidate.formerName().isPresent())) {
            text(
                    "now called",
                    30,
                    words,
                    candidate ->
                            candidate.formerName().map(old -> candidate.name()).orElse(""));
        }
        attribute(Attribute.COUNTRY, 11, words, candidates);
        attribute(Attribute.INDUSTRY, 11, words, candidates);
        attribute(Attribute.DESCRIPTION, 50, words, candidates);
        attribute(Attribute.WEBSITE, 24, words, candidates);
        attribute(Attribute.CURRENCY, 11, words, candidates);
        for (Field size : List.of(Field.REVENUE, Field.TOTAL_ASSETS, Field.EMPLOYEES)) {
            Function<Candidate, OptionalDouble> latest = candidate -> candidate.latest(size, period);
            if (candidates.stream().map(latest).anyMatch(OptionalDouble::isPresent)) {
                BiConsumer<Candidate, Cell> fill =
                        (candidate, cell) -> latest.apply(candidate).ifPresent(cell::setCellValue);
                columns.add(new Column(size.key().replace('_', ' '), 16, amount, fill));
            }
        }
        if (candidates.stream().map(Candidate::firm).anyMatch(common::converts)) {
            for (Field size : List.of(Field.REVENUE, Field.TOTAL_ASSETS)) {
                if (candidates.stream()
                        .anyMatch(candidate -> candidate.latest(size, period).isPresent())) {
                    String header = size.key().replace('_', ' ') + " in " + common.code();
                    columns.add(new Column(
                            header,
                            16,
                            amount,
                            (candidate, cell) -> convert(candidate.firm(), size, period, common, cell)));
                }
            }
        }
        indicator.formula().ifPresent(formula -> {
            for (int year : period.years()
                    .filter(one -> one > period.last() - MAX_YEARS)
                    .toArray()) {
                BiConsumer<Candidate, Cell> fill = (candidate, cell) ->
                        formula.ratio(candidate.firm(), year).ifPresent(known -> cell.setCellValue(known.value()));
                columns.add(new Column(Vocabulary.indicator(indicator) + " " + year, 12, ratio, fill));
            }
        });
        text("new or changed", 11, words, candidate -> candidate.change().label());
        if (candidates.stream().anyMatch(candidate -> !candidate.failedScreens().isEmpty())) {
            text("screens failed", 15, words, candidate -> String.join(", ", candidate.failedScreens()));
        }
    }

    /** The latest figure of a period in the common currency, or else why there is none. */
    private static void convert(Firm firm, Field field, Period period, CommonCurrency common, Cell cell) {
        period.years()
                .filter(year -> firm.figure(field, year).isPresent())
                .max()
                .ifPresent(year -> common.figure(firm, field, year)
                        .ifPresentOrElse(
                                cell::setCellValue,
                                () -> put(cell, common.dated().gap(firm, field, year, common.code()))));
    }

    private void attribute(Attribute attribute, int width, XSSFCellStyle style, List<Candidate> candidates) {
        if (candidates.stream()
                .map(Candidate::firm)
                .allMatch(firm -> firm.text(attribute).isEmpty())) {
            return;
        }
        columns.add(new Column(attribute.key(), width, style, (candidate, cell) -> {
            put(cell, candidate.firm().text(attribute));
            if (attribute == Attribute.WEBSITE && candidate.link().isPresent()) {
                Hyperlink link = book.getCreationHelper().createHyperlink(HyperlinkType.URL);
                link.setAddress(candidate.link().get());
                cell.setHyperlink(link);
            }
        }));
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

    private static Function<Candidate, String> ofReview(Function<Review, String> text) {
        return candidate -> candidate.review().map(text).orElse("");
    }

    /** An accept from a file without this column wins over every screen. Naming those that it fails keeps it in. */
    private static List<String> overrides(Candidate candidate) {
        boolean accepted = candidate.review().filter(Review::accepted).isPresent();
        return candidate.review().flatMap(Review::overrides).orElse(accepted ? candidate.failedScreens() : List.of());
    }

    private void candidates(List<Candidate> candidates) {
        Sheet sheet = book.createSheet("Candidates");
        XSSFCellStyle heading = style("@", 0xDDE5EE, true);
        XSSFCellStyle overNumbers = style("@", 0xDDE5EE, true);
        overNumbers.setAlignment(HorizontalAlignment.RIGHT);
        overNumbers.setIndention((short) 0);
        Row header = sheet.createRow(0);
        header.setHeightInPoints(46);
        for (int i = 0; i < columns.size(); i++) {
            Column column = columns.get(i);
            Cell cell = header.createCell(i);
            cell.setCellValue(column.header());
            cell.setCellStyle(column.style().getAlignment() == HorizontalAlignment.LEFT ? heading : overNumbers);
            sheet.setColumnWidth(i, 256 * (column.width() + 1));
        }
        for (Candidate candidate : candidates) {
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
        choices(sheet, "code", Stream.concat(Stream.of(ReviewCodes.ACCEPT), ReviewCodes.REJECT.stream()), false);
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

    private void instructions(String title) {
        Sheet sheet = book.createSheet("Instructions");
        sheet.setColumnWidth(0, 256 * 110);
        List<String> lines = List.of(
                title,
                "Fill in the yellow columns of the sheet Candidates. Choose accept or reject, and give a code, a reason or both. A blank decision is no decision.",
                "Under overrides, name each screen that an accept is meant to override, as the column \"screens failed\" has it. Otherwise the screen wins. Under url, give the source of your reason.",
                "Revenue, total assets and employees are the latest figures of the comparables' period. \"New\" and \"Changed\" compare a candidate with the study's last run on other data.",
                "A decision is about the company under name. Where a column \"now called\" shows another, check the decision, and copy the new name there.",
                "You may sort and filter the rows, and add columns. Keep the header in the first row.",
                "To use your decisions, save this file beside the study file, name it there under comparables, as in \"decisions: review.xlsx\", and run the study again.");
        for (int i = 0; i < lines.size(); i++) {
            Row row = sheet.createRow(i);
            row.setHeightInPoints(34);
            put(row.createCell(0), lines.get(i));
            row.getCell(0).setCellStyle(style("General", null, i == 0));
        }
    }

    private void text(String header, int width, XSSFCellStyle style, Function<Candidate, String> text) {
        columns.add(new Column(header, width, style, (candidate, cell) -> put(cell, text.apply(candidate))));
    }

    private static void put(Cell cell, String text) {
        if (!text.isEmpty()) {
            cell.setCellValue(cellText(text));
        }
    }

    /** The format "@" keeps whatever is typed as text, be it a date or a formula. */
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
                    new XSSFColor(new byte[] {(byte) (fill >> 16), (byte) (fill >> 8), fill.byteValue()}));
            style.setFillPattern(FillPatternType.SOLID_FOREGROUND);
        }
        XSSFFont font = book.createFont();
        font.setBold(bold);
        style.setFont(font);
        return style;
    }
}
