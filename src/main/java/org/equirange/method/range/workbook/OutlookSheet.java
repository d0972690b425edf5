package org.equirange.method.range.workbook;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.equirange.document.xlsx.CellRange;
import org.equirange.document.xlsx.Formula;
import org.equirange.document.xlsx.Style;
import org.equirange.document.xlsx.Worksheet;
import org.equirange.panel.Field;
import org.equirange.pricing.outlook.Booking;
import org.equirange.pricing.outlook.FiscalMonths;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.Vocabulary;
import org.equirange.report.workbook.Working;

/** The months of each year in progress, and the year's outlook that the other sheets use. */
final class OutlookSheet {
    /** A firm's months on the sheet. Each method writes the rows that it needs when it is first called. */
    final class Months {
        private final ReportedTest test;
        private final FiscalMonths months;
        private final Map<Field, List<Formula>> cells = new EnumMap<>(Field.class);
        private final Map<Field, Formula> outlook = new EnumMap<>(Field.class);

        private Months(ReportedTest test, FiscalMonths months) {
            this.test = test;
            this.months = months;
        }

        /** A figure of the whole year. */
        Formula of(Field field) {
            return outlook.computeIfAbsent(field, this::write);
        }

        /** A flow over the months that are not booked. */
        Formula left(Field field) {
            Formula year = of(field);
            int booked = (int) months.rows().stream().filter(Booking::actual).count();
            return booked == 0
                    ? year
                    : year.minus(new CellRange(requireNonNull(cells.get(field)).subList(0, booked)).sum());
        }

        private Formula write(Field field) {
            String name = Vocabulary.heading(field);
            steps.begin(test, name);
            boolean flow = field.kind() == Field.Kind.FLOW;
            List<Formula> rows = months.rows().stream()
                    .filter(row -> months.figures(row).has(field))
                    .map(row -> steps.given(
                            (row.months() == 1 ? "" : "The quarter to ") + row.last(),
                            months.figures(row).require(field),
                            Style.GIVEN_AMOUNT,
                            row.actual() ? "Actual" : "Forecast"))
                    .toList();
            cells.put(field, rows);
            int count = FiscalMonths.months(months.rows());
            Formula sum = new CellRange(rows).sum();
            Formula year = count == 12 ? sum : sum.times(Formula.of(12)).over(Formula.of(count));
            String how =
                    !flow ? "The last balance given" : count == 12 ? "The sum" : "The booked months, scaled to twelve";
            return steps.step(name + " of the year", flow ? year : rows.get(rows.size() - 1), Style.AMOUNT, how);
        }
    }

    private final Working steps = new Working(
            new Working.Heading(
                    "Outlook",
                    "The year in progress",
                    "Each tested party's months or quarters, and the outlook for its year. Cumulative figures are shown as each period's own."));

    Worksheet sheet() {
        return steps.sheet();
    }

    Months add(ReportedTest test, FiscalMonths months) {
        return new Months(test, months);
    }
}
