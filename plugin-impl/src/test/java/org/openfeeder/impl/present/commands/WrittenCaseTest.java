// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.commands;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.powsybl.iidm.network.Network;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.Printed;
import org.openfeeder.impl.testing.ReferenceFlow;

import java.io.IOException;
import java.nio.file.Path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

class WrittenCaseTest {

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"tap-coordination", "reconfiguration", "capacitor-allocation", "dg-siting"})
    void storedFlowsAndPositionsAreThoseOfThePlan(String command) throws IOException {
        Path result = folder.resolve("result.json");

        Printed.by(command, "--case-file", Cases.file("solved.xiidm"), "--output-case-file", folder.resolve("p.xiidm"), "--output-file", result).succeeded();

        JsonNode planned = new ObjectMapper().readTree(result.toFile()).at("/solutions/0/state/levels/0");
        Network read = Network.read(folder.resolve("p.xiidm"));
        assertThat(ReferenceFlow.lossesKw(read)).isCloseTo(planned.get("lossesKw").asDouble(), within(0.01)).isNotCloseTo(ReferenceFlow.lossesKw(Cases.network("solved")), within(0.1));
        assertThat(read.getTwoWindingsTransformer("TR").getRatioTapChanger().getSolvedTapPosition()).isEqualTo(planned.at("/taps/TR").asInt(99));
    }
}
