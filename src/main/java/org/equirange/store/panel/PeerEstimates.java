package org.equirange.store.panel;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.finance.beta.Peers;
import org.equirange.finance.stats.Interval;
import org.equirange.finance.stats.Middle;
import org.equirange.finance.valuation.AlphaEstimate;
import org.equirange.finance.valuation.AlphaEstimates;
import org.equirange.finance.valuation.Assumptions;
import org.equirange.finance.valuation.FirmAlpha;
import org.equirange.finance.valuation.ImpliedGrowth;
import org.equirange.finance.valuation.Valuer;
import org.equirange.panel.Market;
import org.equirange.store.connection.Database;
import org.equirange.store.table.Columns;
import org.equirange.store.table.ListTable;
import org.equirange.store.table.Row;
import org.equirange.store.table.Snapshot;

/** What Lutz's value takes from a firm's peers. A row has a year only where each year has peers of its own. */
public record PeerEstimates(Database database, Snapshot snapshot) {
    private record InYear<T>(OptionalInt year, T item) {}

    static final ListTable<InYear<Peers.Median>> MEDIANS = new ListTable<>(
            "peer_medians",
            "peer_median",
            new Columns<InYear<Peers.Median>>()
                    .add("statistic", m -> m.item().group().statistic())
                    .add("industry", m -> m.item().group().industry())
                    .add("n", m -> m.item().n())
                    .add("median", m -> m.item().value())
                    .add("year", InYear::year));

    static final ListTable<InYear<AlphaEstimate>> ALPHAS = new ListTable<>(
            "alpha_estimates",
            "alpha_estimate",
            new Columns<InYear<AlphaEstimate>>()
                    .add("method", e -> e.item().basis())
                    .add("industry", e -> e.item().industry())
                    .add("n", e -> e.item().n())
                    .add("alpha", e -> e.item().alpha())
                    .add("low", e -> e.item().interval().low())
                    .add("high", e -> e.item().interval().high())
                    .add("middle_low", e -> e.item().middle().map(Middle::below))
                    .add(
                            "middle_high",
                            e -> e.item().middle().map(middle -> middle.n() % 2 == 0 ? middle.at() : middle.above()))
                    .add("largest_share", e -> e.item().largestShare())
                    .add("year", InYear::year));

    static final ListTable<InYear<Map.Entry<String, Middle>>> SPREADS = new ListTable<>(
            "implied_spreads",
            "implied_spread",
            new Columns<InYear<Map.Entry<String, Middle>>>()
                    .add("industry", s -> s.item().getKey())
                    .add("n", s -> s.item().getValue().n())
                    .add("median", s -> s.item().getValue().median())
                    .add("below_middle", s -> s.item().getValue().below())
                    .add("middle", s -> s.item().getValue().at())
                    .add("above_middle", s -> s.item().getValue().above())
                    .add("year", InYear::year));

    public void store(Valuer valuer) {
        MEDIANS.replace(database, snapshot, rows(valuer, own -> own.peers().medians()));
        ALPHAS.replace(
                database,
                snapshot,
                rows(valuer, own -> own.alphas().byIndustry().values()));
        SPREADS.replace(
                database,
                snapshot,
                rows(valuer, own -> own.impliedGrowth().byIndustry().entrySet()));
    }

    Valuer valuer(Assumptions assumptions, Market market) {
        Map<OptionalInt, List<Peers.Median>> medians = read(MEDIANS, PeerEstimates::median);
        Map<OptionalInt, List<AlphaEstimate>> alphas = read(ALPHAS, PeerEstimates::alpha);
        Map<OptionalInt, List<Row>> spreads = read(SPREADS, row -> row);
        Function<OptionalInt, Valuer> valuer = year -> {
            Map<String, Middle> middles = new LinkedHashMap<>();
            spreads.getOrDefault(year, List.of())
                    .forEach(row -> middles.put(row.text("industry"), ListedTables.middle(row)));
            return new Valuer(
                    year.isPresent() ? assumptions.asOf(year.getAsInt()) : assumptions,
                    market,
                    new Peers(medians.getOrDefault(year, List.of())),
                    AlphaEstimates.of(alphas.getOrDefault(year, List.of())),
                    new ImpliedGrowth(middles));
        };
        if (!assumptions.hasPeersByYear()) {
            return valuer.apply(OptionalInt.empty());
        }
        Map<Integer, Valuer> years = new HashMap<>();
        Stream.of(medians.keySet(), alphas.keySet(), spreads.keySet())
                .flatMap(Set::stream)
                .distinct()
                .forEach(year -> years.put(year.orElseThrow(), valuer.apply(year)));
        return Valuer.byYear(assumptions, market, years);
    }

    private static <T> List<InYear<T>> rows(Valuer valuer, Function<Valuer, Collection<T>> items) {
        List<InYear<T>> rows = new ArrayList<>();
        items.apply(valuer).forEach(item -> rows.add(new InYear<>(OptionalInt.empty(), item)));
        valuer.years()
                .forEach((year, own) ->
                        items.apply(own).forEach(item -> rows.add(new InYear<>(OptionalInt.of(year), item))));
        return rows;
    }

    private <T> Map<OptionalInt, List<T>> read(ListTable<?> table, Function<Row, T> item) {
        return table.all(database, snapshot).stream()
                .collect(Collectors.groupingBy(
                        row -> row.optionalWhole("year"), Collectors.mapping(item, Collectors.toList())));
    }

    private static Peers.Median median(Row row) {
        Peers.Group group = new Peers.Group(row.keyed("statistic", Peers.Statistic.values()), row.text("industry"));
        return new Peers.Median(group, row.integer("n"), row.require("median"));
    }

    private static AlphaEstimate alpha(Row row) {
        int n = row.integer("n");
        // An even sample's median lies between the two stored values, and an odd one's is its middle member.
        Optional<Middle> middle = row.number("middle_low")
                .map(low -> new Middle(
                        n, low, row.require(n % 2 == 0 ? "middle_high" : "alpha"), row.require("middle_high")));
        return new AlphaEstimate(
                middle.isPresent() ? FirmAlpha.Basis.IMPLIED : FirmAlpha.Basis.REGRESSION,
                row.text("industry"),
                n,
                row.require("alpha"),
                new Interval(row.require("low"), row.require("high")),
                middle,
                row.number("largest_share"));
    }
}
