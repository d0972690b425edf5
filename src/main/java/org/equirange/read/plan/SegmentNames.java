package org.equirange.read.plan;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.read.fields.Profile.Property;
import org.equirange.read.fields.Profiles;
import org.equirange.read.fields.Role;
import org.equirange.read.options.SegmentOptions;
import org.equirange.read.values.Texts;

/** Says which segment a row of one table is about. */
public final class SegmentNames {
    public static final Role ROLE = new Role.Text(Attribute.SEGMENT);

    private final TablePlan plan;
    private final SegmentOptions.Source source;
    private final Set<String> wholeFirm = new HashSet<>();

    public SegmentNames(TablePlan plan) {
        this.plan = plan;
        source = plan.segmentOptions().source();
        Profiles profiles = plan.dictionary().profiles();
        Stream.of(Property.WHOLE_FIRM, Property.TOTALS)
                .filter(words -> exist())
                .forEach(words -> wholeFirm.addAll(profiles.words(words)));
    }

    /** Whether any row could name a segment. */
    public boolean exist() {
        return source == SegmentOptions.Source.SHEETS
                ? plan.hasYears()
                : source != SegmentOptions.Source.NONE && plan.column(ROLE).isPresent();
    }

    /** Whether the settings leave no doubt that the names are of segments, and do not only describe a firm. */
    public boolean areCertain() {
        return source != SegmentOptions.Source.AUTO
                || !plan.segmentOptions().allocations().isEmpty()
                || plan.dictionary().firm().isPresent()
                || plan.options().columns().containsKey(ROLE.key());
    }

    /** Whether a firm's name is meant to stand in several rows. */
    public boolean repeatFirms() {
        return exist() && areCertain();
    }

    /** The sheet's name or the row's cell; "" where neither is read. */
    public String label(String cell) {
        return source == SegmentOptions.Source.SHEETS
                ? plan.hasYears()
                        ? Texts.label(plan.table().grid().sheet().orElse("").strip())
                        : ""
                : source == SegmentOptions.Source.NONE ? "" : cell;
    }

    /** Whether a label such as "Total" stands for the firm's own accounts. */
    public boolean isWholeFirm(String label, String firmId) {
        return label.equalsIgnoreCase(firmId)
                || wholeFirm.contains(Texts.fold(label))
                || plan.table().dictionary().profiles().captions().isStatementTitle(label);
    }

    /** What names the segments, as {@code source_columns} shows it. */
    public String header() {
        return source == SegmentOptions.Source.SHEETS ? "(sheet name)" : plan.header(ROLE);
    }
}
