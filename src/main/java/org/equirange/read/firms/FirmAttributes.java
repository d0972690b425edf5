package org.equirange.read.firms;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.equirange.panel.Attribute;
import org.equirange.panel.Extras;
import org.equirange.read.Problem.Code;
import org.equirange.read.fields.Role;
import org.equirange.read.rows.SourceRow;

/** Chooses a firm's name, industry and other texts among those that its rows give. */
record FirmAttributes(SourceTables tables, ProblemLog log) {
    /** The best-ranked header wins, then the latest year, then the text itself, so that the order of rows never matters. */
    Map<Attribute, String> of(List<SourceRow> rows) {
        Map<Attribute, String> attributes = new EnumMap<>(Attribute.class);
        undateSingleYears(rows);
        SourceRow first = rows.get(0);
        boolean uniform = isUniform(rows);
        for (Attribute attribute : Attribute.ALL) {
            if (uniform) {
                attributes.put(attribute, text(first, attribute));
                continue;
            }
            List<SourceRow> stating =
                    rows.stream().filter(row -> !row.text(attribute).isEmpty()).toList();
            stating.stream()
                    .filter(row -> attribute != Attribute.INDUSTRY_LABEL
                            || isLabelOf(attributes.getOrDefault(Attribute.INDUSTRY, ""), row))
                    .min(order(attribute))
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

    /**
     * For any year, the texts that were then other than {@code latest}. A text holds from its row's year on. Before the
     * first that has a year there is none, unless a row gives one for the firm as a whole.
     */
    IntFunction<Map<Attribute, String>> byYear(List<SourceRow> rows, Map<Attribute, String> latest) {
        Map<Attribute, NavigableMap<Integer, String>> changing = new EnumMap<>(Attribute.class);
        if (!isUniform(rows)) {
            List<SourceRow> inOrder = rows.stream()
                    .sorted(Comparator.comparingInt(FirmAttributes::year))
                    .toList();
            for (Attribute attribute : Extras.DATED) {
                if (latest.containsKey(attribute)) {
                    changing.put(attribute, history(inOrder, attribute));
                }
            }
        }
        if (changing.isEmpty()) {
            return year -> Map.of();
        }
        Map<String, String> labels = new HashMap<>();
        rows.stream()
                .filter(row -> !row.text(Attribute.INDUSTRY).isEmpty()
                        && !row.text(Attribute.INDUSTRY_LABEL).isEmpty())
                .sorted(order(Attribute.INDUSTRY_LABEL))
                .forEach(row -> labels.putIfAbsent(text(row, Attribute.INDUSTRY), row.text(Attribute.INDUSTRY_LABEL)));
        return year -> {
            Map<Attribute, String> other = new EnumMap<>(Attribute.class);
            changing.forEach((attribute, history) -> {
                String text = requireNonNull(history.floorEntry(year)).getValue();
                if (!text.equals(latest.get(attribute))) {
                    other.put(attribute, text);
                }
            });
            if (other.containsKey(Attribute.INDUSTRY)) {
                String label = labels.getOrDefault(other.get(Attribute.INDUSTRY), "");
                if (!label.equals(latest.getOrDefault(Attribute.INDUSTRY_LABEL, ""))) {
                    other.put(Attribute.INDUSTRY_LABEL, label);
                }
            }
            return other;
        };
    }

    private NavigableMap<Integer, String> history(List<SourceRow> inOrder, Attribute attribute) {
        List<SourceRow> stating =
                inOrder.stream().filter(row -> !row.text(attribute).isEmpty()).toList();

        Comparator<SourceRow> order = order(attribute);
        NavigableMap<Integer, String> history = new TreeMap<>();
        history.put(
                Integer.MIN_VALUE,
                stating.stream()
                        .filter(row -> !tables.datesText(row, attribute) && row.asOf == SourceRow.NO_YEAR)
                        .min(Comparator.comparingInt(FirmAttributes::year).thenComparing(order))
                        .map(row -> text(row, attribute))
                        .orElse(""));
        SourceRow best = null;
        for (SourceRow row : stating) {
            if (best == null || order.compare(row, best) < 0) {
                best = row;
                history.put(year(row), text(row, attribute));
            }
        }
        return history;
    }

    /** In a list of firms, one year may be that of the last accounts or of the founding. Only several make a history. */
    private static void undateSingleYears(List<SourceRow> rows) {
        Map<Integer, Set<Integer>> yearsByTable = new HashMap<>();
        for (SourceRow row : rows) {
            if (row.asOf != SourceRow.NO_YEAR) {
                yearsByTable
                        .computeIfAbsent(row.table, table -> new HashSet<>())
                        .add(row.asOf);
            }
        }
        yearsByTable.forEach((table, years) -> rows.stream()
                .filter(row -> row.table == table && years.size() == 1)
                .forEach(row -> row.asOf = SourceRow.NO_YEAR));
    }

    private Comparator<SourceRow> order(Attribute attribute) {
        Role role = new Role.Text(attribute);
        return Comparator.comparing(
                        (SourceRow row) -> attribute == Attribute.CURRENCY && !row.hasAny(SourceRow.AMOUNTS))
                .thenComparingInt(row -> tables.rank(row, role))
                .thenComparingInt(row -> -year(row))
                .thenComparing(row -> row.text(attribute));
    }

    private static int year(SourceRow row) {
        return Math.max(row.year, row.asOf);
    }

    private static boolean isUniform(List<SourceRow> rows) {
        return rows.stream().allMatch(row -> row.texts.equals(rows.get(0).texts));
    }

    private boolean isLabelOf(String industry, SourceRow row) {
        return row.text(Attribute.INDUSTRY).isEmpty()
                || text(row, Attribute.INDUSTRY).equals(industry);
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
