package org.equirange.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.equirange.Browsers;
import org.equirange.Cli;
import org.equirange.Csv;
import org.equirange.panel.Figures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.logging.LogType;

class BrowserIT {
    @TempDir
    Path folder;

    @Test
    void theSampleSortsAndFiltersWithNoErrorAndNoRequest() {
        ChromeDriver browser = Browsers.open();
        try {
            Cli cli = new Cli(folder);
            cli.run("run", Cli.SAMPLE_STUDY, "--out", "out").succeeded();
            String page = folder.resolve("out/report.html").toUri().toString();
            browser.get("about:blank");
            browser.manage().logs().get(LogType.PERFORMANCE);
            browser.get(page);

            assertThat(browser.findElement(By.cssSelector("#findings article")).getText())
                    .contains(
                            "SUB-DE",
                            "below the OECD range",
                            Figures.signed(
                                    cli.csv("out/ranges.csv").where("test", "1").number("adjustment")));
            WebElement matrix = browser.findElement(By.cssSelector("#test-1 .long"));
            Csv candidates = cli.csv("out/comparables.csv").where("test", "1");
            List<String> ascending = candidates.where("accepted", "true").rows().stream()
                    .sorted(Comparator.comparingDouble(row -> Double.parseDouble(row.get("value"))))
                    .map(row -> row.get("firm_id"))
                    .toList();
            WebElement value = matrix.findElement(By.cssSelector("th:last-child"));
            value.click();
            assertThat(visibleFirms(browser, matrix))
                    .hasSameSizeAs(candidates.rows())
                    .startsWith(ascending.toArray(String[]::new));
            value.click();
            assertThat(visibleFirms(browser, matrix)).startsWith(ascending.get(ascending.size() - 1));

            matrix.findElement(By.tagName("input")).sendKeys("ACCEPTED");
            assertThat(visibleFirms(browser, matrix)).containsExactlyInAnyOrderElementsOf(ascending);
            assertThat(matrix.findElement(By.tagName("output")).getText())
                    .startsWith(ascending.size() + " of " + candidates.rows().size());

            assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
            assertThat(Browsers.requests(browser)).containsExactly(page);
        } finally {
            browser.quit();
        }
    }

    private static List<String> visibleFirms(ChromeDriver browser, WebElement table) {
        Object firms = browser.executeScript(
                "return [...arguments[0].querySelectorAll('tbody tr')].filter(row => row.offsetHeight).map(row => row.cells[0].textContent)",
                table);
        return ((List<?>) firms).stream().map(String::valueOf).toList();
    }
}
