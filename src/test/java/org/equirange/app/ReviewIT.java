package org.equirange.app;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.equirange.Cli;
import org.equirange.Csv;
import org.equirange.Programs;
import org.equirange.app.review.DecisionLog;
import org.equirange.app.review.ReviewCandidates;
import org.equirange.app.review.ReviewTarget;
import org.equirange.app.workspace.Workspace;
import org.equirange.method.range.review.Candidate;
import org.equirange.method.range.settings.DecisionFile;
import org.equirange.pricing.range.Range;
import org.equirange.pricing.range.RangeFinding;
import org.equirange.pricing.search.Review;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reviews without a browser: the range under every kind of search, the decisions file, and the review sheet. */
class ReviewIT {
    private static final String ODD = "=1+1, \"quoted\"; Müller & Söhne <b>\nsecond line";
    private static final String HEAD = "name: s\npanel: {files: [statements.csv, companies.csv]}\n";
    private static final String STUDY = HEAD
            + "tests:\n  - tested: SUB-DE\n    comparables: {industry: [\"46\"], independence: [A, B], decisions: %s}\n";

    @TempDir
    Path folder;

    private Cli cli;
    private ReviewCandidates reviews;
    private DecisionLog log;

    @BeforeEach
    void copyTheSample() throws IOException {
        Cli.copySample(folder);
        cli = new Cli(folder);
        Workspace workspace =
                new Workspace(folder, RunStore.at("db/equirange", folder, Map.of(), Duration.ZERO, note -> {}));
        log = new DecisionLog(workspace);
        reviews = new ReviewCandidates(workspace, log);
    }

    @Test
    void theRangeIsTheNextRunsForEveryKindOfSearch() {
        // Only firms that are not independent lose their last year. So the latest year of the industry is not that of
        // those who pass.
        Set<String> late = new HashSet<>(cli.csv("companies.csv").rows().stream()
                .filter(firm -> firm.get("firm_id").startsWith("C")
                        && !firm.get("independence").startsWith("A"))
                .map(firm -> firm.get("firm_id"))
                .toList());
        cli.write(
                "statements.csv",
                cli.read("statements.csv")
                        .lines()
                        .filter(line -> !(line.contains(",2024,") && late.contains(line.split(",", 2)[0])))
                        .collect(joining("\n")));
        cli.write("study.yaml", HEAD + """
                searches:
                  wholesale: {industry: ["46"], last_year: 2023}
                tests:
                  - tested: SUB-DE
                    working_capital: {rate: 4%}
                    comparables:   # a comment that stays
                      industry: ["46"]
                      independence: [A]
                      last_year: latest
                  - {tested: SUB-FR, rule: by-country, comparables: wholesale}
                  - {tested: SUB-IE, comparables: {search: wholesale, risk: low}}
                  - {tested: SUB-SK, method: contract-markup, comparables: {industry: ["28", "29"], risk: high}}
                  - {tested: PRIN-NL, indicator: risk-adjusted-roe}
                  - {tested: C0010, year: 2023, rule: india, comparables: {firms: [C0001, C0002, C0003, C0004, C0005, C0006, C0007, C0008]}}
                  - {tested: C0011, year: 2023, comparables: {industry: all, review: required}}
                """);
        cli.line("run study.yaml --out out").succeeded();
        List<String> firms = cli.csv("out/tests.csv").column("tested");
        List<ReviewTarget> targets = IntStream.range(0, firms.size())
                .mapToObj(i -> new ReviewTarget("study.yaml", i, firms.get(i)))
                .toList();
        List<RangeFinding> shown = new ArrayList<>();
        for (ReviewTarget target : targets) {
            RangeFinding before = finding(target);
            List<Candidate> candidates = reviews.state(target, false).standing().candidates().stream()
                    .sorted(Comparator.comparing(
                            candidate -> !candidate.decision().accepted()))
                    .toList();
            for (int i = 0; i < 6; i++) {
                decide(target, candidates.get(i).firm().id(), i % 2 == 0, "Reviewed");
            }
            shown.add(finding(target));
            assertThat(finding(target).range()).as(target.firm()).isPresent().isNotEqualTo(before.range());
        }
        assertThat(shown.get(0).lag()).isEqualTo(1);
        assertThat(cli.read("study.yaml")).contains("# a comment that stays");

        cli.line("run study.yaml --out out").succeeded();
        for (int i = 0; i < targets.size(); i++) {
            Csv stored = cli.csv("out/ranges.csv").where("test", String.valueOf(i + 1));
            Range range = shown.get(i).range().orElseThrow();
            assertThat(List.of(
                            stored.number("n"),
                            stored.number("lower"),
                            stored.number("median"),
                            stored.number("upper")))
                    .as(firms.get(i))
                    .containsExactly((double) range.n(), range.lower(), range.median(), range.upper());
        }
    }

    @Test
    void aDecisionChangesOneRowOfAnyDecisionsFileAndCanBeUndone() throws IOException {
        Files.write(
                folder.resolve("own.csv"),
                "Firm ID;Note;Decision;Reason\r\nC0007;für später;accept;Geprüft\r\nGONE;;reject;Old\r\n"
                        .getBytes("windows-1252"));
        cli.write("study.yaml", STUDY.formatted("own.csv"));
        cli.line("run study.yaml --out out").succeeded();
        cli.line("review SUB-DE --out .").succeeded();
        ReviewTarget target = new ReviewTarget("study.yaml", 0, "SUB-DE");
        for (String name : List.of("own.csv", "review-SUB-DE.xlsx")) {
            cli.write("study.yaml", STUDY.formatted(name));
            Map<String, Review> before = DecisionFile.read(folder.resolve(name));
            // The sheet names the screen that the old accept wins over, so that it means the same.
            assertThat(finding(target).n())
                    .isEqualTo((int) cli.csv("out/ranges.csv").number("n"));
            String firm = undecided(target);
            int change = decide(target, firm, false, ODD);
            assertThat(DecisionFile.read(folder.resolve(name)))
                    .containsAllEntriesOf(before)
                    .hasSize(3)
                    .containsKey("GONE");
            assertThat(DecisionFile.read(folder.resolve(name)).get(firm).reason())
                    .isEqualTo(ODD);
            assertThat(DecisionFile.read(folder.resolve(name)).get(firm).name())
                    .isEqualTo(cli.csv("companies.csv")
                            .where("firm_id", firm)
                            .column("name")
                            .get(0));
            assertThat(cli.read("own.csv")).contains("C0007;für später;").doesNotContain("overrides", ";\"=1", ";=1");
            log.undo(change);
            assertThat(DecisionFile.read(folder.resolve(name))).isEqualTo(before);
            assertThatThrownBy(() -> log.undo(change)).hasMessageContaining("changed elsewhere");
        }
    }

    @Test
    void aSheetThatLibreOfficeSavedReadsBackWhole() throws IOException, InterruptedException {
        Path office = Programs.find("localc");
        cli.write("study.yaml", STUDY.formatted("decisions.csv"));
        cli.line("run study.yaml --out first").succeeded();
        cli.write("companies.csv", cli.read("companies.csv").replaceFirst("(?m)^(C0055,)[^,]*", "$1=Renamed()"));
        cli.line("run study.yaml --out out").succeeded();
        assertThat(cli.line("review SUB-DE --out .").prose()).contains("candidates");

        Path sheet = folder.resolve("review-SUB-DE.xlsx");
        Map<String, Review> expected = new HashMap<>(DecisionFile.read(sheet));
        try (XSSFWorkbook book = new XSSFWorkbook(new ByteArrayInputStream(Files.readAllBytes(sheet)));
                OutputStream out = Files.newOutputStream(sheet)) {
            assertThat(book.getStylesSource().getFills())
                    .filteredOn(fill -> fill.getFillForegroundColor() != null)
                    .isNotEmpty()
                    .allMatch(fill -> fill.getFillForegroundColor().getCTColor().getRgb().length == 4);
            Sheet rows = book.getSheetAt(0);
            List<String> header = new ArrayList<>();
            rows.getRow(0).forEach(cell -> header.add(cell.getStringCellValue()));
            assertThat(header)
                    .contains("name", "country", "industry", "description", "revenue", "operating margin 2024");
            Map<String, String> marks = new HashMap<>();
            for (int i = 1; i <= rows.getLastRowNum(); i++) {
                Row row = rows.getRow(i);
                Function<String, String> text =
                        column -> new DataFormatter().formatCellValue(row.getCell(header.indexOf(column)));
                assertThat(row.getCell(1).getCellType()).isEqualTo(CellType.STRING);
                marks.put(text.apply("firm_id"), text.apply("new or changed"));
                if (i % 3 == 0 && text.apply("decision").isEmpty()) {
                    Map.of(
                                    "decision",
                                    "reject",
                                    "code",
                                    "Different market",
                                    "reason",
                                    ODD,
                                    "reviewer",
                                    "R",
                                    "date",
                                    "2025-03-04",
                                    "url",
                                    "https://source.example/" + i)
                            .forEach((column, value) ->
                                    row.getCell(header.indexOf(column)).setCellValue(value));
                    expected.put(
                            text.apply("firm_id"),
                            new Review(
                                    false,
                                    ODD,
                                    Optional.of(List.of()),
                                    "Different market",
                                    "R",
                                    "2025-03-04",
                                    "https://source.example/" + i,
                                    text.apply("name")));
                }
            }
            assertThat(marks.keySet())
                    .containsAll(cli.csv("out/comparables.csv")
                            .where("accepted", "true")
                            .column("firm_id"))
                    .contains("C0006");
            marks.values().removeIf(String::isEmpty);
            assertThat(marks).isEqualTo(Map.of("C0055", "Changed"));
            book.write(out);
        }
        Programs.convert(office, "xlsx", List.of(sheet), folder.resolve("saved"));
        Files.copy(folder.resolve("saved/review-SUB-DE.xlsx"), sheet, StandardCopyOption.REPLACE_EXISTING);
        assertThat(DecisionFile.read(sheet)).hasSizeGreaterThan(10).isEqualTo(expected);

        // Asking for the sheet again, before a run has stored its decisions, loses none of them.
        assertThat(cli.line("review SUB-DE --out .").prose())
                .contains("moved", "It keeps " + (expected.size() - 2) + " decisions");
        assertThat(DecisionFile.read(sheet)).isEqualTo(expected);
        cli.line("review SUB-DE --out .").succeeded();
        assertThat(DecisionFile.read(sheet)).isEqualTo(expected);
        cli.write("study.yaml", STUDY.formatted("review-SUB-DE.xlsx"));
        cli.line("run study.yaml --out last").succeeded();
        assertThat(cli.csv("last/ranges.csv").number("n"))
                .isEqualTo(cli.csv("out/ranges.csv").number("n") - (expected.size() - 2));
        cli.line("review C0055").refused(2, "no test that searches");
    }

    private RangeFinding finding(ReviewTarget target) {
        return reviews.state(target, false)
                .standing()
                .tests()
                .get(0)
                .finding(RangeFinding.class)
                .orElseThrow();
    }

    private String undecided(ReviewTarget target) {
        return reviews.state(target, false).standing().candidates().stream()
                .filter(candidate -> candidate.review().isEmpty())
                .findFirst()
                .orElseThrow()
                .firm()
                .id();
    }

    private int decide(ReviewTarget target, String firm, boolean accept, String reason) {
        return reviews.decide(
                target,
                Map.of(firm, "none"),
                Optional.of(new DecisionLog.Judgement(accept, "Other", reason, "", "")),
                0);
    }
}
