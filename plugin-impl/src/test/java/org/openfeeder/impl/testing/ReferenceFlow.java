// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.testing;

import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.Terminal;
import com.powsybl.iidm.network.TwoWindingsTransformer;
import com.powsybl.iidm.network.extensions.SlackTerminal;
import com.powsybl.iidm.serde.NetworkSerDe;
import com.powsybl.loadflow.LoadFlow;
import com.powsybl.loadflow.LoadFlowParameters;
import com.powsybl.openloadflow.OpenLoadFlowParameters;
import org.openfeeder.LevelState;
import org.openfeeder.LoadLevel;
import org.openfeeder.impl.network.read.BusAddress;

import java.util.stream.Stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

/** OpenLoadFlow as a careful user would run it, with none of the plugin's preparation. */
public final class ReferenceFlow {

    private ReferenceFlow() {
    }

    public static LoadFlowParameters parameters(Network network) {
        LoadFlowParameters parameters = new LoadFlowParameters().setDistributedSlack(false).setComponentMode(LoadFlowParameters.ComponentMode.ALL_CONNECTED)
            .setVoltageInitMode(network.getTwoWindingsTransformerStream().anyMatch(TwoWindingsTransformer::hasPhaseTapChanger)
                ? LoadFlowParameters.VoltageInitMode.DC_VALUES : LoadFlowParameters.VoltageInitMode.UNIFORM_VALUES);
        OpenLoadFlowParameters.create(parameters).setNewtonRaphsonConvEpsPerEq(1e-10).setUseLoadModel(true);
        return parameters;
    }

    /** Sources are the generators whose id starts with GRID or SOURCE. */
    public static Network solve(Network network) {
        return solve(network, parameters(network));
    }

    public static Network solve(Network network, LoadFlowParameters parameters) {
        assertThat(converges(network, parameters)).as("OpenLoadFlow converges").isTrue();
        return network;
    }

    public static boolean converges(Network network, LoadFlowParameters parameters) {
        network.getGeneratorStream().filter(generator -> generator.getId().matches("(GRID|SOURCE).*"))
            .forEach(source -> SlackTerminal.reset(source.getTerminal().getVoltageLevel(), source.getTerminal()));
        return LoadFlow.run(network, parameters).isFullyConverged();
    }

    public static double lossesKw(Network network) {
        Stream<Terminal> terminals = Stream.concat(network.getBranchStream().flatMap(branch -> Stream.of(branch.getTerminal1(), branch.getTerminal2())),
            network.getThreeWindingsTransformerStream().flatMap(transformer -> transformer.getTerminals().stream()));
        return 1000 * terminals.mapToDouble(Terminal::getP).filter(Double::isFinite).sum();
    }

    public static double voltagePu(Network network, String busId) {
        BusAddress address = BusAddress.of(network, busId);
        return address.mergedBus().getV() / address.voltageLevel().getNominalV();
    }

    /** The solved network has the losses and every voltage of the state. */
    public static void assertMatches(Network solved, LevelState state) {
        assertThat(state.lossesKw()).isCloseTo(lossesKw(solved), within(1e-3));
        assertThat(state.voltagesPu()).isNotEmpty().allSatisfy((bus, pu) -> assertThat(pu).as(bus).isCloseTo(voltagePu(solved, bus), within(1e-6)));
    }

    public static Network scaled(Network network, LoadLevel level) {
        Network copy = NetworkSerDe.copy(network);
        copy.getLoads().forEach(load -> load.setP0(load.getP0() * level.loadFactor()).setQ0(load.getQ0() * level.loadFactor()));
        copy.getGenerators().forEach(unit -> unit.setTargetP(unit.getTargetP() * level.generationFactor()).setTargetQ(unit.getTargetQ() * level.generationFactor()));
        return copy;
    }
}
