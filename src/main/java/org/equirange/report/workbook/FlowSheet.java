package org.equirange.report.workbook;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.equirange.document.xlsx.Formula;
import org.equirange.document.xlsx.Style;
import org.equirange.document.xlsx.Worksheet;
import org.equirange.finance.cashflow.ReturnOnEquity;
import org.equirange.finance.cashflow.Term;
import org.equirange.finance.cashflow.Window;
import org.equirange.finance.valuation.Valuation;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;

/** Each valued firm's cash flows and returns on equity, year by year. */
final class FlowSheet {
    /** A firm's rescaled flows and its returns, for the years that have them. */
    record History(List<Formula> flows, List<Formula> returns) {}

    private final Worksheet sheet = new Worksheet(
            "Flows",
            "Free cash flow to equity and return on equity",
            Worksheet.words("Firm", 12),
            Worksheet.numbers("Valuation year", 10),
            Worksheet.numbers("Year", 6),
            Worksheet.numbers("Cash flow", 17),
            Worksheet.numbers("Factor to the valuation year", 15),
            Worksheet.numbers("Rescaled cash flow", 17),
            Worksheet.numbers("Return on opening equity", 15));
    private final FigureSheet figures;
    private final Window window;

    FlowSheet(FigureSheet figures, Window window) {
        this.figures = figures;
        this.window = window;
        sheet.note("The definition of cash flow is " + window.fcfe().key() + ", and rescaling is by "
                + window.rescale().key() + ". A year that lacks an input has no flow.");
    }

    Worksheet sheet() {
        return sheet;
    }

    History add(Valuation valuation, Formula growth) {
        History history = new History(new ArrayList<>(), new ArrayList<>());
        if (!valuation.hasFigures()) {
            return history;
        }
        Firm firm = valuation.firm();
        int last = valuation.year().orElseThrow();
        figures.reserve(firm, last - window.years(), last);
        Set<Integer> withFlow =
                valuation.flows().stream().map(Window.Flow::year).collect(Collectors.toSet());
        for (int year = last - window.years() + 1; year <= last; year++) {
            boolean hasReturn = ReturnOnEquity.of(firm, year).isPresent();
            if (!hasReturn && !withFlow.contains(year)) {
                continue;
            }
            sheet.row().text(firm.id()).whole(last).whole(year);
            if (withFlow.contains(year)) {
                Formula flow = sheet.formula(flow(firm, year, growth), Style.AMOUNT);
                Formula factor = sheet.formula(factor(firm, year, last, growth), Style.RATIO);
                history.flows().add(sheet.formula(flow.times(factor), Style.AMOUNT));
            } else {
                sheet.skip(3);
            }
            if (hasReturn) {
                Formula roe = figures.of(firm, Field.NET_INCOME, year).over(figures.of(firm, Field.EQUITY, year - 1));
                history.returns().add(sheet.formula(roe, Style.PERCENT));
            }
        }
        return history;
    }

    private Formula flow(Firm firm, int year, Formula growth) {
        Formula flow = Formula.ZERO;
        for (Term term : window.fcfe().terms(firm, year)) {
            Field field = term.field();
            Formula value = switch (term.kind()) {
                case CURRENT -> figures.of(firm, field, year);
                case CHANGE -> figures.of(firm, field, year).minus(figures.of(firm, field, year - 1));
                case GROWTH_ON_OPENING -> growth.times(figures.of(firm, field, year - 1));
            };
            flow = flow.equals(Formula.ZERO) && term.sign() > 0 ? value : flow.plus(term.sign(), value);
        }
        return flow;
    }

    private Formula factor(Firm firm, int year, int last, Formula growth) {
        return switch (window.rescale()) {
            case GROWTH -> Formula.ONE.plus(growth).power(Formula.of(last - year));
            case REVENUE -> figures.of(firm, Field.REVENUE, last).over(figures.of(firm, Field.REVENUE, year));
            case NONE -> Formula.ONE;
        };
    }
}
