package org.equirange.store.panel;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.store.connection.Database;
import org.equirange.store.table.Columns;
import org.equirange.store.table.IdRange;
import org.equirange.store.table.ListTable;
import org.equirange.store.table.Page;
import org.equirange.store.table.PageDigests;
import org.equirange.store.table.Row;
import org.equirange.store.table.Snapshot;
import org.equirange.support.pack.Packer;
import org.equirange.support.pack.Unpacker;

/**
 * A digest of each firm's source rows, by which the next run knows the firms that did not change. With it stands the firm's
 * outline, by which a search knows the firms that it need not load. They stay packed in memory.
 */
public final class SourceDigests {
    public static final ListTable<List<Entry>> TABLE = new ListTable<>(
            "source_digests", "source_digest", new Columns<List<Entry>>().add("firms", SourceDigests::pack));

    /**
     * One stored firm.
     *
     * @param firmDigest the digest of its row in the table of firms
     * @param sourceDigest empty for a firm that is put together afresh in every run
     * @param sourceRows how many rows of the input it accounts for
     */
    public record Entry(
            String firmId,
            long firmDigest,
            OptionalLong sourceDigest,
            int sourceRows,
            String industry,
            String group,
            String segment) {
        public static Entry of(Firm firm, long firmDigest, OptionalLong sourceDigest, int sourceRows) {
            return new Entry(
                    firm.id(),
                    firmDigest,
                    sourceDigest,
                    sourceRows,
                    firm.text(Attribute.INDUSTRY),
                    firm.text(Attribute.GROUP),
                    firm.text(Attribute.SEGMENT));
        }

        Firm outline() {
            return new Firm(
                    firmId,
                    Map.of(Attribute.INDUSTRY, industry, Attribute.GROUP, group, Attribute.SEGMENT, segment),
                    List.of());
        }
    }

    private final Comparator<String> order;
    private final NavigableMap<String, byte[]> pagesByFirstFirm;

    private SourceDigests(Comparator<String> order) {
        this.order = order;
        pagesByFirstFirm = new TreeMap<>(order);
    }

    /** Those of a finished snapshot's input. Empty if workers parsed it, or if they have since been pruned or dropped. */
    public static Optional<SourceDigests> of(Database database, Snapshot snapshot) {
        return PartFingerprints.parsedBy(database, snapshot).flatMap(parsed -> load(database, parsed));
    }

    /**
     * Drops the study's digests but those of its newest snapshot's input, since the next run builds on no others.
     * PostgreSQL keeps them until they are pruned: it can be read meanwhile, and a reader would take their loss for damage.
     */
    public static void dropEarlier(Database database, Snapshot newest) {
        if (database.isPostgres()) {
            return;
        }
        long kept = PartFingerprints.parsedBy(database, newest).orElse(newest).id();
        String sql = "SELECT id FROM snapshot WHERE study_id = ? AND id < ? AND table_digests LIKE ?";
        for (long id :
                database.list(sql, (row, i) -> row.getLong(1), newest.studyId(), kept, "% " + TABLE.table() + "=%")) {
            new PageDigests(database, new Snapshot(newest.studyId(), id)).drop(TABLE);
        }
    }

    /** Digests that were restored from another kind of database may be in another order, and then they are of no use. */
    private static Optional<SourceDigests> load(Database database, Snapshot snapshot) {
        SourceDigests digests = new SourceDigests(database.idOrder());
        String previous = "";
        for (Row row : TABLE.all(database, snapshot)) {
            byte[] page = (byte[]) requireNonNull(row.get("firms"));
            digests.pagesByFirstFirm.put(new Unpacker(page).text(), page);
            for (Entry firm : unpack(page)) {
                if (digests.order.compare(previous, firm.firmId()) >= 0) {
                    return Optional.empty();
                }
                previous = firm.firmId();
            }
        }
        return digests.pagesByFirstFirm.isEmpty() ? Optional.empty() : Optional.of(digests);
    }

    /** Every firm in order, a page at a time. */
    Stream<List<Entry>> pages() {
        return pagesByFirstFirm.values().stream().map(SourceDigests::unpack);
    }

    /** The firms of a range, by identifier. */
    public Map<String, Entry> in(IdRange range) {
        Predicate<String> reached =
                id -> range.last().map(last -> order.compare(id, last) <= 0).orElse(true);
        String from = Objects.requireNonNullElse(pagesByFirstFirm.floorKey(range.after()), range.after());
        return pagesByFirstFirm.tailMap(from).entrySet().stream()
                .takeWhile(page -> reached.test(page.getKey()))
                .flatMap(page -> unpack(page.getValue()).stream())
                .filter(firm -> order.compare(firm.firmId(), range.after()) > 0 && reached.test(firm.firmId()))
                .collect(Collectors.toMap(Entry::firmId, firm -> firm));
    }

    /** Each firm's identifier and the digest of its figures, in order. */
    Iterator<Page<Map.Entry<String, Long>>> firmDigests() {
        return pages().map(
                        page -> new Page<>(IdRange.ALL, page).map(firm -> Map.entry(firm.firmId(), firm.firmDigest())))
                .iterator();
    }

    private static byte[] pack(List<Entry> firms) {
        Packer out = new Packer();
        for (Entry firm : firms) {
            out.text(firm.firmId());
            out.fixed(firm.firmDigest());
            out.unsigned(2L * firm.sourceRows() + (firm.sourceDigest().isPresent() ? 1 : 0));
            firm.sourceDigest().ifPresent(out::fixed);
            out.text(firm.industry());
            out.text(firm.group());
            out.text(firm.segment());
        }
        return out.take();
    }

    private static List<Entry> unpack(byte[] page) {
        List<Entry> firms = new ArrayList<>();
        for (Unpacker in = new Unpacker(page); in.hasMore(); ) {
            String id = in.text();
            long firmDigest = in.fixed();
            int tagged = in.count();
            OptionalLong source = tagged % 2 == 1 ? OptionalLong.of(in.fixed()) : OptionalLong.empty();
            firms.add(new Entry(id, firmDigest, source, tagged / 2, in.text(), in.text(), in.text()));
        }
        return firms;
    }
}
