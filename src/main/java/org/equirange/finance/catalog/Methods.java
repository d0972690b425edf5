package org.equirange.finance.catalog;

import java.util.List;
import java.util.stream.Stream;
import org.equirange.finance.crosscheck.CrossCheck;
import org.equirange.finance.crosscheck.Evidence;
import org.equirange.finance.crosscheck.ListedPeers;
import org.equirange.finance.crosscheck.Terms;
import org.equirange.finance.income.MultipleModel;
import org.equirange.finance.model.Results;
import org.equirange.finance.valuation.Valuer;
import org.equirange.panel.Firm;

/** The methods that a study asks for, in the register's order. */
public record Methods(List<Chosen> chosen, Terms terms) {

    /**
     * A method with its family.
     *
     * @param figures the results that are stored: the value, the rate, then the family's details
     * @param hasOwnValue see {@link org.equirange.finance.crosscheck.PanelModel#hasOwnValue}
     */
    public record Chosen(CrossCheck check, String family, List<String> figures, boolean hasOwnValue) {
        public boolean needsPeers() {
            return family.equals(MultipleModel.NAME)
                    || family.equals(BlendMethod.NAME)
                    || family.equals(PeersMethod.NAME);
        }

        public String key() {
            return check.key();
        }
    }

    /** Every method that a panel can feed. */
    public static List<Chosen> known() {
        Stream<Chosen> checks = Models.families().stream()
                .flatMap(model -> model.crossChecks().stream()
                        .map(check -> new Chosen(
                                check,
                                model.about().name(),
                                Stream.concat(Stream.of(CrossCheck.VALUE, CrossCheck.RATE), model.details().stream())
                                        .toList(),
                                model.hasOwnValue())));
        return Stream.concat(checks, Stream.of(BlendMethod.CHOSEN, PeersMethod.CHOSEN))
                .toList();
    }

    public boolean isEmpty() {
        return chosen.isEmpty();
    }

    public boolean has(String family) {
        return chosen.stream().anyMatch(method -> method.family().equals(family));
    }

    public Evidence evidence(Firm firm, Valuer valuer, ListedPeers peers) {
        return new Evidence(valuer.value(firm), valuer, terms, peers);
    }

    /** One result for each chosen method. */
    public List<Results> apply(Evidence firm) {
        return chosen.stream().map(method -> firm.under(method.check())).toList();
    }
}
