package org.equirange.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.equirange.Cli;
import org.equirange.Csv;
import org.equirange.panel.Figures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The single page for one benchmark, and the review by keyboard, in headless Chromium. */
class PageIT {
    @TempDir
    Path folder;

    @TempDir
    Path downloads;

    @Test
    void fromAnEmptyFolderAndAnExportToASavedStudy() {
        try (Tab tab = new Tab(folder, downloads)) {
            tab.home();
            tab.upload(".drop input", Path.of("src/test/resources/layouts/orbis-wide.xlsx"));
            tab.press("#continue");

            assertThat(tab.text("#start")).contains("3 firms, 2018-2023", "BvD ID number", "Operating profit");
            tab.field("tested").sendKeys("Acme");
            tab.type("industry", "all");
            tab.type("min_years", "x");
            tab.awaitText("#f-min_years-note", "not a whole number");
            tab.type("min_years", "2");
            tab.type("name", "Acme 2023");
            tab.awaitText("#preview", "Financial data for at least 2 years");
            tab.assertAccessible();
            String previewed = tab.text("#preview > p");
            tab.press("#save");

            tab.awaitText("main", "has not been run yet");
            Cli cli = new Cli(folder);
            cli.run("run", "Acme 2023.yaml", "--out", "out").succeeded();
            Csv range = cli.csv("out/ranges.csv");
            assertThat(range.text("tested")).isEqualTo("ACME");
            assertThat(previewed).contains(ends(range), "2 comparables");
            assertThat(cli.read("Acme 2023.yaml")).contains("min_years: 2", "decisions: \"Acme 2023-decisions.csv\"");

            tab.step("settings");
            assertThat(tab.find("#text").getDomProperty("value")).isEqualTo(cli.read("Acme 2023.yaml"));
            tab.assertAccessible();
            tab.find("#text").sendKeys("# A remark");
            tab.await(() ->
                    folder.resolve(".equirange").toFile().list((any, name) -> name.matches("draft-.*json")).length > 0);
            tab.reload();
            assertThat(tab.find("#text").getDomProperty("value")).contains("# A");
        }
    }

    @Test
    void reviewByKeyboardThenRunAndDownloadTheDocument() throws IOException {
        Cli.copySample(folder);
        Cli cli = new Cli(folder);
        cli.line("run study.yaml").succeeded();
        try (Tab tab = new Tab(folder, downloads)) {
            tab.home();
            tab.press(".links a[href$='study.yaml']");
            tab.step("reviews");
            tab.press("#searches a");
            String before = tab.text(".ends");
            assertThat(before)
                    .isEqualTo(ends(cli.csv("output/sample/ranges.csv").where("test", "1")));
            int left = Integer.parseInt(tab.text("#range h2").replaceAll("\\D", ""));

            // Typed without a pause: accept, reject twice, take the last back, pass over it, and reject the next.
            tab.keys("a14uj3");
            tab.awaitText("#range h2", (left - 3) + " left");
            tab.await(() -> tab.find("#review").getDomAttribute("aria-busy") == null);
            tab.keys("n", "Retails, mostly", Keys.ENTER, "r");
            tab.awaitText("#range h2", (left - 4) + " left");
            assertThat(cli.csv("decisions.csv").column("reason"))
                    .endsWith("Comparable", "Different functions", "Different market", "Retails, mostly");
            String shown = tab.text(".ends");
            assertThat(shown).isNotEqualTo(before);
            tab.keys("/", "no such company");
            tab.awaitText("#candidate", "No candidate to show");

            // The results are of the run before these decisions, so the download runs the study again.
            tab.step("study");
            assertThat(tab.text("#outdated")).contains("out of date");
            assertThat(tab.download(tab.find("button.local-file[value=SUB-DE]")))
                    .contains("range of " + shown, "Retails, mostly")
                    .doesNotContain(before, "Changes since the analysis");
            assertThat(ends(cli.csv("output/sample/ranges.csv").where("test", "1")))
                    .isEqualTo(shown);
            tab.reload();
            tab.find("#changes summary").sendKeys(Keys.ENTER);
            assertThat(tab.text("#changes"))
                    .contains(
                            "From run 1 to run 2",
                            "0 settings and 4 decisions changed",
                            "undecided → reject (Retails, mostly)")
                    .doesNotContain("comparables.decisions");
            tab.assertAccessible();
        }
    }

    private static String ends(Csv range) {
        return Figures.percent(range.number("lower")) + " to " + Figures.percent(range.number("upper"));
    }
}
