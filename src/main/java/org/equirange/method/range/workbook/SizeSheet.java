package org.equirange.method.range.workbook;

import java.util.ArrayList;
import java.util.List;
import org.equirange.document.xlsx.CellRange;
import org.equirange.document.xlsx.Formula;
import org.equirange.document.xlsx.Style;
import org.equirange.document.xlsx.Worksheet;
import org.equirange.panel.Attribute;
import org.equirange.panel.Conversion;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.range.RangeFinding;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.search.CommonCurrency;
import org.equirange.pricing.search.Decision;
import org.equirange.pricing.search.Search;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.workbook.StudyWorkbook;

/** The revenue of the comparables that report in another currency, converted as the revenue screen converts it. */
final class SizeSheet {
    private final Worksheet sheet = new Worksheet(
            "Sizes",
            "The comparables' revenue in one currency",
            Worksheet.numbers("Test", 5),
            Worksheet.words("Comparable", 12),
            Worksheet.words("Name", 34),
            Worksheet.numbers("Year", 6),
            Worksheet.words("Currency", 9),
            Worksheet.numbers("Revenue", 18),
            Worksheet.numbers("Rate", 14),
            Worksheet.words("To", 7),
            Worksheet.numbers("Converted", 18),
            Worksheet.numbers("Mean", 18));

    private final StudyWorkbook workbook;

    SizeSheet(StudyWorkbook workbook) {
        this.workbook = workbook;
        sheet.note(
                "Only comparables in another currency are listed. Each year converts at its own rate, from the Rates sheet. The mean, on a firm's last row, is what a revenue screen judges. No indicator is converted.");
    }

    Worksheet sheet() {
        return sheet;
    }

    void add(ReportedTest test, Firm tested) {
        ReportModel report = workbook.report();
        Search search = test.method(RangeMethod.class).search();
        CommonCurrency currency =
                CommonCurrency.of(search, tested, report.valuer().exchangeRates());
        RangeFinding found = test.found(RangeFinding.class);
        Period period = search.screenPeriod(found.period().plus(-found.lag()));
        for (Decision comparable : test.beforeMatching()) {
            report.firm(comparable.firmId())
                    .filter(currency::converts)
                    .ifPresent(firm -> add(test, firm, currency, period));
        }
    }

    private void add(ReportedTest test, Firm firm, CommonCurrency currency, Period period) {
        List<Formula> converted = new ArrayList<>();
        for (int year : period.years()
                .filter(one -> firm.figure(Field.REVENUE, one).isPresent())
                .toArray()) {
            Formula revenue = sheet.row()
                    .whole(test.number())
                    .text(firm.id())
                    .text(firm.text(Attribute.NAME))
                    .whole(year)
                    .text(firm.text(Attribute.CURRENCY))
                    .formula(workbook.figures().of(firm, Field.REVENUE, year), Style.AMOUNT);
            Conversion conversion =
                    currency.conversion(firm, Field.REVENUE, year).orElse(null);
            if (conversion == null) {
                sheet.text("no rate", Style.WORD);
            } else {
                Formula rate = sheet.formula(workbook.rates().of(conversion), Style.EXCHANGE_RATE);
                converted.add(sheet.text(currency.code()).formula(revenue.times(rate), Style.AMOUNT));
            }
        }
        if (!converted.isEmpty()
                && currency.yearWithoutRate(firm, Field.REVENUE, period.years()).isEmpty()) {
            sheet.formula(new CellRange(converted).average(), Style.AMOUNT);
        }
    }
}
