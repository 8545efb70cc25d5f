// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.itests;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.powsybl.computation.ComputationManager;
import com.powsybl.computation.local.LocalComputationManager;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.VoltageLevel;
import com.powsybl.tools.CommandLineTools;
import com.powsybl.tools.ToolInitializationContext;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Options;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

/** The commands on files that need PowSyBl's CGMES and MATPOWER converters. They run in this JVM, which loads those once. */
class ForeignFormatsIT {

    private static final String CIGRE = "cgmes/cigre-mv.zip";

    @TempDir
    Path folder;

    private final ByteArrayOutputStream console = new ByteArrayOutputStream();

    private static Path shared(String name) {
        Path file = Path.of(System.getProperty("openfeeder.root", "..")).toAbsolutePath().normalize().resolveSibling("shared/public").resolve(name);
        assumeTrue(Files.exists(file), () -> "Skipped: " + file + " is absent");
        return file;
    }

    private int itools(Object... words) {
        PrintStream out = new PrintStream(console, true, StandardCharsets.UTF_8);
        return new CommandLineTools().run(Stream.of(words).map(Object::toString).toArray(String[]::new), new ToolInitializationContext() {
            @Override
            public PrintStream getOutputStream() {
                return out;
            }

            @Override
            public PrintStream getErrorStream() {
                return out;
            }

            @Override
            public FileSystem getFileSystem() {
                return folder.getFileSystem();
            }

            @Override
            public Options getAdditionalOptions() {
                return new Options();
            }

            @Override
            public ComputationManager createShortTimeExecutionComputationManager(CommandLine line) {
                try {
                    return new LocalComputationManager(folder);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }

            @Override
            public ComputationManager createLongTimeExecutionComputationManager(CommandLine line) {
                return createShortTimeExecutionComputationManager(line);
            }
        });
    }

    private JsonNode study(String analysis, Path caseFile, Object... options) throws IOException {
        Path result = folder.resolve("result.json");
        int code = itools(Stream.concat(Stream.of(analysis, "--case-file", caseFile, "--output-file", result), Stream.of(options)).toArray());
        assertThat(code).as(() -> console.toString(StandardCharsets.UTF_8)).isZero();
        return new ObjectMapper().readTree(result.toFile());
    }

    @ParameterizedTest
    @ValueSource(strings = {"capacitor-allocation", "locational-value", "reconfiguration", "dg-siting", "hosting-capacity"})
    void cgmesWithoutSetPointsGivesItsStoredVoltages(String analysis) throws IOException {
        JsonNode result = study(analysis, shared(CIGRE));
        assertThat(result.at("/initial/minVoltagePu").asDouble()).isCloseTo(0.88843, within(1e-4));
        assertThat(result.get("warnings").toString()).contains("SV profile").doesNotContain("differ", "validated");
    }

    @Test
    void tapCoordinationSaysThatItHasNothingToControlThere() {
        assertThat(itools("tap-coordination", "--case-file", shared(CIGRE))).isNotZero();
        assertThat(console.toString(StandardCharsets.UTF_8)).contains("nothing to control").doesNotContain("\tat ");
    }

    @Test
    void anUpgradeTakesItsLineLengthsFromCgmes() throws IOException {
        JsonNode result = study("upgrade-plan", shared(CIGRE), "-P", "measures=LINES,TRANSFORMERS", "-P", "energyCostPerKwh=0");
        assertThat(result.get("status").asText()).isNotEqualTo("LIMITS_VIOLATED");
        assertThat(result.get("warnings").toString()).doesNotContain("estimated");
        assertThat(result.at("/solutions/0/measures").findValues("lengthKm").stream().map(JsonNode::asDouble)).contains(4.42);
    }

    @Test
    void thatCaseWithAPlanAppliedSolvesToThePlansState() throws IOException {
        Path planned = folder.resolve("planned.zip");
        JsonNode plan = study("dg-siting", shared(CIGRE), "--output-case-file", planned).at("/solutions/0/state");
        assertThat(study("reconfiguration", planned).at("/initial/lossesKw").asDouble()).isCloseTo(plan.get("lossesKw").asDouble(), within(0.01));
    }

    @ParameterizedTest
    @CsvSource({"reconfiguration, solutionCount=1, /open", "capacitor-allocation, maxBanks=1, /banks", "tap-coordination, objective=LOSSES, /schedule/0/taps",
        "dg-siting, maxUnits=1, /units/0/busId"})
    void aNetworkThatWentThroughCgmesGivesTheSamePlans(String analysis, String parameter, String field) throws IOException {
        Path original = shared("oberrhein/oberrhein.xiidm");
        Path cgmes = folder.resolve("oberrhein.zip");
        Network.read(original).write("CGMES", null, cgmes);
        JsonNode before = study(analysis, original, "-P", parameter).at("/solutions/0");
        JsonNode after = study(analysis, cgmes, "-P", parameter).at("/solutions/0");
        assertThat(before.at(field).isMissingNode()).isFalse();
        assertThat(after.at(field).toString()).isEqualTo(before.at(field).toString());
        assertThat(after.at("/state/lossesKw").asDouble()).isCloseTo(before.at("/state/lossesKw").asDouble(), within(0.01));
    }

    @Test
    void aMatFileKeepsItsBaseVoltagesAndIsNotMistakenForTheTextBesideIt() throws IOException {
        Path text = Files.writeString(folder.resolve("case.m"), """
            mpc.baseMVA = 10;
            mpc.bus = [1 3 0 0 0 0 1 1 0 20 1 1.1 0.9; 2 1 2 1 0 0 1 1 0 20 1 1.1 0.9];
            mpc.gen = [1 0 0 10 -10 1 10 1 10 0];
            mpc.branch = [1 2 0.05 0.05 0 0 0 0 0 0 1];
            """);
        Path binary = folder.resolve("case.mat");
        Path copy = folder.resolve("copy.xiidm");
        double lossesKw = study("reconfiguration", text, "--output-case-file", binary).at("/initial/lossesKw").asDouble();
        Files.writeString(text, Files.readString(text) + "mpc.bus(2, 3) = 4;");
        assertThat(study("reconfiguration", binary, "--output-case-file", copy).at("/initial/lossesKw").asDouble()).isCloseTo(lossesKw, within(1e-6));
        assertThat(Network.read(copy).getVoltageLevels()).extracting(VoltageLevel::getNominalV).containsExactly(20.0, 20.0);
        assertThat(study("reconfiguration", text).at("/initial/lossesKw").asDouble()).isGreaterThan(2 * lossesKw);
        assertThat(study("reconfiguration", binary, "-I", "matpower.import.ignore-base-voltage=true").get("warnings").toString()).contains("no base voltage");
    }
}
