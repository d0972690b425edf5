package org.equirange.web;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.poi.xwpf.extractor.XWPFWordExtractor;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.equirange.Browsers;
import org.equirange.support.Resources;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.NoSuchElementException;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogType;

/** One tab of headless Chromium on a served folder, used by keyboard as a person would. */
final class Tab implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final String AXE = Resources.text(Tab.class, "/axe.min.js");

    private final ChromeDriver browser = Browsers.open();
    private final Served server;
    private final Path downloads;

    Tab(Path folder, Path downloads) {
        this.downloads = downloads;
        server = new Served(folder);
        browser.manage().timeouts().implicitlyWait(PATIENCE).scriptTimeout(PATIENCE);
        browser.executeCdpCommand(
                "Browser.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", downloads.toString()));
        browser.get("about:blank");
        Browsers.requests(browser);
    }

    void home() {
        browser.get(server.address());
    }

    void reload() {
        leaving(() -> browser.navigate().refresh());
    }

    void back() {
        leaving(() -> browser.navigate().back());
    }

    WebElement find(String selector) {
        try {
            return browser.findElement(By.cssSelector(selector));
        } catch (NoSuchElementException absent) {
            throw new AssertionError(
                    "No " + selector + " in: "
                            + browser.findElement(By.tagName("body")).getText(),
                    absent);
        }
    }

    /** Without waiting for any. */
    long count(String selector) {
        return (Long) requireNonNull(
                browser.executeScript("return document.querySelectorAll(arguments[0]).length", selector));
    }

    String text(String selector) {
        return find(selector).getText();
    }

    /** The control of a form by its name. */
    WebElement field(String name) {
        return find("[name='" + name + "']");
    }

    /** The first element of a kind in the row that begins with these words. */
    WebElement inRow(String words, String element) {
        return browser.findElement(By.xpath("//tr[starts-with(normalize-space(), '" + words + "')]//" + element));
    }

    /** Replaces a field's text. */
    void type(String name, String text) {
        field(name).sendKeys(Keys.chord(Keys.CONTROL, "a"), Keys.DELETE, text);
    }

    void upload(String selector, Path file) {
        find(selector).sendKeys(file.toAbsolutePath().toString());
    }

    /** Keys for whatever has the focus. */
    void keys(CharSequence... keys) {
        new Actions(browser).sendKeys(keys).perform();
    }

    /** Presses a link or a button that leads to another screen, and waits for that. */
    void press(String selector) {
        press(find(selector));
    }

    void press(WebElement control) {
        leaving(() -> control.sendKeys(Keys.ENTER));
    }

    void follow(String words) {
        press(browser.findElement(By.partialLinkText(words)));
    }

    void step(String path) {
        press(".bar nav a[href^='" + path + "?']");
    }

    /** Presses a button for a Word file, and returns that file's text. */
    String download(WebElement button) throws IOException {
        button.sendKeys(Keys.ENTER);
        Supplier<File[]> saved =
                () -> downloads.toFile().listFiles(file -> file.getName().endsWith(".docx") && file.length() > 0);
        await(() -> saved.get().length > 0);
        Path document = saved.get()[0].toPath();
        try (InputStream in = Files.newInputStream(document);
                XWPFWordExtractor word = new XWPFWordExtractor(new XWPFDocument(in))) {
            return word.getText();
        } finally {
            Files.delete(document);
        }
    }

    /** Every control has a label, and axe-core finds no serious fault. */
    void assertAccessible() {
        assertThat((List<?>) browser.executeScript("""
                return [...document.querySelectorAll('input:not([type=hidden]), select, textarea, progress, button, a')]
                  .filter(control => !(control.ariaLabel || (control.matches('button, a') ? control.textContent.trim() : control.labels.length)))
                  .map(control => control.outerHTML)"""))
                .as("controls without a label")
                .isEmpty();
        browser.executeScript(AXE);
        assertThat((List<?>) browser.executeAsyncScript("""
                axe.run({resultTypes: ['violations']}).then(found => arguments[0](found.violations
                  .filter(fault => ['serious', 'critical'].includes(fault.impact))
                  .map(fault => fault.id + ': ' + fault.nodes[0].html)))"""))
                .as("faults on %s", browser.getTitle())
                .isEmpty();
    }

    void awaitText(String selector, String words) {
        await(() -> text(selector).contains(words));
    }

    void await(BooleanSupplier condition) {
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
        throw new AssertionError("The page stayed at: " + text("body"), last);
    }

    /** Also asserts that there was no console error and no outside request. */
    @Override
    public void close() {
        try {
            assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
            assertThat(Browsers.requests(browser)).isNotEmpty().allMatch(url -> url.startsWith(server.address()));
        } finally {
            browser.quit();
            server.close();
        }
    }

    private void leaving(Runnable action) {
        browser.executeScript("document.body.dataset.left = true");
        action.run();
        await(() -> Objects.equals(
                browser.executeScript("return document.readyState === 'complete' && !document.body.dataset.left"),
                true));
    }
}
