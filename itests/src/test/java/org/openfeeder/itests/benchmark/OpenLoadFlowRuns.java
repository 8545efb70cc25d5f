// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.itests.benchmark;

import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.Terminal;
import com.powsybl.iidm.network.extensions.SlackTerminal;
import com.powsybl.loadflow.LoadFlow;
import com.powsybl.loadflow.LoadFlowParameters;
import com.powsybl.openloadflow.OpenLoadFlowParameters;

/** OpenLoadFlow as a user would put it in a loop, on a network of one source. */
public final class OpenLoadFlowRuns {
    private static final LoadFlow.Runner RUNNER = LoadFlow.find("OpenLoadFlow");

    private final Network network;
    private final LoadFlowParameters parameters = new LoadFlowParameters().setDistributedSlack(false).setWriteSlackBus(false);

    public OpenLoadFlowRuns(Network network) {
        this.network = network;
        SlackTerminal.reset(source().getVoltageLevel(), source());
        OpenLoadFlowParameters.create(parameters).setNewtonRaphsonConvEpsPerEq(1e-8).setGeneratorsWithZeroMwTargetAreNotStarted(false);
    }

    public Terminal source() {
        return network.getGenerators().iterator().next().getTerminal();
    }

    /** Infinite without a solution. */
    public double lossesKw() {
        return !RUNNER.run(network, parameters).isFullyConverged() ? Double.POSITIVE_INFINITY
            : 1000 * network.getLineStream().mapToDouble(line -> line.getTerminal1().getP() + line.getTerminal2().getP()).filter(Double::isFinite).sum();
    }
}
