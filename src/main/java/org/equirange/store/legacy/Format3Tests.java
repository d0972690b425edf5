package org.equirange.store.legacy;

import static java.util.stream.Collectors.groupingBy;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.finance.catalog.PeersMethod;
import org.equirange.finance.lutz.Edition;
import org.equirange.finance.stats.Interval;
import org.equirange.finance.stats.Percentile;
import org.equirange.finance.valuation.Valuation;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.pricing.Finding;
import org.equirange.pricing.Method;
import org.equirange.pricing.Outcome;
import org.equirange.pricing.Request;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;
import org.equirange.pricing.range.Firmness;
import org.equirange.pricing.range.Range;
import org.equirange.pricing.range.RangeFinding;
import org.equirange.pricing.reward.ContractMarkup;
import org.equirange.pricing.reward.MarketReturn;
import org.equirange.pricing.reward.ProfitSplit;
import org.equirange.pricing.reward.RequiredFlow;
import org.equirange.pricing.search.FunnelStep;
import org.equirange.store.connection.Database;
import org.equirange.store.panel.StoredPanel;
import org.equirange.store.results.TestTables;
import org.equirange.store.table.Row;
import org.equirange.store.table.Snapshot;
import org.equirange.study.Calculation;
import org.equirange.study.ResolvedStudy;
import org.equirange.study.Rules;
import org.equirange.study.Study;
import org.equirange.support.Json;

/**
 * Rebuilds the study and the typed outcomes of a run of database format 2 or 3, which has only flat rows and sentences. This is the one
 * place that takes a stored sentence apart. A sentence that it cannot match stays as plain text.
 */
public final class Format3Tests {
    private static final Map<MessageCode, Pattern> SENTENCES = new ConcurrentHashMap<>();

    private final StoredPanel panel;
    private final Study study;
    private final Map<String, Map<Long, List<Row>>> rowsByTest = new HashMap<>();

    public Format3Tests(Database database, Snapshot snapshot, String settingsJson) {
        panel = new StoredPanel(database, snapshot);
        Map<?, ?> settings = Json.parseObject(settingsJson);
        settings.remove("panel");
        study = Study.stored(settings, Rules.shipped(Format3Tests.class, "rules-format-3.yaml"));
    }

    /** Those formats stored only a study's settings, without the rules, and {@code all} did not yet include {@code peers}. */
    public ResolvedStudy study() {
        ResolvedStudy now = study.resolved();
        return new ResolvedStudy(
                now.name(),
                now.assumptions().with(Edition.FIRST),
                now.valuationMethods().stream()
                        .filter(key -> !key.equals(PeersMethod.NAME))
                        .toList(),
                now.terms(),
                now.rules(),
                now.tests(),
                now.csv(),
                now.valuesEveryYear(),
                now.hasYields(),
                now.documentation(),
                Calculation.V1,
                List.of(),
                List.of());
    }

    public List<Outcome> outcomes() {
        List<Row> tests = TestTables.TESTS.all(panel.database(), panel.snapshot());
        List<Method> methods = methods(tests);
        return tests.stream()
                .map(test -> new Outcome(
                        test.integer("test"),
                        test.text("tested"),
                        test.optionalWhole("year"),
                        methods.get(test.integer("test") - 1),
                        finding(test),
                        panel.find(test.text("tested"))
                                .map(firm -> firm.text(Attribute.CURRENCY))
                                .orElse("")))
                .toList();
    }

    /** The reason of a row of the accept/reject matrix. */
    public static Message reason(String sentence) {
        return match(
                sentence,
                MessageCode.REVIEWED,
                MessageCode.PASSED,
                MessageCode.NAMED,
                MessageCode.TESTED_FIRM,
                MessageCode.IN_GROUP,
                MessageCode.INDUSTRY_OTHER,
                MessageCode.INDUSTRY_EXCLUDED);
    }

    /** Each test's method, by the order in which that release numbered the tests. */
    private List<Method> methods(List<Row> tests) {
        List<Method> methods = new ArrayList<>();
        for (Request request : study.tests()) {
            Set<String> seen = new HashSet<>(request.firms());
            seen.forEach(id -> methods.addAll(request.methods()));
            while (request.group().isPresent() && methods.size() < tests.size()) {
                String next = tests.get(methods.size()).text("tested");
                if (!panel.find(next).map(firm -> firm.text(Attribute.GROUP)).equals(request.group())
                        || !seen.add(next)) {
                    break;
                }
                methods.addAll(request.methods());
            }
            if (seen.isEmpty()) {
                methods.addAll(request.methods());
            }
        }
        return methods;
    }

    private Finding finding(Row test) {
        List<Row> shares = rows("splits", test);
        if (!shares.isEmpty()) {
            return split(shares);
        }
        return Stream.<Stream<Finding>>of(
                        rows("ranges", test).stream()
                                .filter(row -> row.get("tested_value") != null)
                                .map(this::rangeFinding),
                        rows("market_returns", test).stream()
                                .map(row -> new MarketReturn.Result(
                                        required(row), row.require("fcfe"), row.number("value_to_equity"))),
                        rows("contract_markups", test).stream()
                                .map(row -> new ContractMarkup.Result(
                                        required(row),
                                        row.require("interest"),
                                        row.require("costs"),
                                        tested(row)
                                                .figure(Field.OPERATING_PROFIT, row.integer("year"))
                                                .orElseThrow())))
                .flatMap(findings -> findings)
                .findFirst()
                .orElse(new Finding.Failure(test.text("conclusion")));
    }

    private RangeFinding rangeFinding(Row row) {
        return new RangeFinding(
                new Period(row.integer("first_year"), row.integer("year")),
                row.integer("n"),
                row.require("tested_value"),
                range(row, ""),
                range(row, "unadjusted_"),
                row.optional("target"),
                row.optional("adjustment"),
                row.number("distance").map(distance -> firmness(row, distance)),
                rows("range_years", row).stream()
                        .map(year -> new RangeFinding.Year(
                                year.integer("year"), year.integer("n"), range(year, ""), year.number("tested_value")))
                        .toList(),
                rows("funnel", row).stream()
                        .map(step -> new FunnelStep(
                                step(step.text("screen")), step.whole("removed"), step.whole("remaining")))
                        .toList(),
                statement(row.text("message")),
                row.get("warnings") == null ? List.of() : List.of(MessageCode.TEXT.with(row.text("warnings"))),
                Optional.empty(),
                OptionalDouble.empty(),
                Optional.empty());
    }

    private static Optional<Range> range(Row row, String prefix) {
        return row.number(prefix + "lower")
                .map(lower -> new Range(
                        row.integer("n"), lower, row.require(prefix + "median"), row.require(prefix + "upper")));
    }

    private static Firmness firmness(Row row, double distance) {
        return new Firmness(
                distance,
                items(row.text("decisive_firms")),
                Stream.of(Percentile.values())
                        .filter(type -> items(row.text("reversing_conventions")).contains(type.key()))
                        .toList(),
                new Interval(row.require("lower_ci_low"), row.require("lower_ci_high")),
                new Interval(row.require("upper_ci_low"), row.require("upper_ci_high")),
                row.require("bootstrap_agreement"),
                row.integer("decisive_count"));
    }

    /** The rates were not stored with the test, so they come from the stored figures and settings. */
    private RequiredFlow required(Row row) {
        Valuation valuation = panel.valuer(study.assumptions()).valueAt(tested(row), row.integer("year"));
        return new RequiredFlow(
                row.require("equity"), row.require("volatility"), row.require("alpha"), valuation.rates());
    }

    private static ProfitSplit split(List<Row> rows) {
        List<ProfitSplit.Share> shares = rows.stream().map(Format3Tests::share).toList();
        Stream<BigDecimal> profits =
                shares.stream().map(share -> BigDecimal.valueOf(share.claim().actual()));
        return new ProfitSplit(profits.reduce(BigDecimal.ZERO, BigDecimal::add), shares);
    }

    private static ProfitSplit.Share share(Row row) {
        double key = row.require("residual_key");
        ProfitSplit.Claim claim = new ProfitSplit.Claim(
                row.text("firm_id"), row.require("actual_profit"), row.require("first_claim"), key);
        return new ProfitSplit.Share(claim, key, BigDecimal.valueOf(row.require("share")));
    }

    private Firm tested(Row row) {
        return panel.find(row.text("tested")).orElseThrow();
    }

    private List<Row> rows(String table, Row test) {
        return rowsByTest
                .computeIfAbsent(
                        table,
                        name -> TestTables.named(name).all(panel.database(), panel.snapshot()).stream()
                                .collect(groupingBy(row -> row.whole("test"))))
                .getOrDefault(test.whole("test"), List.of());
    }

    private static Message step(String label) {
        return label.startsWith("ratios: ")
                ? new Message(MessageCode.STEP_RATIO, List.of(label.split("(?<=^ratios): | (?=at |from )", 3)))
                : match(label, MessageCode.STEP_REVIEW, MessageCode.STEP_SCREEN, MessageCode.STEP_INDICATOR);
    }

    /** The placement, then the rest. */
    private static List<Message> statement(String conclusion) {
        String[] parts = conclusion.split("(?<= comparables\\)\\.) ", 2);
        return Stream.of(parts)
                .map(part -> match(part, MessageCode.PLACED, MessageCode.PLACED_UNDATED))
                .toList();
    }

    /** The first of these codes whose words give the sentence back. */
    private static Message match(String sentence, MessageCode... codes) {
        for (MessageCode code : codes) {
            Matcher matcher = SENTENCES
                    .computeIfAbsent(
                            code,
                            key -> Pattern.compile(
                                    Pattern.quote(code.template()).replaceAll("\\{\\w+}", "\\\\E(.*?)\\\\Q"),
                                    Pattern.DOTALL))
                    .matcher(sentence);
            if (matcher.matches()) {
                IntStream groups = IntStream.rangeClosed(1, matcher.groupCount());
                return new Message(code, groups.mapToObj(matcher::group).toList());
            }
        }
        return MessageCode.TEXT.with(sentence);
    }

    private static List<String> items(String list) {
        return list.isEmpty() ? List.of() : List.of(list.split(", ", -1));
    }
}
