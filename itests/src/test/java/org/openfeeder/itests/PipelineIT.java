// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.itests;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.powsybl.iidm.network.Line;
import com.powsybl.iidm.network.Network;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openfeeder.tap.TapCoordination;
import org.openfeeder.tap.TapCoordinationResult;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

/** Runs the examples of docs/pipeline.md as they are printed. */
class PipelineIT {

    private static final String PAGE = "pipeline.md";

    @TempDir
    Path folder;

    private Desk desk;

    @BeforeEach
    void sitDown() throws IOException {
        desk = new Desk(folder.resolve("shell"));
        desk.copyExample("baran33", "grid.xiidm");
    }

    @Test
    void theChainGivesOneNetworkFromTheShellAndFromAMavenProject() throws IOException, InterruptedException {
        desk.run(Desk.block(PAGE, "itools tap-coordination"));
        Network planned = Network.read(desk.file("planned.xiidm"));
        assertThat(openLines(planned)).containsExactlyInAnyOrder("L7", "L9", "L14", "L32", "L37");
        assertThat(planned.getShuntCompensators()).hasSize(2);
        TapCoordinationResult schedule = TapCoordination.ANALYSIS.readResult(desk.file("schedule.json"));
        assertThat(schedule.best().objective()).isLessThan(schedule.initialObjective());

        Desk java = new Desk(folder.resolve("java"));
        java.write("grid.xiidm", desk.read("grid.xiidm"));
        Matcher losses = Pattern.compile("Mean losses, kW: ([\\d.]+)").matcher(MavenProject.run(java, "Chain", Desk.block(PAGE, "class Chain")));
        assertThat(losses.find()).isTrue();
        assertThat(Double.parseDouble(losses.group(1))).isCloseTo(schedule.best().state().lossesKw(), within(1e-3));
        assertThat(java.read("planned.xiidm")).isEqualTo(desk.read("planned.xiidm"));
    }

    @Test
    void aStoredAlternativeIsApplied() throws IOException, InterruptedException {
        desk.run(Desk.block(PAGE, "itools apply-plan"));
        assertThat(openLines(Network.read(desk.file("second.xiidm")))).containsExactlyInAnyOrder("L7", "L9", "L14", "L28", "L32");
    }

    @Test
    void aSecurityAnalysisTakesTheActions() throws IOException, InterruptedException {
        desk.run(Desk.block(PAGE, "itools security-analysis"));
        JsonNode strategies = new ObjectMapper().readTree(desk.read("security.json")).path("operatorStrategyResults");
        assertThat(strategies.findValuesAsText("status")).containsOnly("CONVERGED");
    }

    @Test
    void thePostProcessorRunsInPowsyblsOwnCommand() throws IOException, InterruptedException {
        desk.write(".itools/config.yml", Desk.block(PAGE, "postProcessors"));
        desk.run("itools convert-network --input-file grid.xiidm --output-format XIIDM --output-file converted.xiidm");
        assertThat(openLines(Network.read(desk.file("converted.xiidm")))).containsExactlyInAnyOrder("L7", "L9", "L14", "L32", "L37");
    }

    private static List<String> openLines(Network network) {
        return network.getLineStream().filter(line -> !line.getTerminal1().isConnected() || !line.getTerminal2().isConnected()).map(Line::getId).toList();
    }
}
