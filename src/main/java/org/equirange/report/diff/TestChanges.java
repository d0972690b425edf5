package org.equirange.report.diff;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.equirange.panel.Figures;
import org.equirange.pricing.Request;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.report.model.StoredRun;
import org.equirange.report.model.Wording;
import org.equirange.store.panel.PanelTables;
import org.equirange.store.results.StoredMatrix;
import org.equirange.store.results.TestTables;
import org.equirange.store.table.Row;

/** The tests whose range, verdict or adjustment moved between two runs, each with its causes. */
public final class TestChanges {
    private static final List<String> NUMBERS =
            List.of("n", "lower", "median", "upper", "tested_value", "verdict", "adjustment");
    private static final List<String> DEFINITION =
            List.of("year", "first_year", "averaging", "controlled", "convention");

    /** One test before and after; a side is empty where that run did not have the test. */
    public record Move(String test, Optional<Row> before, Optional<Row> after, List<String> causes) {
        public String describe(Optional<Row> side) {
            return side.map(row -> row.columns().contains("lower") && row.get("lower") != null
                            ? row.text("verdict") + ", "
                                    + Wording.indicator(row.text("indicator"), row.number("tested_value")) + " against "
                                    + Wording.indicator(row.text("indicator"), row.number("lower")) + " to "
                                    + Wording.indicator(row.text("indicator"), row.number("upper")) + " (n = "
                                    + row.text("n") + ")"
                                    + row.number("adjustment")
                                            .map(change -> ", adjustment " + Figures.signed(change))
                                            .orElse("")
                            : row.text(row.columns().contains("message") ? "message" : "conclusion"))
                    .orElse("not tested");
        }
    }

    private final StoredRun before;
    private final StoredRun after;
    private final List<String> changedSettings;

    TestChanges(StoredRun before, StoredRun after, List<String> changedSettings) {
        this.before = before;
        this.after = after;
        this.changedSettings = changedSettings;
    }

    List<Move> moves() {
        Map<String, Row> old = byName(before);
        Map<String, Row> now = byName(after);
        List<Move> moves = new ArrayList<>();
        Stream.concat(now.keySet().stream(), old.keySet().stream()).distinct().forEach(name -> {
            Row a = old.get(name);
            Row b = now.get(name);
            if (a == null || b == null) {
                moves.add(new Move(
                        name,
                        Optional.ofNullable(a),
                        Optional.ofNullable(b),
                        List.of(a == null ? "the test is new" : "the test was removed")));
            } else if (!differing(a, b, isRange(a) ? NUMBERS : List.of("conclusion", "adjustment"))
                    .isEmpty()) {
                moves.add(new Move(name, Optional.of(a), Optional.of(b), causes(a, b)));
            }
        });
        return moves;
    }

    private List<String> causes(Row a, Row b) {
        List<String> causes = new ArrayList<>();
        differing(a, b, isRange(a) ? DEFINITION : List.of("year"))
                .forEach(column -> causes.add(column + " went from " + a.text(column) + " to " + b.text(column)));
        Stream<String> parties = after.rows(TestTables.SPLITS).stream()
                .filter(share -> share.whole("test") == b.whole("test"))
                .map(share -> share.text("firm_id"));
        Stream.concat(Stream.of(b.text("tested")), parties)
                .distinct()
                .forEach(id -> restatement(id).ifPresent(change -> causes.add(id + " was restated (" + change + ")")));
        if (isRange(a)) {
            Map<String, Row> old = accepted(before, a);
            Map<String, Row> now = accepted(after, b);
            list(causes, "comparables added", now.keySet().stream().filter(id -> !old.containsKey(id)));
            list(causes, "comparables removed", old.keySet().stream().filter(id -> !now.containsKey(id)));
            list(
                    causes,
                    "comparables with another value",
                    now.entrySet().stream()
                            .filter(firm -> old.containsKey(firm.getKey())
                                    && !differing(
                                                    old.getOrDefault(firm.getKey(), firm.getValue()),
                                                    firm.getValue(),
                                                    List.of("value"))
                                            .isEmpty())
                            .map(Map.Entry::getKey));
        }
        boolean valued = !isRange(b)
                || Stream.of(Indicator.ERP, Indicator.COST_OF_EQUITY, Indicator.RISK_ADJUSTED_ROE)
                        .anyMatch(indicator -> indicator.key().equals(b.text("indicator")));
        list(
                causes,
                "settings changed",
                changedSettings.stream()
                        .filter(key -> key.startsWith("rules.")
                                || (valued && key.startsWith("valuation."))
                                || concerns(key, b.text("tested"))));
        if (valued
                && !(before.panel().market().equals(after.panel().market())
                        && before.rows(PanelTables.PEER_MEDIANS).equals(after.rows(PanelTables.PEER_MEDIANS)))) {
            causes.add("market data or peers' medians changed");
        }
        return causes.isEmpty()
                ? List.of("the release changed, from " + before.run().version() + " to "
                        + after.run().version())
                : causes;
    }

    private boolean concerns(String key, String tested) {
        Matcher entry = Pattern.compile("tests\\.(\\d+)\\..*").matcher(key);
        List<Request> tests = after.study().tests();
        int index = entry.matches() ? Integer.parseInt(entry.group(1)) : tests.size();
        return index < tests.size()
                && (tests.get(index).group().isPresent()
                        || tests.get(index).firms().contains(tested));
    }

    private Optional<String> restatement(String id) {
        return before.panel()
                .find(id)
                .flatMap(old -> after.panel().find(id).map(now -> FirmChanges.describe(old, now)))
                .filter(change -> !change.isEmpty());
    }

    private static void list(List<String> causes, String label, Stream<String> names) {
        List<String> all = names.toList();
        if (!all.isEmpty()) {
            causes.add(label + ": " + Wording.some(all));
        }
    }

    private static Map<String, Row> accepted(StoredRun run, Row test) {
        Map<String, Row> accepted = new TreeMap<>();
        StoredMatrix.scan(run.database(), run.run().snapshot(), test.whole("test"), row -> {
            if (row.flag("accepted")) {
                accepted.put(
                        row.text("firm_id"), new Row(List.of("value"), Collections.singletonList(row.get("value"))));
            }
            return true;
        });
        return accepted;
    }

    private static boolean isRange(Row test) {
        return test.columns().contains("lower");
    }

    private static List<String> differing(Row a, Row b, List<String> columns) {
        return columns.stream()
                .filter(column -> !Objects.equals(a.get(column), b.get(column)))
                .toList();
    }

    /** Tests are matched by what they ask, not by their number, which shifts when one is inserted. */
    private static Map<String, Row> byName(StoredRun run) {
        Map<String, Row> tests = new LinkedHashMap<>();
        Stream.concat(
                        run.rows(TestTables.RANGES).stream(),
                        run.rows(TestTables.TESTS).stream()
                                .filter(row -> !row.text("method").equals(RangeMethod.KEY)))
                .forEach(row -> {
                    String name = row.text("tested") + ", "
                            + (isRange(row) ? row.text("indicator") + ", " + row.text("rule") : row.text("method"));
                    String unique = name;
                    for (int i = 2; tests.containsKey(unique); i++) {
                        unique = name + " (" + i + ")";
                    }
                    tests.put(unique, row);
                });
        return tests;
    }
}
