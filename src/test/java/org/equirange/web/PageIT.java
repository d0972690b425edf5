package org.equirange.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.apache.poi.xwpf.extractor.XWPFWordExtractor;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.equirange.Browsers;
import org.equirange.Cli;
import org.equirange.Csv;
import org.equirange.panel.Figures;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogType;

/** The page in headless Chromium, used as a person would. */
class PageIT {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    @TempDir
    Path folder;

    @TempDir
    Path downloads;

    private ChromeDriver browser;
    private Served server;

    @BeforeEach
    void open() {
        browser = Browsers.open();
        server = new Served(folder);
        browser.manage().timeouts().implicitlyWait(PATIENCE);
        browser.get("about:blank");
        Browsers.requests(browser);
    }

    @AfterEach
    void noConsoleErrorAndNoOutsideRequest() {
        if (browser == null) {
            return;
        }
        try {
            assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
            assertThat(Browsers.requests(browser)).isNotEmpty().allMatch(url -> url.startsWith(server.address()));
        } finally {
            browser.quit();
            server.close();
        }
    }

    @Test
    void fromAnEmptyFolderAndAnExportToASavedStudy() {
        browser.get(server.address());
        assertLabelled();
        find(".drop input")
                .sendKeys(Path.of("src/test/resources/layouts/orbis-wide.xlsx")
                        .toAbsolutePath()
                        .toString());
        find("#continue").sendKeys(Keys.ENTER);
        assertThat(find("#start").getText()).contains("3 firms, 2018-2023", "BvD ID number", "operating_profit");
        assertLabelled();

        find("#tested").sendKeys("Acme");
        find("#industry").sendKeys("all");
        find("#min_years").sendKeys("x");
        awaitText("#min_years-note", "not a whole number");
        find("#min_years").sendKeys(Keys.BACK_SPACE + "2");
        find("#name").sendKeys("Acme 2023");
        awaitText("#preview", "Financial data for at least 2 years");
        String previewed = find("#preview > p").getText();
        find("#save").sendKeys(Keys.ENTER);
        awaitText("main", "has not been run yet");

        Cli cli = new Cli(folder);
        cli.run("run", "Acme 2023.yaml", "--out", "out").succeeded();
        Csv range = cli.csv("out/ranges.csv");
        assertThat(range.text("tested")).isEqualTo("ACME");
        assertThat(previewed).contains(ends(range), "2 comparables");
        assertThat(cli.read("Acme 2023.yaml")).contains("min_years: 2", "decisions: \"Acme 2023-decisions.csv\"");
        find(".bar nav a:last-child").sendKeys(Keys.ENTER);
        assertThat(find("#text").getDomProperty("value")).isEqualTo(cli.read("Acme 2023.yaml"));
        assertLabelled();
    }

    @Test
    void reviewByKeyboardThenRunAndDownloadTheDocument() throws IOException {
        Cli.copySample(folder);
        Cli cli = new Cli(folder);
        cli.line("run study.yaml").succeeded();
        browser.get(server.address());
        find(".links a[href$='study.yaml']").sendKeys(Keys.ENTER);
        find("#searches a").sendKeys(Keys.ENTER);
        String before = find(".ends").getText();
        assertThat(before).isEqualTo(ends(cli.csv("output/sample/ranges.csv").where("test", "1")));
        assertLabelled();
        int left = Integer.parseInt(find("#range h2").getText().replaceAll("\\D", ""));

        // Typed without a pause: accept, reject twice, take the last back, pass over it, and reject the next.
        new Actions(browser).sendKeys("a14uj3").perform();
        awaitText("#range h2", (left - 3) + " left");
        await(() -> find("#review").getDomAttribute("aria-busy") == null);
        new Actions(browser).sendKeys("n", "Retails, mostly", Keys.ENTER, "r").perform();
        awaitText("#range h2", (left - 4) + " left");
        assertThat(cli.csv("decisions.csv").column("reason"))
                .endsWith("Comparable", "Different functions", "Different market", "Retails, mostly");
        String shown = find(".ends").getText();
        assertThat(shown).isNotEqualTo(before);
        new Actions(browser).sendKeys("/", "no such company").perform();
        awaitText("#candidate", "No candidate to show");

        find("#run").sendKeys(Keys.ENTER);
        awaitText("#changes", "From run 1 to run 2");
        assertThat(find("#changes").getText())
                .contains("0 settings and 4 decisions changed", "undecided → reject (Retails, mostly)")
                .doesNotContain("comparables.decisions");
        assertLabelled();
        assertThat(ends(cli.csv("output/sample/ranges.csv").where("test", "1"))).isEqualTo(shown);

        browser.executeCdpCommand(
                "Browser.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", downloads.toString()));
        find("#documents button[value=SUB-DE]").sendKeys(Keys.ENTER);
        Path document = downloads.resolve("local-file-SUB-DE.docx");
        await(() -> document.toFile().length() > 0);
        try (InputStream in = Files.newInputStream(document);
                XWPFWordExtractor word = new XWPFWordExtractor(new XWPFDocument(in))) {
            assertThat(word.getText()).contains("range of " + shown, "Retails, mostly");
        }
    }

    private void assertLabelled() {
        assertThat((List<?>) browser.executeScript("""
                        return [...document.querySelectorAll('input:not([type=hidden]), select, textarea, progress, button, a')]
                          .filter(control => !(control.matches('button, a') ? control.textContent.trim() : control.labels.length))
                          .map(control => control.outerHTML)"""))
                .as("controls without a label")
                .isEmpty();
    }

    private static String ends(Csv range) {
        return Figures.percent(range.number("lower")) + " to " + Figures.percent(range.number("upper"));
    }

    private WebElement find(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    private void awaitText(String selector, String words) {
        await(() -> find(selector).getText().contains(words));
    }

    private void await(BooleanSupplier condition) {
        WebDriverException last = null;
        for (Instant end = Instant.now().plus(PATIENCE);
                Instant.now().isBefore(end);
                LockSupport.parkNanos(50_000_000)) {
            try {
                if (condition.getAsBoolean()) {
                    return;
                }
            } catch (WebDriverException swappedMeanwhile) {
                last = swappedMeanwhile;
            }
        }
        throw new AssertionError("The page stayed at: " + find("body").getText(), last);
    }
}
