package org.equirange.study;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import org.equirange.finance.catalog.Methods;
import org.equirange.finance.crosscheck.Terms;
import org.equirange.finance.valuation.Assumptions;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.pricing.Affiliates;
import org.equirange.pricing.range.Rule;
import org.equirange.support.FileNames;

/**
 * A study as a finished run carries it: typed, with every default filled in and every rule that it could use. Reading
 * it needs neither the study file's parser nor the rules of the release that reads it. Each test's method is stored
 * with that test.
 *
 * @param valuationMethods the keys of {@code valuation.methods}
 * @param hasYields whether risk-free rates come from a series of yields
 * @param keptColumns the names of the user's own columns, from {@code panel.keep}
 */
public record ResolvedStudy(
        String name,
        Assumptions assumptions,
        List<String> valuationMethods,
        Terms terms,
        List<Rule> rules,
        List<TestEntry> tests,
        CsvDialect csv,
        boolean valuesEveryYear,
        boolean hasYields,
        Optional<Documentation> documentation,
        Calculation calculation,
        List<Affiliates.Member> entities,
        List<String> keptColumns) {
    public ResolvedStudy {
        // The first release of database format 4 did not store these.
        entities = requireNonNullElse(entities, List.of());
        keptColumns = requireNonNullElse(keptColumns, List.of());
        calculation = requireNonNullElse(calculation, Calculation.V2);
    }

    /** Whom one entry of {@code tests} names, and the key of its method. */
    public record TestEntry(List<String> firms, Optional<String> group, String method) {
        public boolean covers(Firm firm) {
            return firms.contains(firm.id()) || group.equals(Optional.of(firm.text(Attribute.GROUP)));
        }
    }

    public Methods methods() {
        return new Methods(
                valuationMethods.isEmpty()
                        ? List.of()
                        : Methods.known().stream()
                                .filter(method -> valuationMethods.contains(method.key()))
                                .toList(),
                terms);
    }

    public String folderName() {
        return FileNames.safe(name);
    }
}
