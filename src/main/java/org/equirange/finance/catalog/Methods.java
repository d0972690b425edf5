package org.equirange.finance.catalog;

import java.util.List;
import java.util.stream.Stream;
import org.equirange.finance.crosscheck.CrossCheck;
import org.equirange.finance.crosscheck.Evidence;
import org.equirange.finance.crosscheck.PeerMultiples;
import org.equirange.finance.crosscheck.Terms;
import org.equirange.finance.income.MultipleModel;
import org.equirange.finance.model.Results;
import org.equirange.finance.valuation.Valuer;
import org.equirange.panel.Firm;

/** The methods that a study asks for, in the register's order. */
public record Methods(List<Chosen> chosen, Terms terms) {
    public static final Methods NONE = new Methods(List.of(), Terms.DEFAULT);

    /**
     * A method with its family.
     *
     * @param figures the results that are stored: the value, the rate, then the family's details
     */
    public record Chosen(CrossCheck check, String family, List<String> figures) {
        public String key() {
            return check.key();
        }
    }

    /** Every method that a panel can feed. */
    public static List<Chosen> known() {
        return Models.families().stream()
                .flatMap(model -> model.crossChecks().stream()
                        .map(check -> new Chosen(
                                check,
                                model.about().name(),
                                Stream.concat(Stream.of(CrossCheck.VALUE, CrossCheck.RATE), model.details().stream())
                                        .toList())))
                .toList();
    }

    public boolean isEmpty() {
        return chosen.isEmpty();
    }

    /** Whether the panel's multiples must be gathered first. */
    public boolean needsPeers() {
        return chosen.stream().anyMatch(method -> method.family().equals(MultipleModel.NAME));
    }

    /** One result for each chosen method. */
    public List<Results> apply(Firm firm, Valuer valuer, PeerMultiples peers) {
        Evidence evidence = new Evidence(valuer.value(firm), valuer, terms, peers);
        return chosen.stream().map(method -> method.check().apply(evidence)).toList();
    }
}
