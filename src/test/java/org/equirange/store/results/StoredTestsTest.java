package org.equirange.store.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.Invented;
import org.equirange.finance.beta.Peers;
import org.equirange.finance.valuation.Valuer;
import org.equirange.method.range.localfile.Criteria;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.Market;
import org.equirange.pricing.Examiner;
import org.equirange.pricing.Finding;
import org.equirange.pricing.Firms;
import org.equirange.pricing.Outcome;
import org.equirange.pricing.amountb.AmountBFinding;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.message.Argument;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;
import org.equirange.pricing.range.RangeFinding;
import org.equirange.pricing.reward.ContractMarkup;
import org.equirange.pricing.reward.MarketReturn;
import org.equirange.pricing.reward.ProfitSplit;
import org.equirange.store.connection.Connector;
import org.equirange.store.connection.Credentials;
import org.equirange.store.connection.Database;
import org.equirange.store.connection.Location;
import org.equirange.store.table.Snapshot;
import org.equirange.store.table.SnapshotHeader;
import org.equirange.study.Study;
import org.equirange.support.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever a study's tests find comes back from the database equal, types and all. */
class StoredTestsTest {
    private static final String ODD = "O'Neil \"{0}\", \\ <b>\u0000😀";

    private static final List<String> TESTS = List.of(
            "{tested: F0, rule: [us, india, canada], working_capital: {rate: {2022: 1%, 2023: 2%, 2024: 3%}}}",
            "{group: G, indicator: [net-cost-plus, erp, risk-adjusted-roe], averaging: simple}",
            "{tested: [F1, ABSENT], comparables: {industry: all, exclude_words: [neil], revenue: {min: 950}, min_years: 2, max_loss_years: 1}}",
            "{tested: F2, comparables: {firms: [F3, F4, GONE], countries: [NO], decisions: {F5: {decision: accept, reason: Fits}}}}",
            "{tested: F3, comparables: {exclude_industry: [9], ratios: [{numerator: equity, denominator: revenue, max: 40%}]}}",
            "{tested: F1, rule: by-country, comparables: {last_year: latest, review: required, decisions: {F3: {decision: accept, reason: a, overrides: none, code: c, reviewer: r, date: d, url: u}, F4: {decision: accept, reason: b, overrides: [industry, revenue]}}}}",
            "{tested: F0, range: {lower: 1%, upper: 2%}, target: nearest, counterparty: F1, outlook: {rows: [{month: 2025-01, revenue: 80, cogs: 60, operating_profit: 9}]}}",
            "{tested: F0, method: amount-b, industry_group: 2, sovereign_rating: B}",
            "{tested: F0, method: market-return}",
            "{tested: F0, method: contract-markup, interest: 0}",
            "{tested: F0, method: co-entrepreneur, with: [F1]}",
            "{tested: F0, method: residual-split, with: [F1], routine_return: 5%, routine_base: equity, keys: {F0: 1, F1: 2}}");

    @Test
    void outcomesMatrixAndStudyRoundTrip(@TempDir Path folder) {
        Connector connector =
                new Connector(Location.parse("db", folder), new Credentials(Map.of()), Duration.ZERO, note -> {});
        Set<Class<?>> findings = new HashSet<>();
        try (Database database = connector.forWriting()) {
            for (int seed = 1; seed <= 15; seed++) {
                Random random = new Random(seed);
                Study study = Study.of(
                        List.of("p.csv"),
                        List.of(
                                "valuation.risk_free={EUR: " + (3 + random.nextInt(4)) + "%}",
                                "valuation.methods=dcf",
                                "tests="
                                        + TESTS.stream()
                                                .filter(test -> random.nextInt(4) > 0)
                                                .toList()),
                        folder);
                Snapshot snapshot = new Snapshot(1, seed);
                new SnapshotHeader(database, seed).create(1, "", "{}");
                StoredMatrix matrix = new StoredMatrix(database, snapshot, Optional.empty());
                List<MatrixRow> decided = new ArrayList<>();
                List<Outcome> outcomes = new Examiner(
                                Firms.of(firms(random)), new Valuer(study.assumptions(), Market.NONE, Peers.NONE))
                        .examine(study.tests(), (test, tested, decision) -> {
                            matrix.add(test, tested, decision);
                            decided.add(new MatrixRow(test, tested, decision, false));
                        });
                matrix.flush();
                StoredTests stored = new StoredTests(database, snapshot);
                stored.replace(study.resolved(), outcomes);

                assertThat(stored.study()).contains(study.resolved());
                assertThat(stored.outcomes()).isEqualTo(outcomes);
                assertThat(typedArguments(stored.outcomes())).isEqualTo(typedArguments(outcomes));
                List<MatrixRow> loaded = new ArrayList<>();
                outcomes.forEach(test ->
                        StoredMatrix.scan(database, snapshot, test.test(), MessageCode.TEXT::with, loaded::add));
                assertThat(loaded)
                        .isEqualTo(decided.stream()
                                .sorted(Comparator.comparingInt(MatrixRow::test))
                                .toList());
                outcomes.forEach(test -> findings.add(test.finding().getClass()));
            }
        }
        assertThat(findings)
                .contains(
                        RangeFinding.class,
                        Finding.Failure.class,
                        ProfitSplit.class,
                        MarketReturn.Result.class,
                        ContractMarkup.Result.class,
                        AmountBFinding.class);
    }

    @Test
    void anArgumentIsNeverTakenForAPlaceholder() {
        Message message = MessageCode.ATTRIBUTE_OTHER.with(ODD, "{codes}", "B");
        assertThat(RecordJson.read(RecordJson.write(message), Message.class).text())
                .isEqualTo("Its " + ODD + " {codes} is not in B");
    }

    @Test
    void onlyThisProjectsClassesAreRead() {
        assertThatThrownBy(() -> RecordJson.read("{\"type\": \"java.lang.StringBuilder\"}", Finding.class))
                .isInstanceOf(Refusal.class);
    }

    private static List<Firm> firms(Random random) {
        return IntStream.range(0, 3 + random.nextInt(25))
                .mapToObj(i -> {
                    Invented firm = Invented.firm("F" + i, 2019)
                            .with(Attribute.INDUSTRY, i % 7 == 6 ? "91" : "46")
                            .with(Attribute.GROUP, i < 2 ? "G" : "")
                            .with(Attribute.NAME, i % 5 == 4 ? ODD.replace('\0', ' ') : "")
                            .with(Field.REVENUE, random.doubles(6, 900, 1100).toArray())
                            .with(Field.EQUITY, random.doubles(6, 380, 420).toArray());
                    Stream.of(
                                    Field.OPERATING_PROFIT,
                                    Field.NET_INCOME,
                                    Field.RECEIVABLES,
                                    Field.INVENTORY,
                                    Field.PAYABLES,
                                    Field.FIXED_ASSETS,
                                    Field.OPERATING_EXPENSES)
                            .forEach(field ->
                                    firm.with(field, random.doubles(6, -10, 110).toArray()));
                    return firm.build();
                })
                .toList();
    }

    @Test
    void aMessageThatWasStoredAsTextGetsItsTypesBack() {
        Message stored = RecordJson.read(
                "{\"code\":\"FIGURE_MISSING\",\"arguments\":[\"research / revenue\",\"2021-2023\"]}", Message.class);

        assertThat(stored.values())
                .containsExactly(
                        new Argument.Quotient("research", "revenue"), new Argument.Years(new Period(2021, 2023)));
    }

    @Test
    void aStoredListKeepsTheCommasOfItsItems() {
        Message step = MessageCode.STEP_SCREEN.with("industry", List.of("Paper, pulp", "Steel"));

        assertThat(Criteria.step(RecordJson.read(RecordJson.write(step), Message.class)))
                .isEqualTo("Industry classification within Paper, pulp or Steel");
        assertThat(Criteria.step(MessageCode.STEP_SCREEN.with("include_words", List.of("nuts, bolts"))))
                .isEqualTo("Name or description mentions “nuts, bolts”");
    }

    private static List<List<Argument>> typedArguments(List<Outcome> outcomes) {
        return outcomes.stream()
                .flatMap(test -> Stream.concat(test.finding().statement().stream(), test.finding().cautions().stream()))
                .map(Message::values)
                .toList();
    }
}
