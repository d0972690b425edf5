package org.equirange.report.diff;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.Outcome;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.range.Rule;
import org.equirange.report.model.RangeFigures;
import org.equirange.report.model.RunSentences;
import org.equirange.report.model.StoredRun;
import org.equirange.report.model.TestMethodDescriptor;
import org.equirange.report.model.Vocabulary;
import org.equirange.study.ResolvedStudy;
import org.equirange.study.TestMethods;
import org.equirange.support.Json;
import org.equirange.support.JsonObject;
import org.equirange.support.StoredValues;

/** The tests whose range, verdict or adjustment moved between two runs, each with its causes. */
record TestChanges(StoredRun before, StoredRun after, List<String> changedSettings) {
    /** One test before and after; a side is empty where that run did not have the test. */
    record Move(String test, Optional<Outcome> before, Optional<Outcome> after, List<String> causes) {
        /** "" for a test that only one of the runs has. */
        private String alert() {
            return after.flatMap(now -> before.map(was -> method(now).alert(was, now)))
                    .orElse("");
        }

        String describe() {
            String was = inWords(before).replaceFirst("\\.$", "");
            String now = inWords(after).replaceFirst("\\.$", "");
            return (test + ". " + alert()).strip() + " Was: " + was + ". Now: " + now + ". Cause: "
                    + String.join("; ", causes) + ".";
        }

        JsonObject json() {
            return Json.object("test", test)
                    .with("before", before.map(side -> method(side).row(side).toMap()))
                    .with("after", after.map(side -> method(side).row(side).toMap()))
                    .with("causes", causes)
                    .with("alert", alert());
        }
    }

    List<Move> moves() {
        Map<String, Outcome> old = byName(before);
        Map<String, Outcome> now = byName(after);
        List<Move> moves = new ArrayList<>();
        Stream.concat(now.keySet().stream(), old.keySet().stream()).distinct().forEach(name -> {
            Optional<Outcome> a = Optional.ofNullable(old.get(name));
            Optional<Outcome> b = Optional.ofNullable(now.get(name));
            if (a.isEmpty() || b.isEmpty()) {
                moves.add(new Move(name, a, b, List.of(a.isEmpty() ? "the test is new" : "the test was removed")));
            } else if (!hasSameResult(a.get(), b.get())) {
                moves.add(new Move(name, a, b, causes(a.get(), b.get())));
            }
        });
        return moves;
    }

    private static String inWords(Optional<Outcome> side) {
        if (side.isEmpty()) {
            return "not tested";
        }
        Outcome test = side.get();
        RangeFigures figures = figures(test).orElse(null);
        if (figures == null || figures.range().isEmpty()) {
            return test.finding().conclusion() + Vocabulary.currencyNote(test);
        }
        return figures.tested()
                        .map(value -> test.verdict().orElseThrow() + ", "
                                + figures.indicator().show(value) + " against ")
                        .orElse("")
                + figures.ends()
                + figures.n().map(n -> " (n = " + n.intValue() + ")").orElse("")
                + (test.finding().adjustment().isEmpty() ? "" : ", adjustment " + Vocabulary.adjustment(test))
                + test.finding().conversions().stream()
                        .map(rate -> ", at " + rate.describe())
                        .collect(joining());
    }

    private static CausesOfChange method(Outcome test) {
        return TestMethods.of(test.method(), CausesOfChange.class).orElseGet(() -> new CausesOfChange() {});
    }

    private static boolean hasSameResult(Outcome a, Outcome b) {
        List<OptionalDouble> old = numbers(a);
        List<OptionalDouble> now = numbers(b);
        return a.verdict().equals(b.verdict())
                && (figures(a).isPresent()
                        || a.finding().conclusion().equals(b.finding().conclusion()))
                && old.size() == now.size()
                && IntStream.range(0, old.size()).allMatch(i -> isClose(old.get(i), now.get(i)));
    }

    private static List<OptionalDouble> numbers(Outcome test) {
        List<OptionalDouble> numbers = new ArrayList<>(List.of(test.finding().adjustment()));
        figures(test).stream()
                .flatMap(figures -> Stream.concat(Stream.of(figures.n()), figures.values().stream()))
                .forEach(figure -> numbers.add(figure.map(OptionalDouble::of).orElse(OptionalDouble.empty())));
        test.finding().conversions().forEach(conversion -> numbers.add(OptionalDouble.of(conversion.rate())));
        return numbers;
    }

    /** A result may be the small difference of large figures, so it is allowed more noise than they are. */
    private static boolean isClose(OptionalDouble a, OptionalDouble b) {
        return (a.isPresent() && b.isPresent())
                ? Math.abs(a.getAsDouble() - b.getAsDouble()) <= 1e-9 * Math.abs(a.getAsDouble())
                : a.equals(b);
    }

    private static Map<String, String> definition(Outcome test) {
        Map<String, String> definition = new LinkedHashMap<>();
        test.year().ifPresent(year -> definition.put("year", String.valueOf(year)));
        definition.putAll(method(test).definition(test));
        return definition;
    }

    private List<String> causes(Outcome a, Outcome b) {
        List<String> causes = new ArrayList<>();
        Map<String, String> was = definition(a);
        definition(b).forEach((name, value) -> {
            if (!was.getOrDefault(name, value).equals(value)) {
                causes.add(name + " went from " + was.get(name) + " to " + value);
            }
        });
        List<String> firms = Stream.concat(Stream.of(b.tested()), method(b).parties(b).stream())
                .distinct()
                .toList();
        firms.forEach(id -> change(id).ifPresent(causes::add));
        Map<String, OptionalDouble> old = accepted(before, a);
        Map<String, OptionalDouble> now = accepted(after, b);
        list(causes, "comparables added", now.keySet().stream().filter(id -> !old.containsKey(id)));
        list(causes, "comparables removed", old.keySet().stream().filter(id -> !now.containsKey(id)));
        Stream<String> kept = now.keySet().stream().filter(old::containsKey);
        list(
                causes,
                "comparables with another value",
                kept.filter(id -> !isClose(requireNonNull(old.get(id)), requireNonNull(now.get(id)))));
        if (a.year().equals(b.year())
                && !a.finding().conversions().equals(b.finding().conversions())) {
            causes.add("the exchange rates differ");
        }
        boolean valued = figures(b)
                .map(figures -> figures.indicator() instanceof Indicator indicator
                        && (indicator.formula().isEmpty() || indicator == Indicator.RISK_ADJUSTED_ROE))
                .orElse(true);
        if (valued) {
            firms.forEach(id -> causes.addAll(riskChanges(id)));
        }
        List<String> settings = changedSettings.stream()
                .filter(key -> isOfRule(key, b)
                        || (key.startsWith("panel.") && key.contains(".allocate") && isSegment(b.tested()))
                        || (valued && key.startsWith("valuation.") && !key.equals("valuation.methods"))
                        || concerns(key, b.tested()))
                .toList();
        Stream<DecisionSetting> decisions = settings.stream().flatMap(key -> DecisionSetting.of(key).stream());
        list(causes, "decisions changed", decisions.map(DecisionSetting::firm).distinct());
        Stream<String> others =
                settings.stream().filter(key -> DecisionSetting.of(key).isEmpty());
        list(causes, "settings changed", others);
        if (causes.isEmpty()) {
            String then = before.run().version();
            String release = after.run().version();
            causes.add("none was found in the firm's figures, its comparables or the settings"
                    + (then.equals(release) ? "" : "; the runs are of releases " + then + " and " + release));
        }
        return causes;
    }

    private boolean isSegment(String id) {
        return after.panel().find(id).filter(Firm::isSegment).isPresent();
    }

    /** How the stored figures behind a firm's required return moved. They show the effect of peers and of market data. */
    private List<String> riskChanges(String id) {
        Map<String, Double> old = before.results().riskFigures(id);
        Map<String, Double> now = after.results().riskFigures(id);
        return Stream.concat(now.keySet().stream(), old.keySet().stream())
                .distinct()
                .filter(figure -> !Objects.equals(old.get(figure), now.get(figure)))
                .map(figure -> figure + " of " + id + " went "
                        + fromTo(Optional.ofNullable(old.get(figure)), Optional.ofNullable(now.get(figure))))
                .toList();
    }

    /** With all digits where the first four are the same. */
    private static String fromTo(Optional<Double> old, Optional<Double> now) {
        Function<Double, String> show =
                old.map(Figures::number).equals(now.map(Figures::number)) ? StoredValues::text : Figures::number;
        return "from " + old.map(show).orElse("none") + " to " + now.map(show).orElse("none");
    }

    private static boolean isOfRule(String key, Outcome test) {
        return rule(test)
                .filter(rule -> key.startsWith("rules." + rule.name() + "."))
                .isPresent();
    }

    private static Optional<Rule> rule(Outcome test) {
        return TestMethodDescriptor.of(test.method()).rule(test.method());
    }

    private boolean concerns(String key, String tested) {
        Matcher ofTest = Pattern.compile("tests\\.(\\d+)\\..*").matcher(key);
        List<ResolvedStudy.TestEntry> tests = after.study().tests();
        int index = ofTest.matches() ? Integer.parseInt(ofTest.group(1)) : tests.size();
        return index < tests.size()
                && (tests.get(index).group().isPresent()
                        || tests.get(index).firms().contains(tested));
    }

    private Optional<String> change(String id) {
        return before.panel()
                .find(id)
                .flatMap(old -> after.panel().find(id).map(now -> FirmDifference.between(old, now, Set.of())))
                .filter(change -> !change.describe().isEmpty())
                .map(change -> id + (change.restated().isEmpty() ? " changed (" : " was restated (") + change.describe()
                        + ")");
    }

    private static void list(List<String> causes, String label, Stream<String> names) {
        List<String> all = names.toList();
        if (!all.isEmpty()) {
            causes.add(label + ": " + RunSentences.some(all));
        }
    }

    static Map<String, OptionalDouble> accepted(StoredRun run, Outcome test) {
        Map<String, OptionalDouble> accepted = new TreeMap<>();
        run.scanMatrix(test, row -> {
            if (row.decision().accepted()) {
                accepted.put(row.decision().firmId(), row.decision().value());
            }
            return true;
        });
        return accepted;
    }

    static Optional<RangeFigures> figures(Outcome test) {
        return TestMethodDescriptor.of(test.method()).figures(test);
    }

    /** Tests are matched by what they ask, not by their number, which shifts when one is inserted. */
    static Map<String, Outcome> byName(StoredRun run) {
        Map<String, Outcome> tests = new LinkedHashMap<>();
        run.outcomes().stream()
                .sorted(Comparator.comparing(test -> rule(test).isEmpty()))
                .forEach(test -> {
                    String name = test.tested() + ", "
                            + TestMethodDescriptor.of(test.method()).shortTitle(test.method());
                    String unique = name;
                    for (int i = 2; tests.containsKey(unique); i++) {
                        unique = name + " (" + i + ")";
                    }
                    tests.put(unique, test);
                });
        return tests;
    }
}
