package org.equirange.read.firms;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.equirange.panel.Attribute;
import org.equirange.read.Problem.Code;
import org.equirange.read.fields.Role;
import org.equirange.read.rows.SourceRow;

/** Chooses a firm's name, industry and other texts among those that its rows give. */
record FirmAttributes(SourceTables tables, ProblemLog log) {
    /** The best-ranked header wins, then the latest year, then the text itself, so that the order of rows never matters. */
    Map<Attribute, String> of(List<SourceRow> rows) {
        Map<Attribute, String> attributes = new EnumMap<>(Attribute.class);
        SourceRow first = rows.get(0);
        boolean uniform = rows.stream().allMatch(row -> row.texts.equals(first.texts));
        for (Attribute attribute : Attribute.ALL) {
            if (uniform) {
                attributes.put(attribute, text(first, attribute));
                continue;
            }
            Role role = new Role.Text(attribute);
            List<SourceRow> stating =
                    rows.stream().filter(row -> !row.text(attribute).isEmpty()).toList();
            stating.stream()
                    .min(Comparator.comparing((SourceRow row) ->
                                    attribute == Attribute.CURRENCY && !row.hasAny(SourceRow.AMOUNTS))
                            .thenComparingInt(row -> tables.rank(row, role))
                            .thenComparingInt(row -> -row.year)
                            .thenComparing(row -> row.text(attribute)))
                    .ifPresent(best -> {
                        attributes.put(attribute, text(best, attribute));
                        warnOfNamesakes(attribute, best, stating);
                    });
        }
        // SegmentAssembler sets this attribute for firms that have segments.
        attributes.remove(Attribute.SEGMENT);
        attributes.values().removeIf(String::isEmpty);
        return attributes;
    }

    private String text(SourceRow row, Attribute attribute) {
        String text = row.text(attribute);
        return attribute == Attribute.INDUSTRY ? tables.findings(row).industry(text) : text;
    }

    private void warnOfNamesakes(Attribute attribute, SourceRow best, List<SourceRow> stating) {
        if ((attribute == Attribute.COUNTRY || attribute == Attribute.INDUSTRY)
                && tables.plan(best).key().equals(new Role.Text(Attribute.NAME))) {
            String message = "Rows of this name differ in " + attribute.key()
                    + ", so they may be two firms. They are read as one; add a firm_id column to keep them apart.";
            stating.stream()
                    .filter(row ->
                            row.table == best.table && !row.text(attribute).equals(best.text(attribute)))
                    .findFirst()
                    .ifPresent(row ->
                            log.warn(row, new Role.Text(attribute), row.text(attribute), Code.SAME_NAME, message));
        }
    }
}
