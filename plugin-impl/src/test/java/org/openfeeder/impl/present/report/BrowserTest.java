// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.report;

import com.google.common.hash.Hashing;
import com.powsybl.iidm.network.Network;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openfeeder.impl.network.read.Coordinates;
import org.openfeeder.impl.testing.Sketch;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

class BrowserTest {

    /** The texts and marks of the still pictures that reach beyond their frames. */
    private static final String CUT_OFF = """
        return [...document.querySelectorAll('figure > svg')].flatMap(svg => [...svg.querySelectorAll('text, .mark, .bus')].filter(part => {
            const inner = part.getBoundingClientRect(), outer = svg.getBoundingClientRect();
            return inner.left < outer.left - 2 || inner.right > outer.right + 2 || inner.top < outer.top - 2 || inner.bottom > outer.bottom + 2;
        })).map(part => part.textContent)""";
    private static final String ZOOM = "page.explorer.drawing.map.getZoom()";
    private static Browser browser;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        browser = new Browser();
    }

    @AfterAll
    static void stop() {
        Optional.ofNullable(browser).ifPresent(Browser::close);
    }

    @AfterEach
    void nothingIsLoggedAndNothingIsLoaded() {
        assertThat(browser.noise()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"capacitor-allocation --example gasperin23", "reconfiguration --example baran33", "dg-siting --example baran33", "locational-value --example baran33",
        "hosting-capacity --example baran33", "tap-coordination --example synthetic24", "restoration --example orchard12", "upgrade-plan --example conductors27"})
    void aReportIsWholeOnADeskAndOnAPhoneWithScriptAndWithout(String command) throws IOException {
        Pages.of(folder, (Object[]) command.split(" "));
        for (int width : List.of(1100, 400)) {
            for (boolean withScript : List.of(true, false)) {
                browser.open(page(), width, withScript);
                assertThat(browser.find("#map").isDisplayed()).isEqualTo(withScript);
                assertThat(browser.find("svg.feeder").isDisplayed()).isNotEqualTo(withScript);
                assertThat(browser.number("document.documentElement.scrollWidth")).isLessThanOrEqualTo(width);
                assertThat((List<?>) browser.run(CUT_OFF)).isEmpty();
            }
        }
    }

    @Test
    void searchFindsAnElementAndShowsItsValues() throws IOException {
        open("reconfiguration", "--example", "mantovani136");
        double whole = browser.number(ZOOM);
        browser.find("#search").sendKeys("b117", Keys.ENTER);
        assertThat(browser.find("#values").getText()).startsWith("B117").containsPattern("Voltage, before\\s+0\\.9306").contains("Voltage, after");
        assertThat(browser.number(ZOOM)).isGreaterThan(whole);
        assertThat(browser.run("return page.explorer.drawing.labels.includes('B117')")).isEqualTo(true);
        browser.find("#search").sendKeys("nowhere");
        assertThat(browser.find("#matches").getText()).isEqualTo("Nothing has that id or name");
        browser.find("#fit").click();
        assertThat(browser.number(ZOOM)).isCloseTo(whole, within(1e-9));
    }

    @Test
    void theMapZoomsAndPansAndAnswersAClick() throws IOException {
        open("reconfiguration", "--example", "baran33");
        double whole = browser.number(ZOOM);
        String before = picture();
        browser.find(".leaflet-control-zoom-in").click();
        assertThat(browser.number(ZOOM)).isCloseTo(whole + 1, within(1e-9));
        String zoomed = picture();
        new Actions(browser.driver).clickAndHold(browser.find("#map")).moveByOffset(30, 10).moveByOffset(30, 10).pause(200).release().perform();
        assertThat(List.of(before, zoomed, picture())).doesNotHaveDuplicates();

        browser.find("#fit").click();
        String offset = "(at => Math.round(at.%1$s - page.explorer.drawing.map.getSize().%1$s / 2))(page.explorer.drawing.pixelOf(page.explorer.elements.get('B6')))";
        new Actions(browser.driver).moveToElement(browser.find("#map"), (int) browser.number(offset.formatted("x")), (int) browser.number(offset.formatted("y"))).click().perform();
        assertThat(browser.find("#values").getText()).startsWith("B6\n").contains("LOAD_B6");
    }

    @Test
    void theSwitchesChangeWhatIsShownAndARowLeadsToItsPlace() throws IOException {
        Sketch sketch = Sketch.chain(6, false);
        Sketch.rate(sketch.network().getLine("L1"), 200);
        IntStream.rangeClosed(0, 6).forEach(bus -> sketch.level("B" + bus).setProperty(Coordinates.DRAWING_PROPERTY, bus + " " + bus % 2));
        Pages.of(folder, sketch.network(), "upgrade-plan", "-P", "measures=LINES", "-P", "energyCostPerKwh=0",
            "-P", "loadLevels=[{\"name\":\"day\",\"hours\":1},{\"name\":\"night\",\"hours\":1,\"loadFactor\":0.3}]");
        browser.open(page(), 1100, true);
        List<String> pictures = new ArrayList<>(List.of(picture()));
        for (String choice : List.of("state=Before", "colouring=Loading", "level=night", "layout=One-line diagram")) {
            browser.choose(choice.split("=")[0], choice.split("=")[1]);
            pictures.add(picture());
        }
        assertThat(pictures).doesNotHaveDuplicates();
        assertThat(browser.find("#key").getText()).contains("over its limit");
        browser.find("tr:has([data-id=L1]) td").click();
        assertThat(browser.find("#values").getText()).startsWith("L1").containsPattern("Loading, before\\s+29\\.").contains("Plan");
    }

    @Test
    void aYearsPlotsZoomTogether() throws IOException {
        Path profile = Files.writeString(folder.resolve("year.csv"), "hour,loadFactor\n" + IntStream.range(0, 8760).mapToObj(hour -> hour + "," + (0.5 + hour % 24 / 50.0) + "\n")
            .collect(Collectors.joining()));
        open("network-check", "--example", "baran33", "--load-profile", profile);
        WebElement plot = browser.find("#timeline-0 .u-over");
        browser.run("arguments[0].scrollIntoView({block: 'center'})", plot);
        new Actions(browser.driver).moveToElement(plot).clickAndHold().moveByOffset(20, 0).moveByOffset(20, 0).release().pause(100).perform();
        assertThat(browser.number("page.plots[1].scales.x.max - page.plots[1].scales.x.min")).isBetween(100.0, 1000.0);
    }

    @Test
    void hostileIdsAndNamesStayText() throws IOException {
        Network network = Pages.withMarkupForIds();
        network.getIdentifiable("B1").setName("</script><img id=x src=https://example.invalid/a onerror=alert(1)><!--");
        network.getIdentifiable("B2").setName("__proto__");
        Pages.of(folder, network, "reconfiguration", "-P", "loadLevels=[{\"name\":\"</script><b id=x>\",\"hours\":1},{\"name\":\"b\",\"hours\":1}]");
        browser.open(page(), 1100, true);
        for (Map.Entry<String, String> sought : Map.of("onerror", "<!-- (B1)", "__proto__", "__proto__ (B2)", "load <b", "load " + Pages.MARKUP_ID).entrySet()) {
            browser.find("#search").clear();
            browser.find("#search").sendKeys(sought.getKey(), Keys.ENTER);
            assertThat(browser.find("#values").getText()).contains(sought.getValue());
        }
        browser.find("[data-id]").click();
        assertThat(browser.find("#values").getText()).startsWith("tie " + Pages.MARKUP_ID);
        assertThat(browser.driver.findElements(By.id("x"))).isEmpty();
    }

    @Test
    void thePolicyStopsAnyOtherScriptAndAnyRequest() throws IOException {
        String html = Pages.of(folder, "network-check", "--example", "baran33");
        Files.writeString(page(), html.replace("</body>", "<script>window.ran = true</script><img src=\"other.png\"></body>"));
        browser.open(page(), 1100, true);
        assertThat(browser.run("return window.ran")).isNull();
        assertThat(browser.noise()).filteredOn(line -> line.contains("Content Security Policy")).hasSize(2);
    }

    private void open(Object... command) throws IOException {
        Pages.of(folder, command);
        browser.open(page(), 1100, true);
    }

    private Path page() {
        return folder.resolve("report.html");
    }

    private static String picture() {
        return Hashing.sha256().hashString((String) browser.run("return document.querySelector('#map > canvas').toDataURL()"), StandardCharsets.UTF_8).toString();
    }
}
