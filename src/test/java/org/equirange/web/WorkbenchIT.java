package org.equirange.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.equirange.web.Screens.links;
import static org.equirange.web.Screens.text;
import static org.equirange.web.Screens.value;

import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.Cli;
import org.equirange.support.Sha256;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;

/** The steps of an engagement as requests, on invented studies. Each test has a study file of its own. */
class WorkbenchIT {
    private static final String PANEL = """
            firm_id,name,industry,country,year,revenue,operating_profit,research
            A,Alpha,4669,DE,2024,100,2,1
            B,Beta,4669,DE,2024,100,4,1
            C,Gamma,4651,AT,2024,100,6,1
            D,Delta,4651,AT,2024,100,8,1
            E,Epsilon,4651,AT,2024,100,9,
            F,Zeta,4651,FR,2024,100,9,1
            G,Eta,2813,DE,2024,100,9,1
            H,Theta,4669,DE,2024,100,,1
            """;
    private static final String STUDY = """
            # The partner's remark
            panel: {files: [panel.csv], currency: EUR}
            entities:
              SUB: {name: Tested Ltd, currency: EUR, industry: "4669", figures: {2024: {revenue: 1000, operating_profit: 10}}}
              TWO: {name: Second Ltd, currency: EUR, figures: {2024: {revenue: 1000, operating_profit: 50}}}
            tests:
              - tested: SUB
                years: 1    # as agreed
                comparables:
                  industry: [46]
                  countries: [DE, AT]
                  ratios: [{numerator: research, denominator: revenue, max: 5%}]
            """;

    @TempDir
    static Path folder;

    private static Cli cli;
    private static Served server;

    private String study;

    @BeforeAll
    static void start() {
        cli = new Cli(folder);
        cli.write("panel.csv", PANEL);
        server = new Served(folder);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @BeforeEach
    void newStudy(TestInfo test) {
        study = test.getTestMethod().orElseThrow().getName() + ".yaml";
        cli.write(study, STUDY);
    }

    @Test
    void everyRouteHasTheGuardsAndOpensNothingOutside() {
        List<String> both = List.of("files", "entity", "accounts", "test", "text", "next-year", "candidates", "rows");
        List<String> gets = List.of("entities", "tests", "removed", "reviews", "runs");
        List<String> posts = List.of("change-files", "change-entity", "change-tests", "settle", "keep");
        String query =
                "?file=../outside.yaml&id=SUB&item=0&step=1&action=remove&entry=0&version=1&key=k&reason=r&name=n&text=t";
        Function<String, HttpRequest.Builder> post =
                path -> server.request(path).POST(HttpRequest.BodyPublishers.noBody());
        for (String route : Stream.of(both, gets, posts, List.of("new", "sample", "quit", "template", "htmx.js"))
                .flatMap(List::stream)
                .toList()) {
            assertThat(server.send(post.apply("/" + route)).statusCode())
                    .as(route)
                    .isEqualTo(403);
            assertThat(server.send(post.apply(route).header("Origin", "https://other.example"))
                            .statusCode())
                    .as(route)
                    .isEqualTo(403);
        }
        Stream.concat(both.stream(), gets.stream())
                .forEach(route ->
                        assertThat(text(server.get(route + query))).as(route).contains("outside the folder"));
        Stream.concat(both.stream(), posts.stream())
                .forEach(route -> assertThat(text(server.send(post.apply(route + query))))
                        .as(route)
                        .contains("outside the folder"));
        assertThat(text(server.post("new", "name", "away", "files", "../outside.csv")))
                .contains("outside the folder");
        assertThat(text(server.upload(address("change-files", "action", "add"), Map.of("../x.csv", PANEL))))
                .contains("outside the folder");
        assertThat(server.get("study", "file", study, "then", "https://other.example/review?")
                        .statusCode())
                .isEqualTo(200);
    }

    @Test
    void fiveHundredFilesAreAddedUnderTheirNamesReplacedAndRemoved() {
        study = "many/study.yaml";
        cli.write(study, "name: many\n");
        Map<String, String> files = new TreeMap<>();
        IntStream.range(0, 500)
                .forEach(i -> files.put(
                        "Müller [%03d] & Söhne.csv".formatted(i), "firm_id,year,revenue\nF" + i + ",2024,5\n"));
        assertThat(text(server.follow(server.upload(address("change-files", "action", "add"), files))))
                .contains("500 firms, 2024", "Müller [499] & Söhne.csv");

        HttpResponse<String> replaced = server.follow(server.upload(
                address("change-files", "action", "add"),
                Map.of("Müller [000] & Söhne.csv", "firm_id,year,revenue\nF0,2023,5\n")));
        assertThat(text(replaced)).contains("500 firms, 2023-2024", "upload-2/Müller [000] & Söhne.csv");
        assertThat(cli.read("many/Müller [000] & Söhne.csv")).contains("2024");

        String version = value(replaced, "version");
        assertThat(text(server.follow(server.post(
                        address("change-files"), "action", "remove", "version", version, "item", 0, "item", 7))))
                .contains("498 firms, 2024");
        assertThat(text(server.post(address("change-files"), "action", "remove", "version", version, "item", 1)))
                .contains("changed elsewhere", "498 firms");
    }

    @Test
    void aReplacedStatementStillNamesItsFirm() {
        String statement = "Income statement,2024,2023\nSales,%d,800\nOperating profit,69,50\n";
        server.follow(server.upload(
                address("change-files", "action", "add"),
                Map.of("ACME_income_statement.csv", statement.formatted(900))));
        server.follow(server.upload(
                address("change-files", "action", "add"),
                Map.of("ACME_income_statement.csv", statement.formatted(690))));

        assertThat(server.post(
                                address("test", "party", "ACME", "given", true),
                                "action",
                                "draft",
                                "years",
                                "1",
                                "range.lower",
                                "1%",
                                "range.upper",
                                "2%")
                        .body())
                .contains("10.00%");
    }

    @Test
    void aTypedYearStandsInTheColumnInWhichItEnds() {
        HttpResponse<String> grid = save(address("entity", "id", "TWO"), "year_end", "03-31", "2024.cogs", "600");
        // Revenue of 1,000 less this cost.
        assertThat(grid.body())
                .contains("name=\"2024.gross_profit\" value=\"\" placeholder=\"400\"")
                .containsOnlyOnce("placeholder=\"400\"");
    }

    @Test
    void aRefusedExportIsMendedByChoosingItsColumns() {
        cli.write("foreign.csv", "Kto,Rok,Trzby\nX,2024,1\nY,2024,2\n");
        cli.write(study, "panel: {files: [foreign.csv]}\n");
        assertThat(text(server.get(address("files"))))
                .contains("cannot be used yet", "Kto", "Trzby")
                .doesNotContain("--set", "panel.");
        assertThat(text(server.post(address("files"), "column:Kto", "firm_id", "column:Rok", "firm_id")))
                .contains("The column \"Kto\" is read as this already");
        assertThat(text(server.follow(server.post(
                        address("files"), "column:Kto", "firm_id", "column:Rok", "year", "column:Trzby", "revenue"))))
                .contains("2 firms, 2024");
    }

    @Test
    void whatIsTypedOutlastsAnErrorAndTheServerAndOnlySavingChangesTheStudy() {
        String test = address("test", "entry", 0);
        assertThat(server.post(test, "action", "draft", "exclude_words", "<i>half")
                        .body())
                .contains("not saved in the study yet")
                .doesNotContain("<i>half");
        HttpResponse<String> refused = server.post(test, "exclude_words", "<i>half", "min_years", "many");
        assertThat(refused.statusCode()).isEqualTo(400);
        assertThat(refused.body())
                .containsPattern("f-min_years-note[^>]*complaint\">&quot;many&quot; is not a whole number");
        assertThat(cli.read(study)).isEqualTo(STUDY);
        try (Served later = new Served(folder)) {
            assertThat(text(later.get(address("study")))).contains("not saved, so no run has them: Test 1");
            HttpResponse<String> reopened = later.get(test);
            assertThat(value(reopened, "exclude_words")).isEqualTo("<i>half");
            assertThat(value(reopened, "min_years")).isEqualTo("many");
            later.follow(later.post(test, "action", "discard"));
        }
        assertThat(value(server.get(test), "min_years")).isEmpty();
        assertThat(text(server.get(address("study")))).doesNotContain("not saved");
    }

    @Test
    void aSecondTabOverwritesNothingUnseenAndCommentsStay() {
        String test = address("test", "entry", 0);
        String seen = value(server.get(test), "seen");
        server.follow(server.post(test, "seen", seen, "years", "2", "min_years", ""));

        HttpResponse<String> overtaken = server.post(test, "seen", seen, "years", "1", "min_years", "1");
        assertThat(text(overtaken))
                .contains("Someone has changed the study", "“Years to average”", "Nothing was saved yet");
        assertThat(List.of(value(overtaken, "years"), value(overtaken, "min_years")))
                .containsExactly("2", "1");

        server.follow(server.post(test, "seen", value(overtaken, "seen"), "years", "2", "min_years", "1"));
        assertThat(cli.read(study)).isEqualTo(STUDY.replace("years: 1 ", "years: 2 ") + "      min_years: 1\n");
    }

    @Test
    void ratiosAreAddedChangedAndRemoved() {
        String test = address("test", "entry", 0);
        assertThat(server.post(test, "ratios.1.numerator", "inventory").body())
                .containsPattern("f-ratios.1.denominator-note[^>]*complaint\">Choose one");
        server.follow(server.post(
                test,
                "ratios.0.numerator",
                "",
                "ratios.0.denominator",
                "",
                "ratios.0.max",
                "",
                "ratios.1.numerator",
                "inventory",
                "ratios.1.denominator",
                "revenue",
                "ratios.1.min",
                "1%",
                "ratios.1.missing",
                "keep"));
        assertThat(cli.read(study)).contains("inventory", "keep").doesNotContain("research");
        server.follow(server.post(test, "ratios.0.numerator", "", "ratios.0.denominator", "", "ratios.0.min", ""));
        assertThat(cli.read(study)).doesNotContain("ratios");
    }

    @Test
    void eachStepOfTheFunnelOpensTheFirmsThatItRemoved() {
        cli.write(
                study,
                STUDY
                        + "      decisions: {A: {decision: reject, reason: Retails}, F: {decision: accept, reason: Alike, overrides: countries}}\n");
        List<String> names = List.of(
                "Tested Ltd", "Second Ltd", "Alpha", "Beta", "Gamma", "Delta", "Epsilon", "Zeta", "Eta ", "Theta");
        List<List<String>> removed = links(server.get(address("test", "entry", 0)), "removed").stream()
                .map(link -> text(server.get(link)))
                .map(text -> names.stream().filter(text::contains).toList())
                .toList();
        assertThat(removed)
                .containsExactly(
                        List.of("Tested Ltd", "Second Ltd"),
                        List.of("Eta "),
                        List.of("Zeta"),
                        List.of("Epsilon"),
                        List.of("Theta"),
                        List.of("Zeta"),
                        List.of("Alpha"));
    }

    @Test
    void aTestIsCopiedSharedGivenItsOwnSearchAgainAndRemoved() {
        cli.write("copied.csv", "firm_id,decision,reason\nA,reject,Retails\n");
        cli.write(study, STUDY + "      decisions: copied.csv\n");
        // Type 7 quartiles of 4, 6 and 8 percent.
        assertThat(text(changeTests("copy", 0, ""))).contains("Test 2", "5.00% to 7.00%");
        assertThat(cli.read("copied-2.csv")).isEqualTo(cli.read("copied.csv"));

        assertThat(text(changeTests("use-search", 1, "test:0")))
                .contains("“Search for Tested Ltd”", "also applies to 1 other test");
        server.follow(server.post(address("test", "entry", 1), "tested", "TWO", "countries", "AT"));
        assertThat(value(server.get(address("test", "entry", 0)), "countries")).isEqualTo("AT");

        changeTests("use-search", 1, "");
        server.follow(server.post(address("test", "entry", 1), "countries", "EU"));
        assertThat(value(server.get(address("test", "entry", 0)), "countries")).isEqualTo("AT");

        server.post(address("test", "entry", 1), "action", "draft", "exclude_words", "begun");
        changeTests("remove", 0, "");
        HttpResponse<String> left = server.get(address("test", "entry", 0));
        assertThat(List.of(value(left, "countries"), value(left, "exclude_words")))
                .containsExactly("EU", "begun");
        assertThat(cli.read(study)).contains("# The partner's remark", "# as agreed");
    }

    @Test
    void aBlindReviewHidesProfitsAndTheRangeUntilAllAreDecided() {
        server.follow(server.post(address("test", "entry", 0), "blind", "true"));
        cli.run("run", study).succeeded();
        String review = address("review", "entry", 0, "firm", "SUB");
        List<String> screens = List.of(
                review, review.replaceFirst("review", "candidates"), address("test", "entry", 0), address("study"));
        for (String screen : screens) {
            assertThat(text(server.get(screen)))
                    .as(screen)
                    .containsIgnoringCase("blind")
                    .doesNotContain("3.50%", "2.00%", "Operating profit 2");
        }
        assertThat(server.get(address("study")).body())
                .doesNotContain("href=\"report", "href=\"download", "local-file");
        for (String firm : List.of("A", "B", "C", "D")) {
            server.post(review, "at", firm, "seen", "none", "action", "accept");
        }
        cli.run("run", study).succeeded();
        assertThat(server.get(address("study")).body()).contains("href=\"report", "href=\"download", "local-file");
        // Type 7 quartiles of 2, 4, 6 and 8 percent.
        screens.forEach(
                screen -> assertThat(text(server.get(screen))).as(screen).contains("3.50% to 6.50%"));
    }

    @Test
    void aTestTakesAGivenRangeAndTheOtherMethodsHaveForms() {
        assertThat(text(save(
                        address("test", "party", "TWO", "given", true),
                        "years",
                        "1",
                        "range.lower",
                        "6%",
                        "range.upper",
                        "8%")))
                .contains("given range");
        assertThat(text(server.get(address("test", "entry", 1))))
                .contains("+20")
                .doesNotContain("Screens");
        assertThat(text(server.post(
                        address("test", "party", "SUB", "kind", "amount-b"), "industry_group", "1: 70%, 2: 20%")))
                .contains("The shares add up to 90.00%");
        save(
                address("test", "party", "SUB", "kind", "residual-split"),
                "with",
                "TWO",
                "routine_return",
                "SUB: 1%, TWO: 2%",
                "routine_base",
                "revenue",
                "keys",
                "SUB: 1, TWO: 2");
        // 60 less 10 and 20 leaves 30, of which a third goes to the tested party: 20 in place of 10.
        assertThat(text(server.get(address("test", "entry", 2)))).contains("+10");
    }

    @Test
    void aRoyaltyIsSetUpFromAnUploadedTableAndItsRowsAreReviewed() {
        String form = address("test", "party", "SUB", "kind", "royalty");
        HttpResponse<String> attached = server.follow(server.upload(
                form + "&action=attach&field=comparables.file",
                Map.of(
                        "licences.csv",
                        "Agreement,Rate,Region\nL1,1%,EU\nL2,2%,EU\nL3,3%,EU\nL4,4%,EU\nL5,9%,EU\nL6,9%,US\n")));
        assertThat(attached.body()).contains("value=\"licences.csv\" selected");
        Object[] fields = {
            "side",
            "pays",
            "price",
            "5%",
            "comparables.file",
            "licences.csv",
            "comparables.id",
            "Agreement",
            "comparables.where",
            "Region: EU"
        };
        assertThat(server.post(form + "&comparables.price=Royalty", fields).body())
                .containsPattern("f-comparables.price-note[^>]*complaint");
        assertThat(links(save(form + "&comparables.price=Rate", fields), "rows"))
                .hasSize(1);

        String rows = address("rows", "entry", 1, "firm", "SUB");
        assertThat(text(server.get(rows))).contains("Run it now");
        cli.run("run", study).succeeded();
        assertThat(text(server.get(rows + "&sort=-price")))
                .containsSubsequence("5 left to review", "2.00% to 4.00%", "L5", "L1")
                .doesNotContain("L6");
        HttpResponse<String> rejected =
                server.follow(server.post(rows, "ticked", "none:L5", "action", "reject", "code", "Different terms"));
        // Type 7 quartiles of 1, 2, 3 and 4 percent.
        assertThat(text(rejected)).contains("4 left to review", "1.75% to 3.25%");
        cli.run("run", study, "--out", "royalty").succeeded();
        assertThat(cli.csv("royalty/ranges.csv").where("test", "2").number("upper"))
                .isCloseTo(0.0325, within(1e-12));
        assertThat(text(server.follow(server.post(rows, "action", "undo", "undo", value(rejected, "undo")))))
                .contains("5 left to review");
    }

    @Test
    void lastYearsQuantityAndPriceDoNotAdjustTheNext() {
        cli.write(study, STUDY + """
                  - {tested: SUB, method: price, side: pays, price: 5, base: 700, range: {lower: 3, upper: 4}, counterparty: TWO}
                  - {tested: SUB, method: royalty, side: pays, price: 6%, range: {lower: 3%, upper: 4%}}
                """);
        assertThat(text(server.post(address("change-entity"), "id", "TWO", "action", "remove")))
                .contains("names this one as its other party");

        server.follow(server.upload(
                address("next-year", "version", Sha256.hex(cli.read(study)), "replaced", 0),
                Map.of("next.csv", PANEL.replace("2024", "2025"))));

        assertThat(cli.read(study)).contains("next.csv", "price: 6%").doesNotContain("price: 5", "700");
    }

    @Test
    void theFormOfATestWhoseTableIsGoneSaysSo() {
        cli.write(study, STUDY + "  - {tested: SUB, method: royalty, comparables: {file: gone.csv, price: Rate}}\n");

        assertThat(text(server.get(address("test", "entry", 1)))).contains("gone.csv", "does not exist", "Save");
    }

    @Test
    void aTrialBalanceSegmentsAndMonthsAreAddedToAnEntity() {
        server.follow(server.post(address("entity"), "name", "Ledger Ltd", "currency", "EUR", "industry", "4669"));
        String change = address("change-entity", "id", "Ledger Ltd");
        String accounts = address("accounts", "id", "Ledger Ltd", "item", 0);
        String ledger =
                "Account,Name,Debit,Credit\n1000,Bank,100,\n4000,Sales,,1000\n5000,Goods,700,\n6000,Wages,200,\n";
        assertThat(text(server.follow(server.upload(change + "&action=accounts", Map.of("ledger.csv", ledger)))))
                .contains("This is a trial balance")
                .doesNotContain("entities:");
        Object[] ranges = {
            "action",
            "confirm",
            "year",
            "2024",
            "lines.revenue",
            "4000-4999",
            "lines.cogs",
            "5000",
            "lines.operating_expenses",
            "6000-6999"
        };
        assertThat(text(server.post(accounts, ranges))).contains("Some accounts are in no figure");
        assertThat(text(save(accounts + "&unused=1000", ranges))).contains("Figures for 2024", "Confirmed");
        assertThat(text(server.get(accounts))).contains("Operating margin 10.00%");

        server.follow(server.upload(
                change + "&action=segments",
                Map.of(
                        "parts.csv",
                        "segment,year,revenue,operating_profit\nSales,2024,600,70\nRepairs,2024,400,30\n")));
        assertThat(server.get(address("tests")).body()).contains("Ledger Ltd/Repairs");

        HttpResponse<String> months = server.follow(server.upload(
                change + "&action=months",
                Map.of("months.csv", "month,revenue,operating_profit\n2025-01,100,7\n2025-02,100,7\n")));
        assertThat(text(months)).contains("New test", "Monthly figures months.csv", "7.00%");
    }

    @Test
    void aLineLosesItsFieldWhenItIsGivenAnotherAndAChangeEndsTheConfirmation() {
        String statement =
                "Income statement,2024,2023\nSales,900,800\nCost of sales,-500,-450\nResearch and development,-331,-300\nOperating profit,69,50\n";
        server.follow(server.upload(
                address("change-entity", "id", "TWO", "action", "accounts"), Map.of("two.csv", statement)));
        String accounts = address("accounts", "id", "TWO", "item", 0);
        assertThat(text(server.post(accounts, "line-0-2-0", "operating_profit")))
                .contains("would count twice");
        save(accounts, "action", "confirm", "line-0-2-0", "staff_costs");
        String confirmed = text(server.get(accounts));
        assertThat(confirmed.substring(confirmed.indexOf("The entity's figures")))
                .contains("Staff costs 300 331")
                .doesNotContain("Research and development");
        assertThat(confirmed).contains("Confirmed");
        assertThat(text(save(accounts, "unit", "thousands"))).contains("Not confirmed yet", "331,000");
    }

    @Test
    void anEntityWithTestsStaysAndABadFigureIsExplainedInItsCell() {
        assertThat(text(server.post(address("change-entity", "id", "SUB"), "action", "remove")))
                .contains("This entity has tests");
        assertThat(server.post(address("entity", "id", "TWO"), "2024.cogs", "-5")
                        .body())
                .containsPattern("f-2024.cogs-note[^>]*complaint\">-5 is negative");
        assertThat(text(server.post(address("entity"), "name", "two"))).contains("already has an entity of this name");
        assertThat(text(save(address("change-entity", "id", "TWO"), "action", "remove")))
                .contains("Tested Ltd")
                .doesNotContain("Second Ltd");
    }

    @Test
    void anAlarmOutlastsTheRunsThatADownloadStartsAndStopsAFinalFile() {
        cli.write("shrinking.csv", PANEL);
        cli.write(study, STUDY.replace("panel.csv", "shrinking.csv"));
        cli.run("run", study).succeeded();
        cli.write("shrinking.csv", PANEL.substring(0, PANEL.indexOf("E,Epsilon")));
        String download = address("download", "kind", "LOCAL_FILE");
        HttpResponse<String> draft = server.get(download, "firm", "SUB");
        assertThat(draft.statusCode()).as(() -> text(draft)).isEqualTo(200);
        save(address("test", "entry", 0), "exclude_words", "Alpha");
        assertThat(text(server.get(download, "final-of", "SUB")))
                .contains("No final local file was written", "firms fell from 10 to 6");
        assertThat(text(server.get(address("study"))))
                .contains("Alarm.", "firms fell from 10 to 6")
                .doesNotContain("PANEL_SHRANK", "out of date", "max_shrink");
    }

    @Test
    void aTransactionKeepsANameAndGoesWhenItIsEmptied() {
        String text = address("text", "id", "SUB");
        assertThat(save(text, "transactions.0.amounts", "EUR 4").body())
                .contains("value=\"Transactions under review\"");
        assertThat(text(server.post(text, "transactions.0.title", ""))).contains("Give the transaction a name");
        assertThat(server.follow(server.post(
                                text,
                                "transactions.0.title",
                                "Goods: \"A\" #1",
                                "transactions.0.amounts",
                                "</textarea>\r\n\r\nEUR 5"))
                        .body())
                .contains("Goods: &quot;A&quot; #1", "&lt;/textarea&gt;\n\nEUR 5", "transactions.1.title");
        assertThat(server.follow(server.post(text, "transactions.0.title", "", "transactions.0.amounts", ""))
                        .body())
                .doesNotContain("transactions.1.title");
    }

    private HttpResponse<String> save(String address, Object... fields) {
        return server.follow(server.post(address, fields));
    }

    private HttpResponse<String> changeTests(String action, int entry, String search) {
        return save(
                address("change-tests"),
                "action",
                action,
                "entry",
                entry,
                "search",
                search,
                "version",
                Sha256.hex(cli.read(study)));
    }

    private String address(String route, Object... parameters) {
        return Pages.link(Pages.link(route, "file", study), parameters);
    }
}
