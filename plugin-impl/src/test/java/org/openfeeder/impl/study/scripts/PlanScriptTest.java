// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.scripts;

import com.fasterxml.jackson.databind.json.JsonMapper;
import com.powsybl.iidm.network.Network;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openfeeder.Device;
import org.openfeeder.dg.DgSiting;
import org.openfeeder.dg.DgSitingParameters;
import org.openfeeder.dg.DgUnit;
import org.openfeeder.impl.testing.Printed;
import org.openfeeder.impl.testing.Scripts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.withinPercentage;

class PlanScriptTest {

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({"capacitor-allocation, New Capacitor.BANK_", "dg-siting, New Generator.DG_", "reconfiguration, Close Line.tie 1", "tap-coordination, Edit RegControl.rega vreg="})
    void theScriptLoadsTheMasterAndGivesThePlansLosses(String analysis, String command) throws IOException {
        Path master = Files.writeString(Files.createDirectory(folder.resolve("my \"model\"")).resolve("master.dss"), Scripts.orchard());
        Printed.by(analysis, "--case-file", master, "--output-case-file", folder.resolve("plan.dss"), "--output-file", folder.resolve("r.json")).succeeded();

        assertThat(Files.readString(folder.resolve("plan.dss"))).contains("Redirect 'my \"model\"/master.dss'", command);
        assertThat(Scripts.state(Network.read(folder.resolve("plan.dss"))).lossesKw())
                .isCloseTo(new JsonMapper().readTree(folder.resolve("r.json").toFile()).findPath("solutions").get(0).get("state").get("lossesKw").asDouble(), withinPercentage(1e-4));
    }

    @Test
    void aPlanNamesEachDevicesPhasesConnectionAndVoltage() {
        Network network = Scripts.read("""
                New Circuit.c basekv=12.47 bus1=a
                New Line.ax a.2 x.2 phases=1 r1=3 x1=3
                New Load.x bus1=x.2 phases=1 kv=7.2 kw=300
                New Transformer.t buses=[a d] conns=[delta delta] kvs=[12.47 4.16] %loadloss=3
                New Load.d bus1=d conn=delta kv=4.16 kw=600""");
        assertThat(DgSiting.run(network, DgSitingParameters.builder().maxUnits(2).build()).best().units())
                .extracting(DgUnit::busId, DgUnit::phases, DgUnit::connection, unit -> Math.round(100 * unit.ratedKv()))
                .containsExactly(tuple("d", List.of(1, 2, 3), Device.Connection.DELTA, 416L), tuple("x", List.of(2), Device.Connection.WYE, 720L));
    }

    @Test
    void withoutAMasterItIsRefusedBeforeTheStudy() {
        assertThat(Printed.by("reconfiguration", "--example", "baran33", "--output-case-file", folder.resolve("plan.dss")).err()).contains("--case-file must be that script");
        assertThat(folder).isEmptyDirectory();
    }
}
