package org.equirange.app.inspect;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.equirange.finance.cashflow.Window;
import org.equirange.finance.valuation.Assumptions;
import org.equirange.panel.ExchangeRates;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Period;
import org.equirange.read.Problem;
import org.equirange.read.SourceColumn;
import org.equirange.read.evidence.ParseResult;
import org.equirange.read.pipeline.PanelReader;
import org.equirange.read.plan.PanelPlan;
import org.equirange.report.model.RunSentences;
import org.equirange.support.Refusal;

/** What reading a panel finds, without storing anything. */
public final class Inspection {
    private static final int MAX_EXAMPLES = 2;

    private final ParseResult parsed;
    private final Map<Problem.Code, Long> problemCounts = new EnumMap<>(Problem.Code.class);
    private final Map<Problem.Code, List<Problem>> examples = new EnumMap<>(Problem.Code.class);
    private final Map<Need, Long> firmsByNeed = new LinkedHashMap<>();
    private final Map<Integer, Long> firmsByFlows = new TreeMap<>();
    private long fields;
    private long firms;
    private long segments;
    private long rowsUsed;
    private int firstYear = Integer.MAX_VALUE;
    private int lastYear;
    private String exampleFirm = "";

    public Inspection(PanelPlan plan, Assumptions assumptions) {
        this(plan, assumptions, firm -> {});
    }

    /** Also offers each firm as it is read. */
    public Inspection(PanelPlan plan, Assumptions assumptions, Consumer<Firm> each) {
        this(plan, assumptions, ExchangeRates.NONE, each);
    }

    public Inspection(PanelPlan plan, Assumptions assumptions, ExchangeRates rates, Consumer<Firm> each) {
        Need.all(assumptions).forEach(need -> firmsByNeed.put(need, 0L));
        try (PanelReader reader = new PanelReader(plan, Comparator.naturalOrder(), rows -> {})) {
            parsed = reader.parsed();
            reader.forEach(rates, item -> {
                rowsUsed += item.rowsUsed();
                item.problems().forEach(this::count);
                item.firm().ifPresent(each.andThen(firm -> count(firm, assumptions)));
            });
        }
    }

    public List<SourceColumn> columns() {
        return parsed.columns();
    }

    private void count(Problem problem) {
        if (problemCounts.merge(problem.code(), 1L, Long::sum) <= MAX_EXAMPLES || isRemark(problem)) {
            examples.computeIfAbsent(problem.code(), code -> new ArrayList<>()).add(problem);
        }
    }

    /** What is said of a whole column or table is always shown. */
    private static boolean isRemark(Problem problem) {
        return problem.firmId().isEmpty()
                && !problem.dropped()
                && !problem.code().isFault();
    }

    private void count(Firm firm, Assumptions assumptions) {
        if (firm.isSegment()) {
            segments++;
        } else {
            firms++;
        }
        for (FirmYear year : firm.years()) {
            firstYear = Math.min(firstYear, year.year());
            lastYear = Math.max(lastYear, year.year());
            fields |= year.reported();
            year.derivations().forEach(identity -> fields |= identity.result().bit());
        }
        firm.latestYear().ifPresent(latest -> {
            int year = assumptions.year().orElse(latest);
            firmsByNeed.replaceAll((need, count) -> count + (need.isMet().test(firm, year) ? 1 : 0));
            firmsByFlows.merge(assumptions.window().flows(firm, year, 0).size(), 1L, Long::sum);
            exampleFirm = exampleFirm.isEmpty() ? firm.id() : exampleFirm;
        });
    }

    ParseResult parsed() {
        return parsed;
    }

    Map<Problem.Code, Long> problemCounts() {
        return problemCounts;
    }

    List<Problem> examples(Problem.Code code) {
        return examples.getOrDefault(code, List.of());
    }

    /** For how many firms each result can be had. */
    Map<Need, Long> firmsByNeed() {
        return firmsByNeed;
    }

    /** Whether any firm has enough for this {@link Need#result}. */
    boolean gives(String result) {
        return firmsByNeed.entrySet().stream()
                .anyMatch(need -> need.getKey().result().equals(result) && need.getValue() > 0);
    }

    /** Those that the figures give for at least one firm. */
    public List<Indicator> indicators() {
        return Stream.of(Indicator.values())
                .filter(indicator -> gives(indicator.key()))
                .toList();
    }

    long firms() {
        return firms;
    }

    /** Such as "300 firms and 2 segments, 2017-2024". */
    String extent() {
        return RunSentences.firmsAndSegments(firms, segments)
                + years().map(years -> ", " + years.label()).orElse("");
    }

    boolean hasSegments() {
        return segments > 0;
    }

    long rowsUsed() {
        return rowsUsed;
    }

    String exampleFirm() {
        return exampleFirm;
    }

    Optional<Period> years() {
        return lastYear == 0 ? Optional.empty() : Optional.of(new Period(firstYear, lastYear));
    }

    boolean has(Field field) {
        return (fields & field.bit()) != 0;
    }

    /** The most years of cash flow that at least half of the firms have. */
    int typicalFlows() {
        long atLeast = firmsByFlows.values().stream().mapToLong(Long::longValue).sum();
        long half = (atLeast + 1) / 2;
        int typical = 0;
        for (Map.Entry<Integer, Long> entry : firmsByFlows.entrySet()) {
            typical = atLeast >= half ? entry.getKey() : typical;
            atLeast -= entry.getValue();
        }
        return typical;
    }

    /** Why a run on these files would be refused, if it would. */
    public Optional<Refusal> objection() {
        return parsed.objection().or(() -> lastYear == 0 ? Optional.of(parsed.noUsableRow()) : Optional.empty());
    }

    /** What is missing for a result, and how to mend that; "" if nothing is. */
    String remedy(Need need, Window window) {
        List<String> missing = need.fields().stream()
                .filter(field -> !has(field))
                .map(Field::key)
                .toList();
        if (firmsByNeed.getOrDefault(need, 0L) * 2 >= firms + segments) {
            return "";
        }
        if (!missing.isEmpty()) {
            return "no " + String.join(", ", missing) + ": export it, or set panel.columns." + missing.get(0);
        }
        if (need.fields().isEmpty()) {
            return "no industry: add a file with it, set panel.columns.industry, or name comparables";
        }
        boolean shorter = need.result().equals(Need.valuationUnder(window.fcfe())) && typicalFlows() >= 2;
        return shorter
                ? "most firms have " + typicalFlows() + " years of flow: set valuation.min_years=" + typicalFlows()
                : "too few years, or gaps in the fields it needs";
    }
}
