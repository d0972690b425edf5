package org.equirange.read.plan;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import org.equirange.panel.Allocation;
import org.equirange.panel.Firm;
import org.equirange.read.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The firms that have segments. Firms are put together one identifier at a time, and a segment needs its firm's rows and
 * those of the other segments, so each such row is sent to every identifier of that firm and its segments.
 *
 * @param byId by the identifier of the firm, and of each of its segments
 * @param tables the tables that name segments
 */
public record SegmentPlan(Map<String, SegmentedFirm> byId, Set<Integer> tables, List<Problem> notes) {
    static final SegmentPlan NONE = new SegmentPlan(Map.of(), Set.of(), List.of());

    /**
     * A firm and its segments.
     *
     * @param segments their names, which are found in any case of letters
     * @param ids the identifiers that are stored: the firm's, and those of the segments that are not spread
     */
    public record SegmentedFirm(
            String firmId, NavigableSet<String> segments, List<Allocation> allocations, List<String> ids) {
        /** The one spelling of a segment's name. */
        public String spelling(String segment) {
            return requireNonNull(segments.ceiling(segment));
        }

        /** The segment that one of {@link #ids} stands for; "" for the firm's. */
        public String segmentOf(String id) {
            return id.equals(firmId)
                    ? ""
                    : id.substring(Firm.segmentId(firmId, "").length());
        }
    }

    @Nullable
    public SegmentedFirm find(String id) {
        return byId.isEmpty() ? null : byId.get(id);
    }
}
