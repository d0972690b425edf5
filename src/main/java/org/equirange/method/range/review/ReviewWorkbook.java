package org.equirange.method.range.review;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.poi.common.usermodel.HyperlinkType;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Hyperlink;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.equirange.document.xlsx.CellText;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.search.CommonCurrency;
import org.equirange.report.model.Vocabulary;

/** The review sheet. Its header is its first row, so that it is a decisions file as it stands. */
public final class ReviewWorkbook {

    private static final int MAX_YEARS = 10;

    private final DecisionSheet<Candidate> sheet = new DecisionSheet<>(Candidate::review, Candidate::failedScreens);

    private ReviewWorkbook() {}

    /** Takes a line that says whose candidates these are, and from which run. */
    public static byte[] write(List<Candidate> candidates, CandidatePool.Standing standing, String title) {
        ReviewWorkbook writer = new ReviewWorkbook();
        writer.facts(candidates, standing.indicator(), standing.period(), standing.currency());
        List<String> notes = List.of(
                "Revenue, total assets and employees are the latest figures of the comparables' period. \"New\" and \"Changed\" compare a candidate with the study's last run on other data.",
                "A decision is about the company under name. Where a column \"now called\" shows another, check the decision, and copy the new name there.");
        return writer.sheet.write(candidates, ReviewCodes.REJECT, title, notes);
    }

    /** Text for a cell of a decisions file, without the control characters that XML cannot hold. */
    public static String cellText(String text) {
        return CellText.of(text).replaceAll("[\\p{Cc}&&[^\\n\\t]]", " ");
    }

    /** A column that no candidate has anything for is left out. */
    private void facts(List<Candidate> candidates, Indicator indicator, Period period, CommonCurrency common) {
        XSSFCellStyle words = sheet.style("@");
        XSSFCellStyle amount = sheet.style("#,##0");
        XSSFCellStyle ratio = sheet.style(indicator == Indicator.BERRY_RATIO ? "0.000" : "0.00%");
        sheet.text("firm_id", 16, words, candidate -> candidate.firm().id());
        // Writing the new name beside an old decision would confirm it unseen.
        sheet.text(
                Attribute.NAME.key(),
                30,
                words,
                candidate -> candidate.formerName().orElse(candidate.firm().text(Attribute.NAME)));
        if (candidates.stream().anyMatch(candidate -> candidate.formerName().isPresent())) {
            sheet.text(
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
                sheet.column(size.key().replace('_', ' '), 16, amount, fill);
            }
        }
        if (candidates.stream().map(Candidate::firm).anyMatch(common::converts)) {
            for (Field size : List.of(Field.REVENUE, Field.TOTAL_ASSETS)) {
                if (candidates.stream()
                        .anyMatch(candidate -> candidate.latest(size, period).isPresent())) {
                    String header = size.key().replace('_', ' ') + " in " + common.code();
                    sheet.column(
                            header,
                            16,
                            amount,
                            (candidate, cell) -> convert(candidate.firm(), size, period, common, cell));
                }
            }
        }
        indicator.formula().ifPresent(formula -> {
            for (int year : period.years()
                    .filter(one -> one > period.last() - MAX_YEARS)
                    .toArray()) {
                BiConsumer<Candidate, Cell> fill = (candidate, cell) ->
                        formula.ratio(candidate.firm(), year).ifPresent(known -> cell.setCellValue(known.value()));
                sheet.column(Vocabulary.indicator(indicator) + " " + year, 12, ratio, fill);
            }
        });
        sheet.text("new or changed", 11, words, candidate -> candidate.change().label());
    }

    /** The latest figure of a period in the common currency, or else why there is none. */
    private static void convert(Firm firm, Field field, Period period, CommonCurrency common, Cell cell) {
        period.years()
                .filter(year -> firm.figure(field, year).isPresent())
                .max()
                .ifPresent(year -> common.figure(firm, field, year)
                        .ifPresentOrElse(
                                cell::setCellValue,
                                () -> DecisionSheet.put(cell, common.dated().gap(firm, field, year, common.code()))));
    }

    private void attribute(Attribute attribute, int width, XSSFCellStyle style, List<Candidate> candidates) {
        if (candidates.stream()
                .map(Candidate::firm)
                .allMatch(firm -> firm.text(attribute).isEmpty())) {
            return;
        }
        sheet.column(attribute.key(), width, style, (candidate, cell) -> {
            DecisionSheet.put(cell, candidate.firm().text(attribute));
            if (attribute == Attribute.WEBSITE && candidate.link().isPresent()) {
                Hyperlink link =
                        cell.getSheet().getWorkbook().getCreationHelper().createHyperlink(HyperlinkType.URL);
                link.setAddress(candidate.link().get());
                cell.setHyperlink(link);
            }
        });
    }
}
