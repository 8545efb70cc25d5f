// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.itests;

import com.powsybl.iidm.network.Line;
import com.powsybl.iidm.network.Network;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openfeeder.LevelState;
import org.openfeeder.capacitor.CapacitorAllocation;
import org.openfeeder.capacitor.CapacitorAllocationParameters;
import org.openfeeder.tap.TapCoordination;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

/** A case that is written in another tool's format is the plan's network, or is refused. */
class WrittenCaseIT {

    @TempDir
    Path folder;
    private Desk desk;

    @BeforeEach
    void sitDown() throws IOException {
        desk = new Desk(folder).set("CASES", Desk.ROOT.resolve("plugin-impl/src/test/resources/cases"));
    }

    @Test
    void aPsseFileHasThePlansBanks() throws IOException, InterruptedException {
        desk.run("itools capacitor-allocation --case-file \"$CASES/loop.raw\" --output-case-file p.raw");

        assertThat(state(Network.read(desk.file("p.raw"))).lossesKw()).isCloseTo(83.254, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(strings = {"p.mat", "p.raw"})
    void aFormatThatLosesAnIslandIsRefusedAndNothingIsWritten(String name) throws IOException, InterruptedException {
        String printed = desk.run("itools reconfiguration --case-file \"$CASES/two-substations.xiidm\" --output-file r.json --output-case-file " + name, 3);

        assertThat(printed).contains(name + ": not written", "is lost or changed");
        assertThat(folder.toFile().list()).containsExactly("shell.log");
    }

    @Test
    void cgmesKeepsBothIslands() throws IOException, InterruptedException {
        desk.run("itools reconfiguration --case-file \"$CASES/two-substations.xiidm\" --output-case-file p.zip");

        assertThat(state(Network.read(desk.file("p.zip"))).lossesKw()).isCloseTo(32.126, within(1e-3));
    }

    @Test
    void aMatpowerFileKeepsOpenLinesAndRatings() throws IOException, InterruptedException {
        Network network = Network.read(Desk.EXAMPLES.resolve("baran33.xiidm"));
        network.getLine("L1").getOrCreateSelectedOperationalLimitsGroup1().newCurrentLimits().setPermanentLimit(400).add();
        network.write("XIIDM", null, desk.file("grid.xiidm"));

        assertThat(desk.run("itools reconfiguration --case-file grid.xiidm --output-case-file p.mat")).doesNotContain("WARNING");

        Network read = Network.read(desk.file("p.mat"));
        assertThat(read.getLineCount()).isEqualTo(37);
        assertThat(state(read).lossesKw()).isCloseTo(139.551, within(1e-3));
        assertThat(read.getLineStream().map(Line::getApparentPowerLimits1).flatMap(Optional::stream))
            .singleElement().satisfies(limits -> assertThat(limits.getPermanentLimit()).isCloseTo(Math.sqrt(3) * 12.66 * 0.4, within(1e-3)));
    }

    @Test
    void cgmesStoresThePlansFlowsAndPositions() throws IOException, InterruptedException {
        desk.run("itools tap-coordination --case-file \"$CASES/solved.xiidm\" --output-file r.json --output-case-file p.zip");

        LevelState planned = TapCoordination.ANALYSIS.readResult(desk.file("r.json")).best().state().levels().getFirst();
        Network read = Network.read(desk.file("p.zip"));
        assertThat(1000 * read.getBranchStream().mapToDouble(branch -> branch.getTerminal1().getP() + branch.getTerminal2().getP()).sum()).isCloseTo(planned.lossesKw(), within(0.01));
        assertThat(read.getTwoWindingsTransformer("TR").getRatioTapChanger().getSolvedTapPosition()).isEqualTo(planned.taps().get("TR")).isNotEqualTo(1);
    }

    @Test
    void simbenchWithSeveralInfeedsHasItsStoredLosses() {
        Path file = Desk.ROOT.resolveSibling("shared/public/cgmes/simbench-hvmv.zip");
        assumeTrue(Files.exists(file), () -> "Skipped: " + file + " is absent");

        assertThat(state(Network.read(file)).lossesKw()).isCloseTo(13_300, within(0.03 * 13_300));
    }

    private static LevelState state(Network network) {
        return CapacitorAllocation.run(network, CapacitorAllocationParameters.builder().maxBanks(0).build()).initial().levels().getFirst();
    }
}
