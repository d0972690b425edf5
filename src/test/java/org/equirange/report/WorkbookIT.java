package org.equirange.report;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.io.function.Uncheck;
import org.equirange.Cli;
import org.equirange.Csv;
import org.equirange.Invented;
import org.equirange.Programs;
import org.equirange.Slow;
import org.equirange.document.Strings;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
class WorkbookIT {
    private static final List<String> STRUCK = List.of("C0001", "C0002", "C0003");
    private static final String KEPT = "C0004, C0005, C0006, C0007, C0008";
    private static final Map<String, String> RANGES = Map.of(
            "n",
            "n",
            "Lower",
            "lower",
            "Median",
            "median",
            "Upper",
            "upper",
            "Tested value",
            "tested_value",
            "Verdict",
            "verdict");
    private static final Map<String, String> VALUATIONS = Map.of(
            "Status",
            "status",
            "Cash flow C",
            "fcfe",
            "Volatility σ",
            "fcfe_volatility",
            "Equity value",
            "mve",
            "Alpha",
            "alpha",
            "Risk premium",
            "erp",
            "Cost of equity",
            "cost_of_equity",
            "Return on equity",
            "roe",
            "Its volatility",
            "roe_volatility",
            "Required return",
            "required_roe");
    private static final List<String> STUDIES = List.of(
            "sample",
            "rules",
            "struck",
            "permanent",
            "book",
            "growth",
            "signs",
            "lasting",
            "below",
            "engagement",
            "matched",
            "segments");

    /** No workbook changes once it is written, and reading one is slow. */
    private static final Map<Path, Map<String, Csv>> BOOKS = new HashMap<>();

    @TempDir
    static Path folder;

    private static Cli cli;

    @BeforeAll
    static void runStudies() {
        cli = new Cli(folder);
        cli.run("run", Cli.SAMPLE_STUDY, "--out", "sample").succeeded();
        run("rules", "{}", everyRule(String.join(", ", STRUCK) + ", " + KEPT));
        run("struck", "{}", everyRule(KEPT));
        StringBuilder months = new StringBuilder("firm_id,month,kind,revenue,cogs,operating_profit,total_assets\n");
        for (int month = 1; month <= 12; month++) {
            months.append(String.format(
                    Locale.ROOT,
                    "SUB-DE,2025-%02d,%s,%d,7000000,%d,40000000\n",
                    month,
                    month < 8 ? "actual" : "forecast",
                    9_000_000 + 10_000 * (month % 5),
                    30_000 - 4000 * month));
        }
        cli.write("forecast.csv", months.toString());
        cli.write("booked.csv", months.substring(0, months.indexOf("SUB-DE,2025-08")));
        run("engagement", "{}", """
- {tested: [SUB-DE, SUB-FR], rule: [us, china, italy], working_capital: {rate: {2022: 1%, 2023: 3%, 2024: 5%}}, comparables: {last_year: 2023}}
- {tested: SUB-DE, rule: us, averaging: simple, target: 30%, counterparty: PRIN-NL}
- {tested: SUB-IE, rule: us, controlled: revenue, target: -30%}
- {tested: SUB-DE, rule: [india, oecd], indicator: gross-margin, target: upper}
- {tested: PRIN-NL, year: 2023, indicator: [erp, risk-adjusted-roe, return-on-equity], comparables: {last_year: 2022}}
- {tested: [SUB-DE, SUB-FR, SUB-IE], range: {lower: 2%, upper: 5%}, target: nearest}
- {tested: SUB-SK, indicator: net-cost-plus, years: 1, range: {lower: 9%, upper: 9%}}
- {tested: SUB-DE, rule: [us, oecd], outlook: forecast.csv, counterparty: PRIN-NL}
- {tested: SUB-DE, indicator: [operating-margin, return-on-assets], outlook: booked.csv, comparables: {last_year: latest}}
- {tested: [SUB-DE, SUB-FR, SUB-IE], method: amount-b, industry_group: {1: 60%, 3: 40%}, sovereign_rating: BB}
- {tested: SUB-SK, method: amount-b, industry_group: 2, alternative_cap: true}
""");
        runSegments();
        run("matched", "{growth: implied}", matchedOnRisk(""));
        run(
                "rematched",
                "{growth: implied}",
                matchedOnRisk(STRUCK.stream()
                        .map(id -> id + ": {decision: reject, reason: Struck}")
                        .collect(joining(", ", ", decisions: {", "}"))));
        run("permanent", "{shocks: permanent, fcfe: potential, rescale: revenue}", "[]");
        run("book", "{leverage: book, fcfe: cash-flow, rescale: none}", "[]");
        run("growth", "{risk_free: 2%, growth: 3%, fcfe: distributed}", "[]");
        cli.write("signs.csv", Invented.panelOfEverySign(150, 1, true));
        cli.write("rates.csv", Invented.panelOfEverySign(60, 2, false));
        String market = " --set valuation.correlation=0.6 --set valuation.market_volatility=10% --out ";
        cli.line("run signs.csv" + market + "signs").succeeded();
        cli.line("run signs.csv --set valuation.shocks=permanent" + market + "lasting")
                .succeeded();
        cli.line("run rates.csv --set valuation.growth.below_risk_free=2.5%" + market + "below")
                .succeeded();
    }

    @AfterAll
    static void forgetBooks() {
        BOOKS.clear();
    }

    @Test
    void cachedValuesAreTheEngines() {
        for (String study : STUDIES) {
            assertAgrees(read(workbook(study)), study);
        }
        assertThat(read(workbook("sample")).get("Summary").column("Against the run"))
                .hasSize(13)
                .containsOnly("same");
    }

    @Test
    void libreOfficeCalculatesTheEnginesValuesAndFollowsAStrike() throws IOException, InterruptedException {
        Path office = Programs.find("localc");
        List<Path> files = new ArrayList<>();
        for (String study : STUDIES) {
            files.add(Workbooks.withoutValues(workbook(study), folder.resolve(study + ".xlsx"), xml -> xml));
        }
        files.add(Workbooks.withoutValues(
                workbook("rules"), folder.resolve("edited.xlsx"), xml -> strike(xml, String.join("|", STRUCK))));
        files.add(Workbooks.withoutValues(
                workbook("rules"), folder.resolve("emptied.xlsx"), xml -> strike(xml, "C000\\d")));
        files.add(Workbooks.withoutValues(
                workbook("matched"), folder.resolve("rematched.xlsx"), xml -> strike(xml, String.join("|", STRUCK))));
        Path saved = folder.resolve("saved");
        Programs.convert(office, "xlsx", files, saved);

        for (String study : STUDIES) {
            Map<String, Csv> calculated = read(saved.resolve(study + ".xlsx"));
            assertAgrees(calculated, study);
            read(workbook(study)).forEach((name, cached) -> {
                assertThat(calculated.get(name).rows()).hasSameSizeAs(cached.rows());
                for (int i = 0; i < cached.rows().size(); i++) {
                    for (String column : cached.header()) {
                        assertSame(
                                study + " " + name + " " + i + " " + column,
                                calculated.get(name).rows().get(i).get(column),
                                cached.rows().get(i).get(column));
                    }
                }
            });
        }

        Map<String, Csv> engagement = read(saved.resolve("engagement.xlsx"));
        assertThat(cli.csv("engagement/true_ups.csv").rows())
                .hasSize(4)
                .allSatisfy(trueUp -> assertSame(
                        "price change",
                        engagement
                                .get("Ranges")
                                .where("Test", trueUp.get("test"))
                                .where("Step", "Price change")
                                .text("Value"),
                        trueUp.get("price_change")));
        assertThat(cli.csv("engagement/amount_b.csv").rows())
                .hasSize(4)
                .allSatisfy(amountB -> assertSame(
                        "Amount B",
                        engagement
                                .get("Summary")
                                .where("Test", amountB.get("test"))
                                .text("Median"),
                        amountB.get("return_on_sales")));

        assertThat(cli.csv("segments/tests.csv").column("failed")).containsOnly("false");
        Csv gaps = read(saved.resolve("segments.xlsx")).get("Segments").where("Segment", "Gap");
        assertThat(cli.csv("segments/tie_outs.csv").where("year", "2024").rows())
                .hasSizeGreaterThan(5)
                .allSatisfy(tieOut -> assertSame(
                        "gap",
                        gaps.where("Year", "2024")
                                .where(
                                        "Figure",
                                        Strings.capital(tieOut.get("field").replace('_', ' ')))
                                .text("After allocation"),
                        tieOut.get("gap")));

        // Striking three of eight gives what the engine finds with the other five, which for India is its fallback.
        assertThat(cli.csv("rules/ranges.csv").where("rule", "india").column("convention"))
                .anyMatch(text -> text.contains("percentiles"));
        assertThat(cli.csv("struck/ranges.csv").where("rule", "india").column("convention"))
                .allMatch(text -> text.contains("tolerance"));
        Csv edited = read(saved.resolve("edited.xlsx")).get("Summary");
        assertTests(edited, "struck");
        assertThat(edited.column("Against the run")).containsOnly("CHANGED");
        // Striking a comparable out matches the others on risk again, as a run without it does.
        assertTests(read(saved.resolve("rematched.xlsx")).get("Summary"), "rematched");
        assertThat(cli.csv("rematched/ranges.csv").column("median"))
                .isNotEqualTo(cli.csv("matched/ranges.csv").column("median"));
        Csv emptied = read(saved.resolve("emptied.xlsx")).get("Summary");
        assertThat(emptied.column("Verdict")).containsOnly("NO_RANGE");
        assertThat(emptied.column("Adjustment")).containsOnly("");
    }

    /** Two pools, of which one is only a line of expenses. The segments have nothing to do with the firm's own figures. */
    private static void runSegments() {
        StringBuilder rows = new StringBuilder(
                "segment,year,revenue,cogs,operating_expenses,pass_through_costs,net_income,equity,interest_expense,fixed_assets,inventory,receivables,payables\n");
        for (int year = 2018; year <= 2024; year++) {
            int step = year - 2018;
            rows.append("Trade,%d,%d,60000,15000,0,%d,9000,50,9000,8000,14000,7000\n"
                            .formatted(year, 76_000 + 300 * step, 500 + 70 * (step % 3)))
                    .append("Service,%d,%d,6000,2000,%d,%d,2000,10,900,100,1500,700\n"
                            .formatted(year, 8_500 + 40 * step, 3000 + step, 200 + 30 * (step % 4)))
                    .append("Shared,%d,,,%d,,-400,,,2000,,,\n".formatted(year, 600 + 10 * step))
                    .append("Rent,%d,50,20,100,,-50,,,,,,\n".formatted(year));
        }
        cli.write("segments.csv", rows.toString());
        cli.write("segments.yaml", """
                panel:
                  files: ['@/statements.csv', '@/companies.csv', {file: segments.csv, firm: SUB-DE, unit: thousands,
                    allocate: [{segment: Shared, by: revenue}, {segment: Rent, by: {Trade: 70%, Service: 30%}}]}]
                tests:
                  - {tested: SUB-DE/Trade, rule: [oecd, us], working_capital: {rate: 4%}}
                  - {tested: SUB-DE/Trade, method: amount-b, industry_group: 2}
                  - {tested: SUB-DE/Service, indicator: [net-cost-plus, gross-markup], rule: [oecd, india]}
                  - {tested: SUB-DE/Service, method: contract-markup}
                  - {tested: SUB-DE/Service, method: contract-markup, comparables: {industry: 46}}
                """.replace("@", Cli.SAMPLE.toString()));
        cli.line("run segments.yaml --out segments").succeeded();
    }

    private static String matchedOnRisk(String decisions) {
        return """
        - {tested: SUB-DE, rule: [oecd, us], working_capital: {rate: 4%}, comparables: {risk: low@}}
        - {tested: SUB-DE, indicator: berry-ratio, comparables: {risk: medium, last_year: 2023@}}
        - {tested: SUB-FR, indicator: return-on-assets, averaging: simple, comparables: {risk: high@}}
        - {tested: SUB-FR, indicator: [operating-margin, return-on-equity], comparables: {risk: own@}}
        - {tested: SUB-DE, method: contract-markup, rule: [oecd, us], interest: 1000, comparables: {risk: own@}}
        - {tested: SUB-SK, method: contract-markup, equity: 9000000, comparables: {industry: 28@}}
        - {tested: SUB-SK, method: contract-markup}
        - {tested: PRIN-NL, method: market-return}
        """.replace("@", decisions);
    }

    private static String everyRule(String comparables) {
        return """
                - {tested: SUB-DE, rule: [us, us-full, oecd, india, germany, mexico, malaysia, vietnam, canada, exclusive, china, italy], working_capital: {rate: 4%}, @}
                - {tested: SUB-DE, rule: india, controlled: revenue, averaging: simple, @}
                - {tested: SUB-DE, rule: [india, yearly], indicator: net-cost-plus, controlled: costs, tested_on: year, @}
                - {tested: PRIN-NL, rule: india, indicator: [gross-margin, gross-markup, berry-ratio, return-on-assets, return-on-operating-assets,
                    return-on-capital-employed, return-on-equity, risk-adjusted-roe, erp, cost-of-equity], @}
                """.replace("@", "comparables: {firms: [" + comparables + "]}");
    }

    private static void run(String name, String valuation, String tests) {
        cli.write(
                name + ".yaml",
                """
                panel: {files: ['@/statements.csv', '@/companies.csv']}
                market: {returns: '@/market.csv', prices: '@/prices.csv'}
                rules:
                  exclusive: {like: oecd, percentile: type-6}
                  yearly: {like: us, target: midpoint}
                """.replace("@", Cli.SAMPLE.toString()) + "valuation: " + valuation + "\ntests:\n" + tests.indent(2));
        cli.line("run " + name + ".yaml --out " + name).succeeded();
    }

    private static Map<String, Csv> read(Path file) {
        return BOOKS.computeIfAbsent(file, unread -> Uncheck.apply(Workbooks::read, unread));
    }

    private static Path workbook(String study) {
        return folder.resolve(study).resolve("study.xlsx");
    }

    /** Turns "yes" to "no" on the rows of these firms. */
    private static String strike(String xml, String firms) {
        return xml.replaceAll(
                "(>(?:" + firms
                        + ")</t></is></c><c r=\"D\\d+\"[^>]*><is><t[^>]*>[^<]*</t></is></c><c[^>]*><is><t[^>]*>)yes<",
                "$1no<");
    }

    private static void assertAgrees(Map<String, Csv> book, String study) {
        if (!book.get("Summary").rows().isEmpty()) {
            assertTests(book.get("Summary"), study);
            assertThat(book.get("Summary").column("Against the run")).containsOnly("same");
        }
        Csv engine = cli.csv(study + "/valuations.csv");
        assertThat(book.get("Valuations").rows()).isNotEmpty();
        for (Map<String, String> row : book.get("Valuations").rows()) {
            Csv firm = engine.where("firm_id", row.get("Firm"));
            if (!row.get("Year").equals(firm.text("year"))) {
                // A valuation as of an earlier tested year, which only the test's result shows.
                continue;
            }
            VALUATIONS.forEach((header, column) ->
                    assertSame(study + " " + row.get("Firm") + " " + column, row.get(header), firm.text(column)));
        }
    }

    private static void assertTests(Csv summary, String study) {
        assertThat(summary.column("Test"))
                .isEqualTo(cli.csv(study + "/tests.csv").column("test"));
        for (Map<String, String> test : cli.csv(study + "/tests.csv").rows()) {
            assertSame(
                    study + " " + test,
                    summary.where("Test", test.get("test")).text("Adjustment"),
                    test.get("adjustment"));
        }
        for (Map<String, String> range : cli.csv(study + "/ranges.csv").rows()) {
            Csv row = summary.where("Test", range.get("test"));
            RANGES.forEach((header, column) -> assertSame(
                    study + " " + range.get("test") + " " + column,
                    row.text(header),
                    column.equals("n") && range.get("convention").equals("as given") ? "" : range.get(column)));
        }
    }

    private static void assertSame(String what, String actual, String expected) {
        if (!actual.equals(expected)) {
            assertThat(List.of(actual, expected)).as(what).allMatch(text -> text.matches("-?[\\d.]+(E[-+]?\\d+)?"));
            double number = Double.parseDouble(expected);
            assertThat(Double.parseDouble(actual))
                    .as(what)
                    .isCloseTo(number, within(1e-9 * Math.max(1, Math.abs(number))));
        }
    }
}
