package org.equirange.store.panel;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.equirange.finance.blend.Blend;
import org.equirange.finance.blend.Blends;
import org.equirange.finance.blend.Weights;
import org.equirange.finance.crosscheck.ListedPeers;
import org.equirange.finance.crosscheck.Multiple;
import org.equirange.finance.crosscheck.PeerMultiples;
import org.equirange.finance.stats.Interval;
import org.equirange.finance.stats.Middle;
import org.equirange.store.connection.Database;
import org.equirange.store.table.Columns;
import org.equirange.store.table.ListTable;
import org.equirange.store.table.Row;
import org.equirange.store.table.Snapshot;

/** What a snapshot's methods take from its listed firms: multiples, and the blends' weights and errors. */
public final class ListedTables {
    private record InFold<T>(int fold, T item) {}

    private static final ListTable<Map.Entry<PeerMultiples.Group, Middle>> MULTIPLES = new ListTable<>(
            "peer_multiples",
            "peer_multiple",
            new Columns<Map.Entry<PeerMultiples.Group, Middle>>()
                    .add("multiple", group -> group.getKey().multiple())
                    .add("industry", group -> group.getKey().industry())
                    .add("n", group -> group.getValue().n())
                    .add("below_middle", group -> group.getValue().below())
                    .add("middle", group -> group.getValue().at())
                    .add("above_middle", group -> group.getValue().above()));

    private static final ListTable<InFold<Weights.Term>> WEIGHTS = new ListTable<>(
            "blend_weights",
            "blend_weight",
            new Columns<InFold<Weights.Term>>()
                    .add("fold", InFold::fold)
                    .add("method", term -> term.item().method())
                    .add("weight", term -> term.item().weight())
                    .add("correction", term -> term.item().correction()));

    private static final ListTable<InFold<Blend.Spread>> ERRORS = new ListTable<>(
            "blend_errors",
            "blend_error",
            new Columns<InFold<Blend.Spread>>()
                    .add("fold", InFold::fold)
                    .add("support", spread -> spread.item().support())
                    .add("n", spread -> spread.item().n())
                    .add("low", spread -> spread.item().errors().low())
                    .add("high", spread -> spread.item().errors().high()));

    static final List<ListTable<?>> ALL = List.of(MULTIPLES, WEIGHTS, ERRORS);

    private ListedTables() {}

    public static void store(Database database, Snapshot snapshot, ListedPeers peers) {
        MULTIPLES.replace(
                database, snapshot, List.copyOf(peers.multiples().middles().entrySet()));
        WEIGHTS.replace(
                database,
                snapshot,
                byFold(peers.blends(), blend -> blend.weights().terms()));
        ERRORS.replace(database, snapshot, byFold(peers.blends(), Blend::spreads));
    }

    static ListedPeers read(Database database, Snapshot snapshot) {
        Map<Long, List<Row>> errors =
                ERRORS.all(database, snapshot).stream().collect(groupingBy(row -> row.whole("fold")));
        SortedMap<Integer, Blend> blends = new TreeMap<>();
        WEIGHTS.all(database, snapshot).stream()
                .collect(groupingBy(row -> row.whole("fold")))
                .forEach((fold, terms) -> blends.put(
                        fold.intValue(),
                        new Blend(
                                new Weights(
                                        terms.stream().map(ListedTables::term).toList()),
                                requireNonNull(errors.get(fold)).stream()
                                        .map(ListedTables::spread)
                                        .toList())));
        Map<PeerMultiples.Group, Middle> middles = new LinkedHashMap<>();
        MULTIPLES.forEach(
                database,
                snapshot,
                row -> middles.put(
                        new PeerMultiples.Group(row.keyed("multiple", Multiple.values()), row.text("industry")),
                        new Middle(
                                (int) row.whole("n"),
                                row.require("below_middle"),
                                row.require("middle"),
                                row.require("above_middle"))));
        return new ListedPeers(new PeerMultiples(middles), new Blends(blends));
    }

    private static <T> List<InFold<T>> byFold(Blends blends, Function<Blend, List<T>> items) {
        return blends.byFold().entrySet().stream()
                .flatMap(fold -> items.apply(fold.getValue()).stream().map(item -> new InFold<>(fold.getKey(), item)))
                .toList();
    }

    private static Weights.Term term(Row row) {
        return new Weights.Term(row.text("method"), row.require("weight"), row.require("correction"));
    }

    private static Blend.Spread spread(Row row) {
        return new Blend.Spread(
                row.keyed("support", Blend.Support.values()),
                (int) row.whole("n"),
                new Interval(row.require("low"), row.require("high")));
    }
}
