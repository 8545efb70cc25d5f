// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import com.powsybl.iidm.network.Network;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openfeeder.LevelState;
import org.openfeeder.LoadShapes;
import org.openfeeder.TimeSeries;
import org.openfeeder.check.NetworkCheck;
import org.openfeeder.check.NetworkCheckParameters;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.Scripts;
import org.openfeeder.locational.BusValue;
import org.openfeeder.locational.LocationalValue;
import org.openfeeder.locational.LocationalValueParameters;
import org.openfeeder.locational.LocationalValueResult;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

/** Against what OpenDSS gave for published feeders. */
class PublishedFeedersTest {
    @ParameterizedTest
    @ValueSource(strings = {"ieee13", "ieee13-ieeetaps", "ieee34mod1", "ieee123", "ieee123switches", "4bus-dy-bal", "4bus-yy-bal", "ieee8500"})
    void givesOpenDssVoltagesLossesAndTaps(String name, @TempDir Path folder) throws IOException {
        Path root = Cases.shared("public/opendss");
        String[] expected = Files.readAllLines(root.resolve("expected/summary.csv")).stream().filter(row -> row.startsWith(name + ",")).findFirst().orElseThrow().split(",");
        Path script = Files.writeString(folder.resolve("run.dss"), "Compile (" + root.resolve(expected[1]).toAbsolutePath() + ")\n" + expected[12].replace(';', '\n'));

        LevelState state = Scripts.state(Network.read(script));

        assertThat(state.lossesKw()).isCloseTo(Double.parseDouble(expected[5]), withinPercentage(0.001));
        assertThat(state.sourceKvar()).isCloseTo(Double.parseDouble(expected[8]), withinPercentage(0.01));
        assertThat(state.taps().entrySet().stream().map(tap -> tap.getKey().replace("Transformer.", "") + "=" + tap.getValue()).sorted().collect(Collectors.joining(" ")))
            .isEqualTo(expected[11]);
        List<String> rows = Files.readAllLines(root.resolve("expected/" + name + "-voltages.csv"));
        assertThat(state.phaseVoltagesPu().values().stream().mapToInt(Map::size).sum()).isEqualTo(rows.size() - 1);
        rows.stream().skip(1)
                .map(row -> row.split("[.,]", 3)).forEach(row -> assertThat(state.phaseVoltagesPu().get(row[0]).get(row[1])).as(row[0])
            .isCloseTo(Double.parseDouble(row[2].split(",")[2]), within(2e-6)));
    }

    /** A conductor that no source feeds has no voltage in a state. */
    @ParameterizedTest
    @CsvSource({"opendss, ckt5", "opendss, j1", "opendss, m1", "opendss, europeanlv", "opendss, 13assets", "utilities, smart-ds-sfo", "utilities, csiro-q", "utilities, csiro-t",
        "utilities, cemig-uhqm06", "utilities, cemig-nvn08", "utilities, cemig-mnm08", "utilities, cemig-pmsu15", "utilities, cemig-esr15"})
    void givesOpenDssResultsOnUtilitiesFeeders(String folder, String name) throws IOException {
        Path root = Cases.shared("public/" + folder);
        String[] expected = row(root, name);
        Network network = Network.read(root.resolve(expected[0]));
        LevelState state = NetworkCheck.run(network, NetworkCheckParameters.builder().loadShapes(LoadShapes.NONE).build()).initial().levels().getFirst();
        assertThat(state.lossesKw()).isCloseTo(Double.parseDouble(expected[2]), within(1e-3 * state.lossesKw() + 5e-5));
        List<String[]> nodes = Files.readAllLines(root.resolve("expected/" + name + "-voltages.csv")).stream().skip(1)
                .map(row -> row.split("[.,]", 3)).filter(node -> node[1].matches("[123]")).toList();
        for (String[] node : nodes) {
            double pu = Double.parseDouble(node[2].split(",")[0]) / Scripts.nominalVolts(network, node[0]);
            Double own = state.phaseVoltagesPu().getOrDefault(node[0], Map.of()).get(node[1]);
            assertThat(own == null ? pu < 0.8 : Math.abs(own - pu) < 1e-4).as("%s.%s: %s against %s", node[0], node[1], own, pu).isTrue();
        }
    }

    /** Cemig's figures sample quarter-hour shapes once an hour. */
    @ParameterizedTest
    @CsvSource({"opendss, ckt5, ''", "opendss, europeanlv, ''", "utilities, cemig-uhqm06, stepsize=1h", "utilities, cemig-mnm08, stepsize=1h"})
    void givesOpenDssEnergyOverItsShapes(String folder, String name, String step, @TempDir Path here) throws IOException {
        Path root = Cases.shared("public/" + folder);
        String[] expected = row(root, name);
        Path script = Files.writeString(here.resolve("run.dss"), "Redirect (" + root.resolve(expected[0]) + ")\nSet mode=" + expected[3] + " " + step);
        TimeSeries time = NetworkCheck.run(Network.read(script), NetworkCheckParameters.builder().build()).initial().timeSeries();
        assertThat(time.steps()).isEqualTo(Integer.parseInt(expected[4]));
        assertThat(time.energyLossesKwh()).isCloseTo(Double.parseDouble(expected[5]), withinPercentage(0.01));
    }

    @ParameterizedTest
    @CsvSource({"50, 1.81, 611 684 634", "150, 4.46, 611 684 634", "300, 6.82, 684 634 611", "500, 9.06, 684 671 671 680", "800, 10.25, 671 671 670 680",
        "1200, 10.50, 671 671 670 632", "1500, 9.83, 670 632 671 671"})
    void ranksTheThirteenNodeFeeder(double kvar, double reliefPercent, String podium) {
        LocationalValueResult result = LocationalValue.run(Network.read(Cases.shared("public/opendss/13Bus/IEEE13Nodeckt.dss")), LocationalValueParameters.builder().addSizes(kvar).build());

        List<BusValue> buses = result.sizes().getFirst().buses();
        assertThat(buses.getFirst().lossReliefPercent()).isCloseTo(reliefPercent, within(0.006));
        // A switch joins 671 and 692, so they tie.
        assertThat(buses.stream().map(bus -> bus.busId().replace("692", "671"))).startsWith(podium.split(" "));
        assertThat(buses.getFirst().validated()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"123Bus/Run_IEEE123Bus.DSS", "34Bus/Run_IEEE34Mod1.dss", "34Bus/Run_IEEE34Mod2.dss"})
    void passesOverWhatOnlyShowsAndPlots(String script) {
        assertThat(Scripts.state(Network.read(Cases.shared("public/opendss/" + script))).lossesKw()).isBetween(90.0, 280.0);
    }

    private static String[] row(Path root, String name) throws IOException {
        return Files.readAllLines(root.resolve("expected/utility.csv")).stream().map(row -> row.split(",")).filter(row -> row[1].equals(name)).findFirst().orElseThrow();
    }
}
