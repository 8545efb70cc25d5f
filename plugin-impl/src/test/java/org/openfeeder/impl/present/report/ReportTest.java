// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.report;

import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.Substation;
import com.powsybl.iidm.network.TopologyKind;
import com.powsybl.iidm.network.VoltageLevel;
import com.powsybl.iidm.network.extensions.Coordinate;
import com.powsybl.iidm.network.extensions.SubstationPositionAdder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openfeeder.impl.network.read.Names;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.Printed;
import org.openfeeder.impl.testing.Sketch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

class ReportTest {

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {
        "capacitor-allocation | gasperin5 | Install;Banks;Present cost",
        "reconfiguration | baran33 | from 202.677 to 139.551 kW;Switching sequence;to open;to close;Losses against switching operations;Alternative plans",
        "dg-siting | baran33 | new generator;One unit alone at each bus;Alternative plans",
        "locational-value | baran33 | Loss relief of 50 kvar;Loss relief of 1500 kvar;Best buses",
        "hosting-capacity | baran33 | <figcaption>Hosting capacity<;Hosting capacity, least first",
        "tap-coordination | synthetic24 | Local control;Settings;Setpoints",
        "network-check | baran33 | Voltage is too low;Branches, most loaded first;Buses, worst first"})
    void everyAnalysisWritesOnePageThatNeedsNothingElse(String command, String example, String parts) throws IOException {
        String page = Pages.of(folder, command, "--example", example, "-P", "solutionCount=2");
        assertInOrder(page, "class=\"decision\"", "class=\"status", "Lowest voltage", "<h2>The network", "Voltage profile", "Service quality", "(ICC)");
        assertThat(page).contains("<b>Case:</b> example " + example, "<b>Date:</b> 20", "<b>Open Feeder:</b>", "&quot;solutionCount&quot; : 2");
        assertThat(page.substring(page.indexOf("<body>"), page.indexOf("<footer>"))).contains(parts.split(";"))
            .doesNotContain("<script", "<link", "<img", "href", "src=", "url(", "@import", "://", "NaN", "Infinity", ">null");
    }

    @ParameterizedTest
    @ValueSource(strings = {"capacitor-allocation", "reconfiguration", "dg-siting", "locational-value", "hosting-capacity", "tap-coordination"})
    void idsStayText(String command) throws IOException {
        assertThat(Pages.of(folder, Pages.withMarkupForIds(), command, "-P", "loadLevels=[{\"name\":\"<b id=1>\",\"hours\":1},{\"name\":\"night\",\"hours\":1,\"loadFactor\":0.1}]"))
            .contains("&lt;b id=&quot;x&quot;&gt;$&amp;amp;&#39;&lt;/b&gt;", "&lt;b id=1&gt;").doesNotContain("<b id");
    }

    @Test
    void aScheduleIsDrawnForEachDevice() throws IOException {
        String page = Pages.of(folder, "tap-coordination", "--example", "synthetic24", "-P", "devices=T5,BANK_MV1",
            "-P", "loadLevels=[{\"name\":\"day\",\"hours\":1},{\"name\":\"night\",\"hours\":1,\"loadFactor\":0.4}]");
        assertInOrder(page, "<h2>Schedule</h2>", "<figcaption>T5<", "<figcaption>BANK_MV1<", "Voltage profile", "<figcaption>day<", "<figcaption>night<");
    }

    @Test
    void aSavingThatIsMostlyAPenaltySaysSo() throws IOException {
        assertThat(Pages.of(folder, "capacitor-allocation", "--example", "gasperin23")).contains("This costs 39,000", "within a month", "99% is the price put on voltage violations");
        assertThat(Pages.of(folder, "capacitor-allocation", "--example", "gasperin23", "-P", "violationCostPerPuHour=0", "-P", "maxBanks=1")).doesNotContain("price put on");
    }

    @Test
    void aNetworkWithPlacesIsDrawnOnThem() throws IOException {
        Network network = Network.create("map", "test");
        double[][] places = {{48, 8}, {48.01, 8}, {48.01, 8.03}};
        for (int i = 0; i < places.length; i++) {
            Substation substation = network.newSubstation().setId("S" + i).add();
            substation.newExtension(SubstationPositionAdder.class).withCoordinate(new Coordinate(places[i][0], places[i][1])).add();
            VoltageLevel level = substation.newVoltageLevel().setId("V" + i).setNominalV(20).setTopologyKind(TopologyKind.BUS_BREAKER).add();
            level.getBusBreakerView().newBus().setId("B" + i).add();
            if (i == 0) {
                level.newGenerator().setId("GRID").setBus("B0").setMinP(-99).setMaxP(99).setTargetP(0).setTargetV(20).setVoltageRegulatorOn(true).add();
            } else {
                level.newLoad().setId("LOAD" + i).setBus("B" + i).setP0(1).setQ0(0.5).add();
                network.newLine().setId("L" + i).setVoltageLevel1("V" + (i - 1)).setBus1("B" + (i - 1)).setVoltageLevel2("V" + i).setBus2("B" + i).setR(1).setX(1).add();
            }
        }
        String page = Pages.of(folder, network, "hosting-capacity");
        assertThat(page).contains("Distance from the source, km");
        double north = centre(page, "B0")[1] - centre(page, "B1")[1];
        assertThat(north).isPositive();
        assertThat(centre(page, "B1")[0]).isEqualTo(centre(page, "B0")[0]);
        assertThat((centre(page, "B2")[0] - centre(page, "B1")[0]) / north).isCloseTo(3 * Math.cos(Math.toRadians(48)), within(0.01));
    }

    @Test
    void theAutomaticLayoutGivesEachBusItsOwnPlace() throws IOException {
        Network network = Cases.feeder("mantovani136");
        String page = Pages.of(folder, network, "reconfiguration", "-P", "maxSwitchingOperations=0");
        assertThat(network.getBusBreakerView().getBusStream().map(bus -> Arrays.toString(centre(page, bus.getId())))).hasSizeGreaterThan(130).doesNotHaveDuplicates();
    }

    @Test
    void tenThousandBusesStillFitInAMail() throws IOException {
        Sketch sketch = Sketch.chain(0, false);
        for (int i = 1; i <= 10_000; i++) {
            sketch.bus("B" + i, 20).line("L" + i, "B" + (i % 100 == 1 ? 0 : i % 10 == 1 ? i - 8 : i - 1), "B" + i, 0.1, 0.1);
            sketch.load("LOAD" + i, "B" + i, 0.02, 0.01);
        }
        assertThat(Pages.of(folder, sketch.network(), "hosting-capacity", "-P", "candidateBuses=B100")).contains("10001 buses").hasSizeLessThan(3_000_000).doesNotContain("class=\"id");
    }

    @Test
    void aFiguresColoursKeepTheirOrderInGrey() {
        assertThat(Palette.RAMP.stream().map(colour -> Integer.parseInt(colour.substring(1), 16))
            .map(rgb -> 0.2126 * (rgb >> 16) + 0.7152 * (rgb >> 8 & 255) + 0.0722 * (rgb & 255)).toList()).isSorted().doesNotHaveDuplicates();
    }

    @Test
    void coloursFollowTheLimitsAndNotTheSpread() throws IOException {
        String quiet = Pages.of(folder, "network-check", "--example", "baran33", "-P", "minVoltagePu=0.85");
        assertThat(Pattern.compile("class=\"bus\" fill=\"(#\\w+)\"").matcher(quiet).results().map(bus -> bus.group(1))).hasSize(33).containsOnly("#9aa2ac");
        assertThat(Pages.of(folder, "network-check", "--example", "baran33")).contains("fill=\"#1a1ab8\"><title>B18:", "fill=\"#9aa2ac\"><title>B2:");
    }

    @Test
    void namesStandBesideIds() throws IOException {
        Network network = Cases.feeder("baran33");
        network.getIdentifiable("B18").setName("Mill Lane");
        network.getLine("L7").setName("Cable 7");
        assertThat(Pages.of(folder, network, "reconfiguration")).contains("Left open: Cable 7 (L7), L9", "<span data-id=\"L7\">Cable 7 (L7)</span>");
        assertThat(Printed.by("network-check", "--case-file", folder.resolve("case.xiidm")).succeeded().out()).contains("worst at Mill Lane (B18):", "| Mill Lane (B18) |");
        assertThat(new Names(network).apply("7 kW (B18), 'L7', B180")).isEqualTo("7 kW (Mill Lane (B18)), 'Cable 7' (L7), B180");
    }

    private static void assertInOrder(String page, String... parts) {
        assertThat(Stream.of(parts).map(page::indexOf).toList()).doesNotContain(-1).isSorted();
    }

    private static double[] centre(String page, String busId) {
        Matcher circle = Pattern.compile("<circle cx=\"([\\d.]+)\" cy=\"([\\d.]+)\"[^>]*><title>" + busId + ":").matcher(page);
        assertThat(circle.find()).as(busId).isTrue();
        return new double[] {Double.parseDouble(circle.group(1)), Double.parseDouble(circle.group(2))};
    }
}
