// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.Streams;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.serde.NetworkSerDe;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openfeeder.Analysis;
import org.openfeeder.LevelState;
import org.openfeeder.State;
import org.openfeeder.StudyParameters;
import org.openfeeder.StudyResult;
import org.openfeeder.TimeSeries;
import org.openfeeder.capacitor.CapacitorAllocation;
import org.openfeeder.check.NetworkCheck;
import org.openfeeder.check.NetworkCheckParameters;
import org.openfeeder.dg.DgSiting;
import org.openfeeder.hosting.HostingCapacity;
import org.openfeeder.impl.network.read.PhaseExtension;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.Printed;
import org.openfeeder.impl.testing.Scripts;
import org.openfeeder.locational.LocationalValue;
import org.openfeeder.reconfiguration.Reconfiguration;
import org.openfeeder.restoration.Restoration;
import org.openfeeder.tap.TapCoordination;
import org.openfeeder.upgrade.Upgrade;
import org.openfeeder.upgrade.UpgradePlan;
import org.openfeeder.upgrade.UpgradePlanParameters;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

/** What users stored under each released version must open whole. The fixtures are never edited. */
class StoredFormatsTest {
    private static final Path VERSION_1_0 = Cases.ROOT.resolve("plugin-impl/src/test/resources/formats/1.0");
    private static final Path VERSION_1_1 = VERSION_1_0.resolveSibling("1.1");
    private static final ObjectMapper JSON = new ObjectMapper();

    static Stream<Object[]> analyses() {
        List<Analysis<?, ?>> first = List.of(CapacitorAllocation.ANALYSIS, Reconfiguration.ANALYSIS, DgSiting.ANALYSIS, LocationalValue.ANALYSIS, HostingCapacity.ANALYSIS,
            TapCoordination.ANALYSIS);
        return Stream.concat(first.stream().map(analysis -> new Object[] {analysis, VERSION_1_0}),
            Stream.concat(first.stream(), Stream.of(NetworkCheck.ANALYSIS, Restoration.ANALYSIS, UpgradePlan.ANALYSIS)).map(analysis -> new Object[] {analysis, VERSION_1_1}));
    }

    @ParameterizedTest
    @MethodSource("analyses")
    <P extends StudyParameters, R extends StudyResult> void parametersAndResultsLoseNothing(Analysis<P, R> analysis, Path version) throws IOException {
        Path parameters = version.resolve(analysis.name() + "-parameters.json");
        Path result = version.resolve(analysis.name() + "-result.json");

        assertHolds(JSON.readTree(analysis.toJson(analysis.updateParameters(analysis.loadParameters(), parameters))), JSON.readTree(parameters.toFile()), "");
        assertHolds(JSON.readTree(analysis.toJson(analysis.readResult(result))), JSON.readTree(result.toFile()), "");
    }

    @Test
    void phaseDataGivesTheStateThatWasStoredWithIt() {
        LevelState stored = LocationalValue.ANALYSIS.readResult(VERSION_1_0.resolve("locational-value-result.json")).initial().levels().getFirst();

        LevelState state = Scripts.state(Network.read(VERSION_1_0.resolve("phases.xiidm")));

        assertThat(state.lossesKw()).isCloseTo(stored.lossesKw(), within(1e-4));
        assertThat(state.taps()).isEqualTo(stored.taps()).isNotEmpty();
        assertThat(state.sections()).isEqualTo(stored.sections()).isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"XIIDM", "JIIDM", "BIIDM"})
    void phaseDataIsWrittenAndReadInBothVersions(String format, @TempDir Path folder) {
        Network network = Scripts.read(Scripts.orchard());
        Path file = folder.resolve("orchard." + format.toLowerCase(Locale.ROOT));
        for (String version : List.of("1.0", "1.1")) {
            Properties options = new Properties();
            options.setProperty("iidm.export.xml.openFeederPhases.version", version);
            network.write(format, options, file);
            Network read = Network.read(file);
            assertThat(Scripts.state(read)).isEqualTo(Scripts.state(network));
            assertThat(PhaseExtension.dataOf(read.getIdentifiable("Transformer.rega")).orElseThrow().transformers().getFirst().controls().getFirst().ptRatio())
                .isEqualTo("1.0".equals(version) ? 0 : 60);
        }
    }

    @Test
    void theReleasedPhaseDataMeetsItsSchema() {
        assertThat(NetworkSerDe.validateAndRead(VERSION_1_0.resolve("phases.xiidm")).getLineCount()).isPositive();
    }

    @Test
    void storedPhasesAndShapesGiveTheDayThatWasStoredWithThem() {
        Network network = NetworkSerDe.validateAndRead(VERSION_1_1.resolve("phases-and-shapes.xiidm"));
        TimeSeries stored = NetworkCheck.ANALYSIS.readResult(VERSION_1_1.resolve("network-check-result.json")).initial().timeSeries();
        TimeSeries day = NetworkCheck.run(network).initial().timeSeries();
        assertThat(day.energyLossesKwh()).isCloseTo(stored.energyLossesKwh(), within(1e-3));
        assertThat(day.operations()).isEqualTo(stored.operations()).isNotEmpty();
    }

    @Test
    void aStoredUpgradeIsStillApplied() {
        Upgrade plan = UpgradePlan.ANALYSIS.readResult(VERSION_1_1.resolve("upgrade-plan-result.json")).best();
        Network network = Network.read(VERSION_1_1.resolve("phases-and-shapes.xiidm"));
        plan.apply(network);
        UpgradePlanParameters asked = UpgradePlan.ANALYSIS.updateParameters(UpgradePlan.ANALYSIS.loadParameters(), VERSION_1_1.resolve("upgrade-plan-parameters.json"));
        State state = NetworkCheck.run(network, NetworkCheckParameters.builder().loadLevels(asked.loadLevels()).build()).initial();
        assertThat(state.levels().getLast().lossesKw()).as("at the level whose switched banks are applied").isCloseTo(plan.state().levels().getLast().lossesKw(), within(1e-3));
    }

    @Test
    void geoJsonKeepsItsProperties(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("now.geojson");
        Printed.by("reconfiguration", "--case-file", VERSION_1_1.resolve("phases-and-shapes.xiidm"), "-P", "loadShapes=NONE", "--output-file", file).succeeded();
        Function<JsonNode, List<String>> keys = root -> Streams.stream(root.get("features"))
            .flatMap(feature -> feature.get("properties").properties().stream().map(own -> feature.at("/properties/kind") + own.getKey() + own.getValue().getNodeType())).toList();
        assertThat(keys.apply(JSON.readTree(file.toFile()))).containsAll(keys.apply(JSON.readTree(VERSION_1_1.resolve("reconfiguration.geojson").toFile())));
    }

    /** A later version may add fields. */
    private static void assertHolds(JsonNode now, JsonNode stored, String path) {
        if (stored.isObject()) {
            stored.properties().stream().filter(field -> !field.getKey().equals("version"))
                .forEach(field -> assertHolds(now.path(field.getKey()), field.getValue(), path + "/" + field.getKey()));
        } else if (stored.isArray()) {
            assertThat(now.size()).as(path).isEqualTo(stored.size());
            IntStream.range(0, stored.size()).forEach(i -> assertHolds(now.path(i), stored.get(i), path + "/" + i));
        } else {
            assertThat(now).as(path).isEqualTo(stored);
        }
    }
}
