package org.equirange.store.panel;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.finance.crosscheck.ListedPeers;
import org.equirange.finance.valuation.Assumptions;
import org.equirange.finance.valuation.PanelSurvey;
import org.equirange.finance.valuation.Valuer;
import org.equirange.panel.ExchangeRates;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.Market;
import org.equirange.pricing.Firms;
import org.equirange.read.PriceFile;
import org.equirange.read.SourceColumn;
import org.equirange.store.connection.Database;
import org.equirange.store.table.IdRange;
import org.equirange.store.table.Page;
import org.equirange.store.table.Row;
import org.equirange.store.table.Snapshot;
import org.equirange.store.table.SnapshotHeader;
import org.equirange.study.Value;
import org.equirange.support.Refusal;

/** The firms and market data of one snapshot. */
public record StoredPanel(Database database, Snapshot snapshot) implements Firms {
    @Override
    public Optional<Firm> find(String id) {
        return PanelTables.FIRMS.find(database, snapshot, id).map(row -> FirmCodec.decode(figures(row)));
    }

    /** The firm with this identifier or, failing that, the only one with this name or identifier in any case. */
    public Firm lookUp(String typed) {
        return find(typed).or(() -> find(Value.firmIdOf(typed))).orElseGet(() -> {
            String pattern = "%" + typed.toLowerCase(Locale.ROOT).replaceAll("[\\\\%_]", "\\\\$0") + "%";
            String condition = "(LOWER(firm_id) LIKE ? OR LOWER(name) LIKE ?)"
                    + " ORDER BY LENGTH(firm_id), firm_id FETCH FIRST 1000 ROWS ONLY";
            List<Row> near = PanelTables.VALUATIONS.where(database, snapshot, condition, pattern, pattern);
            List<String> same = near.stream()
                    .filter(row ->
                            typed.equalsIgnoreCase(row.text("firm_id")) || typed.equalsIgnoreCase(row.text("name")))
                    .map(row -> row.text("firm_id"))
                    .toList();
            String advice = near.isEmpty()
                    ? "valuations.csv lists the identifiers; --run or --study picks another run."
                    : near.stream()
                            .limit(5)
                            .map(row -> row.text("firm_id")
                                    + (row.text("name").isEmpty() ? "" : " (" + row.text("name") + ")"))
                            .collect(joining(", ", "Did you mean ", "?"));
            return (same.size() == 1 ? find(same.get(0)) : Optional.<Firm>empty())
                    .orElseThrow(() -> Refusal.usage("This run has no firm " + typed + ". " + advice));
        });
    }

    @Override
    public List<String> membersOf(String group) {
        return PanelTables.FIRMS.where(database, snapshot, "group_id = ? ORDER BY firm_id", group).stream()
                .map(row -> row.text("firm_id"))
                .toList();
    }

    /** Known once the panel's totals are stored. */
    @Override
    public long count() {
        return new PanelResults(database, snapshot)
                .totals().stream()
                        .filter(total -> total.kind() == PanelTotal.Measure.STATUS)
                        .mapToLong(PanelTotal::n)
                        .sum();
    }

    /** Whether any firm has a year. The first page nearly always settles it. */
    public boolean hasAnyYear() {
        return pages(IdRange.ALL)
                .anyMatch(page -> page.items().stream()
                        .map(FirmCodec::decode)
                        .anyMatch(firm -> !firm.years().isEmpty()));
    }

    /** The number of firms that a run has stored, before its totals are known. */
    public long countRows() {
        return PanelTables.FIRMS.count(database, snapshot);
    }

    @Override
    public void scan(Consumer<Firm> each) {
        pages(IdRange.ALL)
                .forEachOrdered(page -> page.items().forEach(packed -> each.accept(FirmCodec.decode(packed))));
    }

    @Override
    public void scan(Predicate<Firm> inFull, Consumer<Firm> each) {
        Consumer<SourceDigests> outlined = digests -> digests.pages().forEachOrdered(page -> scan(page, inFull, each));
        SourceDigests.of(database, snapshot).ifPresentOrElse(outlined, () -> scan(each));
    }

    private void scan(List<SourceDigests.Entry> page, Predicate<Firm> inFull, Consumer<Firm> each) {
        List<Firm> outlines = page.stream().map(SourceDigests.Entry::outline).toList();
        Map<String, Firm> loaded =
                require(outlines.stream().filter(inFull).map(Firm::id).toList());
        outlines.forEach(outline -> each.accept(loaded.getOrDefault(outline.id(), outline)));
    }

    /** Loads firms that the panel is known to have, which is quicker than finding each. */
    public Map<String, Firm> require(Collection<String> ids) {
        return PanelTables.FIRMS.require(database, snapshot, ids).stream()
                .map(row -> FirmCodec.decode(figures(row)))
                .collect(Collectors.toMap(Firm::id, firm -> firm));
    }

    /** The firms of a range, still packed for {@link FirmCodec#decode}. */
    public Stream<Page<byte[]>> pages(IdRange range) {
        return PanelTables.FIRMS
                .pages(database, snapshot, range)
                .map(page -> page.map(version -> figures(version.row())));
    }

    /** Cuts the panel of the study's newest snapshot into about this many ranges. */
    public List<IdRange> ranges(int count) {
        return IdRange.cut(database, count, "firm WHERE study_id = ? AND until_snapshot IS NULL", snapshot.studyId());
    }

    private static byte[] figures(Row row) {
        return (byte[]) requireNonNull(row.get("figures"));
    }

    /** Each firm's identifier and the digest of its figures, in order. */
    public Iterator<Page<Map.Entry<String, Long>>> digests() {
        return SourceDigests.of(database, snapshot)
                .map(SourceDigests::firmDigests)
                .orElseGet(() -> PanelTables.FIRMS
                        .pages(database, snapshot, IdRange.ALL)
                        .map(page -> page.map(version -> Map.entry(version.firmId(), version.digest())))
                        .iterator());
    }

    /** The keys of the attributes and fields for which this run read a column. */
    public Set<String> keysRead() {
        return new HashSet<>(PanelTables.SOURCE_COLUMNS.all(database, snapshot, row -> row.text("field")));
    }

    /** Empty for a run of format 3 or earlier, which did not count its series. */
    public List<PriceFile> priceFiles() {
        return PanelTables.PRICE_FILES.all(database, snapshot).stream()
                .map(row -> new PriceFile(row.text("file"), row.integer("series"), row.integer("matches")))
                .toList();
    }

    public Market market() {
        Market series = FirmCodec.decodeMarket((byte[]) requireNonNull(
                new SnapshotHeader(database, snapshot.id()).read().get("market")));
        return new Market(series.returns(), series.yields(), exchangeRates());
    }

    public ExchangeRates exchangeRates() {
        return StoredRates.read(database, snapshot);
    }

    public void describe(Market market, long rowsRead) {
        SnapshotHeader header = new SnapshotHeader(database, snapshot.id());
        header.set("market", FirmCodec.encode(market));
        header.set("rows_read", rowsRead);
        StoredRates.store(database, snapshot, market.exchangeRates());
    }

    /** A valuer with the snapshot's market data and peers' medians. */
    public Valuer valuer(Assumptions assumptions) {
        return new PeerEstimates(database, snapshot).valuer(assumptions, market());
    }

    /** A valuer that values each year from that year's peers alone. Unless the run stored those, this surveys the panel. */
    public Valuer yearlyValuer(Assumptions assumptions) {
        if (assumptions.hasPeersByYear()) {
            return valuer(assumptions);
        }
        PanelSurvey survey = new PanelSurvey(assumptions.forEveryYear(), market());
        if (survey.isNeeded()) {
            scan(survey::add);
        }
        return survey.valuer();
    }

    public ListedPeers listedPeers(Assumptions assumptions) {
        return ListedTables.read(database, snapshot, assumptions.industryDigits());
    }

    /** The number of problems under each code, and of dropped rows. */
    public List<PanelTotal> problemTotals() {
        List<PanelTotal> totals = new ArrayList<>(database.list(
                "SELECT code, COUNT(*) FROM problem WHERE snapshot_id = ? GROUP BY code",
                (row, i) -> PanelTotal.count(PanelTotal.Measure.PROBLEM, row.getString(1), row.getLong(2)),
                snapshot.id()));
        totals.sort(Comparator.comparing(PanelTotal::name));
        totals.add(PanelTotal.count(
                PanelTotal.Measure.ROWS,
                PanelTotal.DROPPED,
                database.number("SELECT COUNT(*) FROM problem WHERE snapshot_id = ? AND dropped", snapshot.id())));
        return totals;
    }

    @Override
    public boolean isScaled(Field field) {
        return SourceColumn.isScaled(new PanelResults(database, snapshot).sourceColumns(), field);
    }
}
