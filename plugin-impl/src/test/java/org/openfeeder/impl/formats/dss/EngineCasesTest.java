// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import com.powsybl.iidm.network.Network;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.openfeeder.LevelState;
import org.openfeeder.LoadShapes;
import org.openfeeder.State;
import org.openfeeder.check.NetworkCheck;
import org.openfeeder.check.NetworkCheckParameters;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.Scripts;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

/** Against what DSS C-API 0.14.5 gave for small scripts. */
class EngineCasesTest {

    static Stream<Arguments> cases() throws IOException {
        return Files.readAllLines(Cases.file("dss/expected.csv")).stream().skip(1).filter(row -> !row.startsWith("fuse_blown")).map(row -> row.split(","))
                .map(row -> Arguments.of(row[0], Double.parseDouble(row[1]), Double.parseDouble(row[2]), Double.parseDouble(row[3])));
    }

    static Stream<Arguments> randomScripts() throws IOException {
        return Stream.of(Files.readString(Cases.file("random-scripts.txt")).split("\n! engine ")).skip(1).map(text -> text.split("\n", 2)).map(parts -> Arguments.of(parts[0], parts[1]));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cases")
    void givesTheEnginesLossesAndVoltages(String file, double lossesKw, double minPu, double maxPu) {
        LevelState state = Scripts.state(Network.read(Cases.file("dss/" + file)));
        assertThat(state.lossesKw()).isCloseTo(lossesKw, within(2e-5 * lossesKw + 1e-5));
        assertThat(state.minVoltagePu()).isCloseTo(minPu, within(1e-5));
        assertThat(state.maxVoltagePu()).isCloseTo(maxPu, within(1e-5));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("randomScripts")
    void agreesOnRandomScripts(String engine, String script) {
        String[] expected = engine.split(" ");
        Network network = Scripts.read(script);
        State state = NetworkCheck.run(network, NetworkCheckParameters.builder().loadShapes(LoadShapes.valueOf(expected[0])).build()).initial();
        // The engine's inverter controls stop short of their curves.
        double tolerancePu = script.contains("invcontrol") ? 3e-4 : 3e-5;
        double losses = Double.parseDouble(expected[1]);
        assertThat(state.timeSeries() == null ? state.lossesKw() : state.timeSeries().energyLossesKwh()).as(script).isCloseTo(losses, within(10 * tolerancePu * losses + 0.01));
        Stream.of(expected).skip(2).map(node -> node.split("[.=]", 3)).forEach(node -> assertThat(state.levels().getFirst().phaseVoltagesPu().get(node[0]).get(node[1]))
                .as(script).isCloseTo(Double.parseDouble(node[2]) / Scripts.nominalVolts(network, node[0]), within(tolerancePu + 1e-5)));
    }

    @Test
    void aFuseThatWouldBlowIsNamed() {
        assertThat(warnings(Network.read(Cases.file("dss/fuse_blown.dss")))).anyMatch(warning -> warning.contains("Fuse.link (103.5 A against 10)"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', value = {"Edit Load.mill xneut=, kw=5; follow an empty one", "New Load.twin like=mill bus1=mid\\n~ kw=5; edits the element that was copied",
        "New Generator.g bus1=tail.1 kv=7.2 phases=1 kw=50; since phases= follows it", "New Capacitor.k bus1=tail conn=delta numsteps=2; steps of these delta banks",
        "New Line.a tail x r1=1\\nNew Line.b like=a bus1=x bus2=y; default impedances"})
    void whatTheEngineDoesAgainstItsUsersIntentIsWarnedOf(String lines, String warning) throws IOException {
        assertThat(warnings(Scripts.read(Files.readString(Cases.file("dss/plain.dss")) + lines.replace("\\n", "\n")))).anyMatch(own -> own.contains(warning));
    }

    private static List<String> warnings(Network network) {
        return NetworkCheck.run(network, NetworkCheckParameters.builder().build()).warnings();
    }
}
