package org.equirange.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.equirange.Cli;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StartFormIT {
    @TempDir
    static Path folder;

    private static Cli cli;
    private static Served server;

    @BeforeAll
    static void start() {
        cli = new Cli(folder);
        cli.write("p.csv", "firm_id,year,revenue,operating_profit\nA,2024,80.5,1\nB,2024,120,2\n");
        server = new Served(folder);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "indicator | margin | &quot;margin&quot; is not known.",
                "rule | usa | &quot;usa&quot; is not known. Did you mean us?",
                "year | 24 | 24 is out of range.",
                "years | 0 | 0 is out of range.",
                "working_capital | 4 | 4 is ambiguous",
                "countries | DE,,AT | The list is empty or has an empty entry.",
                "revenue.min | 9 | Give a min, a max, or both with min below max.",
                "min_years | 9 | 9 is out of range.",
                "risk | wild | &quot;wild&quot; is not known."
            })
    void aRefusalStandsBesideTheFieldOfItsSetting(String field, String typed, String complaint) {
        assertComplaint(
                save("name", "faulty", "revenue.max", field.equals("revenue.min") ? "1" : "", field, typed),
                field,
                complaint);
    }

    @ParameterizedTest
    @ValueSource(strings = {"500.000", "500,000", "500 000", "500000"})
    void revenueMayBeTypedWithAnyThousandsSeparator(String typed) {
        String name = "r" + (int) typed.charAt(3);
        save("name", name, "revenue.min", typed);
        assertThat(cli.read(name + ".yaml")).contains("revenue: {min: 500000}");
        assertComplaint(save("name", name), "name", "The folder already has a study called " + name);
    }

    @Test
    void aStatementIsShownWholeAndSavedAsAnEntity() {
        cli.write("sub.csv", "Income statement,2024\nSales,900\n<b>Wages</b>,831\nOperating profit,69\n");

        assertThat(server.get("start", "files", "sub.csv").body())
                .contains("what became of each line", "&lt;b&gt;Wages&lt;/b&gt;", "part of Operating profit")
                .doesNotContain("<b>Wages");
        assertThat(server.post("start", "files", "sub.csv", "tested", "sub", "name", "own")
                        .statusCode())
                .isEqualTo(303);
        assertThat(cli.read("own.yaml"))
                .contains("entities:", "revenue: [\"Sales\"]", "unused: [\"<b>Wages</b>\"]", "confirmed: false");
    }

    @Test
    void screensAreWrittenInTheOrderInWhichTheyApply() {
        save("name", "no", "min_years", "1", "exclude_words", "*a, #b", "working_capital", "4%", "client", "A: B");
        assertThat(cli.read("no.yaml"))
                .contains("\nname: no\n")
                .doesNotContain("Remove the # signs")
                .endsWith("""
                tests:
                  - tested: A
                    indicator: operating-margin
                    rule: oecd
                    working_capital: {rate: 4%}
                    comparables:
                      last_year: latest
                      exclude_words: "*a, #b"
                      min_years: 1
                      decisions: no-decisions.csv

                # Your own text for the Word document. docs/local-file.md lists every part.
                documentation:
                  client: "A: B"
                  # business: business.md      # text, or the name of a Markdown file
                """);
    }

    @Test
    void anotherMethodsFieldsBindAndShowErrorsAlike() {
        assertComplaint(save("method", "revenue-floor"), "floor", "This is needed.");
        HttpResponse<String> negative = save("method", "revenue-floor", "floor", "-1");
        assertComplaint(negative, "floor", "-1 is negative. It must be 0 or more.");
        assertThat(negative.body())
                .contains("name=\"method\" value=\"revenue-floor\"", "name=\"floor\" value=\"-1\"")
                .doesNotContain("min_years", "Screens");
        assertThat(server.get("start", "files", "p.csv", "method", "revenue-floor", "tested", "A", "floor", "1")
                        .body())
                .contains("Revenue is 80.5.");

        assertThat(save("method", "revenue-floor", "floor", "1,000", "name", "floor")
                        .statusCode())
                .isEqualTo(303);
        assertThat(cli.read("floor.yaml")).contains("  - tested: A\n    method: revenue-floor\n    floor: 1000\n\n");
        assertThat(folder.resolve("floor-decisions.csv")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "firm_id,revenue/A,1 | its year cannot be recognised",
                "firm_id,year,revenue/,2024,1 | its firm cannot be recognised",
                "firm_id,year,revenue/A,2024,1/,2024,2 | Fill it in, or choose another column below, as “Company&#39;s identifier”."
            })
    void theReadersAdviceNamesThePagesOwnControls(String csv, String advice) {
        String name = "bad" + csv.length() + ".csv";
        cli.write(name, csv.replace('/', '\n'));
        assertThat(server.get("start", "files", name).body()).contains(advice).doesNotContain("--set");
    }

    @Test
    void aHeaderIsOfferedWithoutItsYear() {
        cli.write("wide.csv", "firm_id,Revenue 2023,Revenue 2024,Top line 2023,Top line 2024\nA,1,2,3,4\n");
        assertThat(server.get("start", "files", "wide.csv").body())
                .contains("<td>Revenue 2023 (+1 years)</td>")
                .contains(
                        "<option value=\"Top line\"></option><option value=\"firm_id\"></option><option value=\"Revenue\"></option></datalist>");
    }

    private static HttpResponse<String> save(Object... fields) {
        return server.post(
                "start",
                Stream.concat(Stream.of("files", "p.csv", "tested", "A"), Stream.of(fields))
                        .toArray());
    }

    private static void assertComplaint(HttpResponse<String> answer, String field, String complaint) {
        assertThat(answer.statusCode()).isEqualTo(400);
        assertThat(answer.body())
                .contains(
                        "id=\"f-" + field + "-note\" data-swap class=\"complaint\">" + complaint,
                        "Correct the marked field.")
                .containsOnlyOnce("class=\"complaint\"");
    }
}
