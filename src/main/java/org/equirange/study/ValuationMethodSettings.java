package org.equirange.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.equirange.finance.catalog.Methods;
import org.equirange.finance.crosscheck.Terms;
import org.equirange.finance.dcf.TaxShield;
import org.equirange.panel.Figures;

/** Reads {@code valuation.methods} and the settings that only those methods use. */
final class ValuationMethodSettings {
    private static final String ALL = "all";
    private static final String NONE = "none";

    private ValuationMethodSettings() {}

    static Methods read(Section section) {
        Optional<Value> asked = section.find("methods");
        List<Methods.Chosen> chosen = asked.map(ValuationMethodSettings::choose).orElse(List.of());
        // A study without methods records none of their defaults, so its settings stay as earlier releases stored them.
        BiFunction<String, String, Optional<Value>> setting =
                (key, fallback) -> chosen.isEmpty() ? section.find(key) : Optional.of(section.get(key, fallback));
        Terms usual = Terms.DEFAULT;
        return new Methods(
                chosen,
                new Terms(
                        setting.apply("cost_of_equity", usual.costOfEquity().key())
                                .map(value -> value.choice(List.of(Terms.EquityCost.values())))
                                .orElse(usual.costOfEquity()),
                        setting.apply("debt_spread", Figures.number(usual.debtSpread() * 100) + "%")
                                .map(value -> value.rate(0, 1))
                                .orElse(usual.debtSpread()),
                        setting.apply("debt_years", Figures.number(usual.debtYears()))
                                .map(value -> value.number(0.01, 100))
                                .orElse(usual.debtYears()),
                        setting.apply("tax_shield", usual.taxShield().key())
                                .map(value -> value.choice(List.of(TaxShield.values())))
                                .orElse(usual.taxShield())));
    }

    /** A word names a method or, where no method has that name, a family. */
    private static List<Methods.Chosen> choose(Value asked) {
        if (asked.items().isEmpty()) {
            return List.of();
        }
        List<Methods.Chosen> known = Methods.known();
        Map<String, List<Methods.Chosen>> byWord = new LinkedHashMap<>();
        byWord.put(ALL, known);
        byWord.put(NONE, List.of());
        known.forEach(method -> byWord.put(method.key(), List.of(method)));
        known.forEach(method -> byWord.putIfAbsent(
                method.family(),
                known.stream()
                        .filter(other -> other.family().equals(method.family()))
                        .toList()));
        List<Methods.Chosen> named = asked.words().stream()
                .flatMap(word -> word.lookUp(byWord).stream())
                .toList();
        return known.stream().filter(named::contains).toList();
    }
}
