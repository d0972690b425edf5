package org.equirange.store.panel;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toUnmodifiableList;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.equirange.finance.blend.Blend;
import org.equirange.finance.blend.Blends;
import org.equirange.finance.blend.Weights;
import org.equirange.finance.crosscheck.ListedPeers;
import org.equirange.finance.crosscheck.Multiple;
import org.equirange.finance.crosscheck.PeerMultiples;
import org.equirange.finance.nearest.NearestPeers;
import org.equirange.finance.nearest.Peer;
import org.equirange.finance.nearest.Profile;
import org.equirange.finance.nearest.Trait;
import org.equirange.finance.stats.Interval;
import org.equirange.finance.stats.Middle;
import org.equirange.store.connection.Database;
import org.equirange.store.table.Columns;
import org.equirange.store.table.ListTable;
import org.equirange.store.table.Row;
import org.equirange.store.table.Snapshot;

/** What a snapshot's methods take from its listed firms: multiples, the blends' weights and errors, and the peers. */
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

    private static final ListTable<Peer> PEERS = new ListTable<>("listed_peers", "listed_peer", peerColumns());

    static final List<ListTable<?>> ALL = List.of(MULTIPLES, WEIGHTS, ERRORS, PEERS, PeerEstimates.SPREADS);

    private ListedTables() {}

    public static void store(Database database, Snapshot snapshot, ListedPeers peers) {
        MULTIPLES.replace(
                database, snapshot, List.copyOf(peers.multiples().middles().entrySet()));
        WEIGHTS.replace(
                database,
                snapshot,
                byFold(peers.blends(), blend -> blend.weights().terms()));
        ERRORS.replace(database, snapshot, byFold(peers.blends(), Blend::spreads));
        PEERS.replace(database, snapshot, peers.nearest().peers());
    }

    static ListedPeers read(Database database, Snapshot snapshot, int industryDigits) {
        Map<Integer, List<Blend.Spread>> errors = readByFold(ERRORS.all(database, snapshot), ListedTables::spread);
        SortedMap<Integer, Blend> blends = new TreeMap<>();
        readByFold(WEIGHTS.all(database, snapshot), ListedTables::term)
                .forEach((fold, terms) ->
                        blends.put(fold, new Blend(new Weights(terms), requireNonNull(errors.get(fold)))));
        Map<PeerMultiples.Group, Middle> middles = new LinkedHashMap<>();
        for (Row row : MULTIPLES.all(database, snapshot)) {
            Multiple multiple = row.keyed("multiple", Multiple.values());
            middles.put(new PeerMultiples.Group(multiple, row.text("industry")), middle(row));
        }
        List<Peer> peers = PEERS.all(database, snapshot, ListedTables::peer);
        return new ListedPeers(new PeerMultiples(middles), new Blends(blends), new NearestPeers(peers, industryDigits));
    }

    static Middle middle(Row row) {
        return new Middle(
                row.integer("n"), row.require("below_middle"), row.require("middle"), row.require("above_middle"));
    }

    private static Columns<Peer> peerColumns() {
        Columns<Peer> columns = new Columns<Peer>()
                .add("firm_id", peer -> peer.profile().id())
                .add("name", Peer::name)
                .add("industry", peer -> peer.profile().industry())
                .add("currency", peer -> peer.profile().currency())
                .add("total_assets", peer -> peer.profile().assets())
                .add("market_cap", Peer::marketCap);
        for (Trait trait : Trait.ALL) {
            columns.add(
                    trait.column(),
                    peer -> Optional.ofNullable(peer.profile().traits().get(trait)));
        }
        return columns.add(
                "size_currency",
                peer -> Optional.of(peer.profile().sizeCurrency())
                        .filter(code -> !code.equals(peer.profile().currency())));
    }

    private static Peer peer(Row row) {
        Map<Trait, Double> traits = new EnumMap<>(Trait.class);
        Trait.ALL.forEach(trait -> row.number(trait.column()).ifPresent(value -> traits.put(trait, value)));
        Profile profile = new Profile(
                row.text("firm_id"),
                row.text("industry"),
                row.text("currency"),
                row.require("total_assets"),
                traits,
                row.text(row.get("size_currency") == null ? "currency" : "size_currency"));
        return new Peer(profile, row.text("name"), row.require("market_cap"));
    }

    private static <T> List<InFold<T>> byFold(Blends blends, Function<Blend, List<T>> items) {
        return blends.byFold().entrySet().stream()
                .flatMap(fold -> items.apply(fold.getValue()).stream().map(item -> new InFold<>(fold.getKey(), item)))
                .toList();
    }

    private static <T> Map<Integer, List<T>> readByFold(List<Row> rows, Function<Row, T> item) {
        return rows.stream().collect(groupingBy(row -> row.integer("fold"), mapping(item, toUnmodifiableList())));
    }

    private static Weights.Term term(Row row) {
        return new Weights.Term(row.text("method"), row.require("weight"), row.require("correction"));
    }

    private static Blend.Spread spread(Row row) {
        return new Blend.Spread(
                row.keyed("support", Blend.Support.values()),
                row.integer("n"),
                new Interval(row.require("low"), row.require("high")));
    }
}
