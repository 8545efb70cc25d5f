// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.itests;

import com.google.common.collect.Maps;
import com.powsybl.iidm.network.Line;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.serde.NetworkSerDe;
import com.powsybl.security.json.SecurityAnalysisResultDeserializer;
import com.powsybl.security.results.OperatorStrategyResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openfeeder.itests.benchmark.Networks;
import org.openfeeder.itests.benchmark.Tree;
import org.openfeeder.restoration.ContingencyPlan;
import org.openfeeder.restoration.Restoration;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

/** Has PowSyBl's own security analysis confirm a sweep, by the commands of docs/restoration.md. */
class RestorationIT {
    @TempDir
    Path folder;

    @Test
    void aSecurityAnalysisConfirmsEveryPlan() throws IOException, InterruptedException {
        Desk desk = new Desk(folder);
        Network network = twoSubstations();
        NetworkSerDe.write(network, desk.file("grid.xiidm"));
        desk.write("monitored.json", "[{\"contingencyContext\":{\"contextType\":\"ALL\"},\"voltageLevelIds\":[],\"threeWindingsTransformerIds\":[],\"branchIds\":"
            + network.getLineStream().map(line -> '"' + line.getId() + '"').toList() + "}]");
        desk.run(Desk.block("restoration.md", "itools security-analysis").replace("itools restoration", "itools restoration --output-file plans.json")
            .replace("itools security-analysis", "itools security-analysis --monitoring-file monitored.json"));

        List<ContingencyPlan> plans = Restoration.ANALYSIS.readResult(desk.file("plans.json")).contingencies().stream().filter(plan -> plan.operations() > 0).toList();
        Map<String, OperatorStrategyResult> confirmed = Maps.uniqueIndex(SecurityAnalysisResultDeserializer.read(desk.file("security.json")).getOperatorStrategyResults(),
            result -> result.getOperatorStrategy().getId());
        assertThat(plans).hasSizeGreaterThan(25).anyMatch(plan -> plan.unservedKw() > 0).anyMatch(plan -> plan.close().contains("LINK")).allSatisfy(plan -> {
            OperatorStrategyResult result = confirmed.get(plan.id());
            assertThat(result.getLimitViolationsResult().getLimitViolations()).as(plan.id()).isEmpty();
            assertThat(1000 * result.getNetworkResult().getBranchResults().stream().mapToDouble(flow -> flow.getP1() + flow.getP2()).filter(Double::isFinite).sum())
                .as(plan.id()).isCloseTo(plan.lossesKw(), within(0.01));
        });
    }

    /** Baran and Wu's feeder, with a weak tie from its far end to a second source. */
    private static Network twoSubstations() {
        Network network = Network.read(Desk.EXAMPLES.resolve("baran33.xiidm"));
        Networks.bus(network.newVoltageLevel(), "OTHER", 12.66).newGenerator().setId("SECOND").setBus("OTHER").setMinP(-99).setMaxP(99).setTargetP(0).setTargetV(12.8)
            .setVoltageRegulatorOn(true).add();
        Line link = Networks.line(network, "LINK", "OTHER", "B18", 1);
        link.getOrCreateSelectedOperationalLimitsGroup1().newCurrentLimits().setPermanentLimit(50).add();
        Tree.set(link, false);
        return network;
    }
}
