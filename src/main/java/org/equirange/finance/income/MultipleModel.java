package org.equirange.finance.income;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.equirange.finance.beta.Estimate;
import org.equirange.finance.crosscheck.CrossCheck;
import org.equirange.finance.crosscheck.Evidence;
import org.equirange.finance.crosscheck.Multiple;
import org.equirange.finance.crosscheck.PanelModel;
import org.equirange.finance.model.Arguments;
import org.equirange.finance.model.BadInput;
import org.equirange.finance.model.Caution;
import org.equirange.finance.model.Input;
import org.equirange.finance.model.Kind;
import org.equirange.finance.model.OutOfDomain;
import org.equirange.finance.model.Results;
import org.equirange.finance.stats.Doubles;
import org.equirange.finance.stats.Percentile;

/** A firm's own figure times its peers' median multiple. */
public final class MultipleModel implements PanelModel {
    public static final String NAME = "multiple";

    @Override
    public About about() {
        List<Input> inputs = new ArrayList<>();
        for (Multiple multiple : Multiple.values()) {
            inputs.add(new Input(figure(multiple), Kind.AMOUNT, "the firm's own figure"));
            inputs.add(new Input(ratio(multiple), Kind.NUMBERS, "peers' market cap / " + figure(multiple)));
        }
        return new About(
                NAME,
                "Value from peers' P/E, price / book, price / sales or price / cash flow.",
                "earnings=10 price_earnings=12,14,15,18,25",
                inputs);
    }

    @Override
    public Results calculate(Arguments in) {
        Results results = new Results();
        Doubles values = new Doubles();
        for (Multiple multiple : Multiple.values()) {
            if (in.has(figure(multiple)) || in.has(ratio(multiple))) {
                double[] peers =
                        DoubleStream.of(in.numbers(ratio(multiple))).sorted().toArray();
                OutOfDomain.positive(peers[0], ratio(multiple));
                double median = Percentile.median(peers);
                double value = median * OutOfDomain.positive(in.number(figure(multiple)), figure(multiple));
                values.add(value);
                results.number("median_" + ratio(multiple), median).amount("value_by_" + ratio(multiple), value);
            }
        }
        return results.amount(
                CrossCheck.VALUE,
                values.median()
                        .orElseThrow(() -> new BadInput(
                                "Give a figure and its peers' multiples, such as earnings and price_earnings.")));
    }

    @Override
    public List<CrossCheck> crossChecks() {
        return Stream.of(Multiple.values())
                .map(multiple -> new CrossCheck(
                        multiple.key(),
                        "Peers' price / " + figure(multiple).replace('_', ' '),
                        multiple.base().key() + " x the median multiple of the other listed firms",
                        firm -> ofFirm(multiple, firm)))
                .toList();
    }

    @Override
    public List<String> details() {
        return List.of("multiple", "peers");
    }

    private static Results ofFirm(Multiple multiple, Evidence firm) {
        Optional<Estimate> found = firm.peers()
                .multiples()
                .estimate(
                        multiple,
                        firm.valuation().industryGroup(),
                        multiple.of(firm.valuation().firm(), firm.year()));
        if (found.isEmpty()) {
            return new Results("NO_PEERS", "Under five peers have this figure and a market_cap.");
        }
        Estimate peers = found.get();
        double figure = OutOfDomain.positive(firm.figure(multiple.base()), figure(multiple));
        Results results = new Results()
                .amount(multiple.base().key(), figure)
                .number("multiple", peers.value())
                .number("peers", peers.peers())
                .amount(CrossCheck.VALUE, figure * peers.value());
        return peers.origin() == Estimate.Origin.PANEL ? results.warn(Caution.PANEL_PEERS) : results;
    }

    private static String ratio(Multiple multiple) {
        return multiple.key().replace('-', '_');
    }

    private static String figure(Multiple multiple) {
        return switch (multiple) {
            case PRICE_EARNINGS -> "earnings";
            case PRICE_BOOK -> "book_equity";
            case PRICE_SALES -> "sales";
            case PRICE_CASH_FLOW -> "cash_flow";
        };
    }
}
