// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.report;

import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

/** Chromium, with what it logs and what it asks the network for. A test that starts one is skipped where it is not installed. */
final class Browser implements AutoCloseable {

    final ChromeDriver driver;

    Browser() {
        Optional<Path> binary = onPath("chromium", "chromium-browser", "google-chrome");
        Optional<Path> server = onPath("chromedriver");
        assumeTrue(binary.isPresent() && server.isPresent(), "Skipped: Chromium and its chromedriver are not on the PATH");
        ChromeOptions options = new ChromeOptions().setBinary(binary.get().toFile()).addArguments("--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
            "--disable-background-networking", "--disable-component-update", "--disable-sync", "--window-size=1100,1400");
        // Chromium refuses to start its sandbox as root.
        if ("root".equals(System.getProperty("user.name"))) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL", LogType.PERFORMANCE, "ALL"));
        driver = new ChromeDriver(new ChromeDriverService.Builder().usingDriverExecutable(server.get().toFile()).build(), options);
    }

    void open(Path page, int width, boolean withScript) {
        driver.executeCdpCommand("Emulation.setScriptExecutionDisabled", Map.of("value", !withScript));
        driver.executeCdpCommand("Emulation.setDeviceMetricsOverride", Map.of("width", width, "height", 1300, "deviceScaleFactor", 1, "mobile", false));
        driver.get(page.toUri().toString());
    }

    WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    Object run(String script, Object... arguments) {
        return driver.executeScript(script, arguments);
    }

    double number(String expression) {
        return ((Number) run("return " + expression)).doubleValue();
    }

    void choose(String selectId, String label) {
        find("#" + selectId).findElements(By.tagName("option")).stream().filter(option -> option.getText().equals(label)).findFirst().orElseThrow().click();
    }

    /** Since the last call: every console message, and every request but that for a page itself. */
    List<String> noise() {
        Stream<String> requests = driver.manage().logs().get(LogType.PERFORMANCE).getAll().stream().map(LogEntry::getMessage)
            .filter(event -> event.contains("\"Network.requestWillBeSent\"") && !event.contains("\"type\":\"Document\"") && !event.contains("\"url\":\"data:"));
        return Stream.concat(driver.manage().logs().get(LogType.BROWSER).getAll().stream().map(LogEntry::getMessage), requests).toList();
    }

    @Override
    public void close() {
        driver.quit();
    }

    private static Optional<Path> onPath(String... names) {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator)).flatMap(entry -> Stream.of(names).map(name -> Path.of(entry, name)))
            .filter(Files::isExecutable).findFirst();
    }
}
