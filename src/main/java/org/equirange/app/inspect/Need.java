package org.equirange.app.inspect;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.equirange.finance.cashflow.Fcfe;
import org.equirange.finance.cashflow.Term;
import org.equirange.finance.cashflow.Window;
import org.equirange.finance.valuation.Assumptions;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.WorkingCapital;

/** A result, the fields that it needs, and whether a firm and year have enough for it. */
record Need(String result, List<Field> fields, BiPredicate<Firm, Integer> isMet) {
    private static final Firm BLANK = new Firm("", Map.of(), List.of());

    static String valuationUnder(Fcfe fcfe) {
        return "valuation, fcfe: " + fcfe.key();
    }

    static List<Need> all(Assumptions assumptions) {
        List<Need> needs = new ArrayList<>();
        Window given = assumptions.window();
        for (Fcfe fcfe : Fcfe.values()) {
            Window window = new Window(given.years(), given.minYears(), fcfe, given.rescale());
            needs.add(new Need(
                    valuationUnder(fcfe),
                    fcfe.terms(BLANK, 0).stream().map(Term::field).distinct().toList(),
                    (firm, year) -> window.flows(firm, year, 0).size() >= window.minYears()));
        }
        for (Indicator indicator : Indicator.values()) {
            indicator
                    .formula()
                    .filter(formula -> indicator != Indicator.RISK_ADJUSTED_ROE)
                    .ifPresent(formula -> needs.add(new Need(
                            indicator.key(),
                            Stream.concat(
                                            Stream.of(formula.profit(), formula.base()),
                                            Stream.ofNullable(formula.less()))
                                    .distinct()
                                    .toList(),
                            (firm, year) -> formula.ratio(firm, year).isPresent())));
        }
        needs.add(new Need(
                "working-capital adjustment",
                List.of(Field.RECEIVABLES, Field.INVENTORY, Field.PAYABLES),
                (firm, year) -> WorkingCapital.of(firm, year).isPresent()));
        needs.add(new Need(
                "leverage in alpha",
                List.of(Field.DEBT),
                (firm, year) -> firm.figure(Field.DEBT, year).isPresent()));
        needs.add(new Need(
                "comparables by industry",
                List.of(),
                (firm, year) -> !firm.text(Attribute.INDUSTRY).isEmpty()));
        return needs;
    }
}
