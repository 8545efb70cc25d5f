// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.validate;

import com.powsybl.loadflow.LoadFlowParameters;
import com.powsybl.openloadflow.OpenLoadFlowParameters;
import com.powsybl.openloadflow.network.SlackBusSelectionMode;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** OpenLoadFlow's settings for feeders. Its defaults suit transmission, and give wrong answers here. */
final class LoadFlowSettings {

    /** In pu of 100 MVA. Branches of almost no impedance put the first out of reach of double precision. */
    private static final double[] TOLERANCES = {1e-10, 1e-8, 1e-6};

    private LoadFlowSettings() {
    }

    /** The settings to try, best first. */
    static List<Supplier<LoadFlowParameters>> attempts(List<String> slackBusIds, boolean phaseShifts) {
        List<Supplier<LoadFlowParameters>> attempts = new ArrayList<>();
        for (double tolerance : TOLERANCES) {
            attempts.add(() -> create(slackBusIds, tolerance, phaseShifts));
            attempts.add(() -> create(slackBusIds, tolerance, !phaseShifts));
        }
        return attempts;
    }

    private static LoadFlowParameters create(List<String> slackBusIds, double tolerance, boolean dcStart) {
        // Built with no providers, so that the user's configuration of other load flows has no say.
        LoadFlowParameters parameters = new LoadFlowParameters(List.of()).setDistributedSlack(false).setUseReactiveLimits(false).setReadSlackBus(false).setWriteSlackBus(false)
            .setTransformerVoltageControlOn(false).setShuntCompensatorVoltageControlOn(false).setPhaseShifterRegulationOn(false).setTwtSplitShuntAdmittance(false)
            .setComponentMode(LoadFlowParameters.ComponentMode.ALL_CONNECTED)
            .setVoltageInitMode(dcStart ? LoadFlowParameters.VoltageInitMode.DC_VALUES : LoadFlowParameters.VoltageInitMode.UNIFORM_VALUES);
        OpenLoadFlowParameters.create(parameters).setNewtonRaphsonConvEpsPerEq(tolerance).setMaxNewtonRaphsonIterations(25).setUseLoadModel(true)
            .setSlackBusSelectionMode(SlackBusSelectionMode.NAME).setSlackBusesIds(slackBusIds).setWriteReferenceTerminals(false)
            .setMinPlausibleTargetVoltage(0.4).setMaxPlausibleTargetVoltage(2).setMinRealisticVoltage(0.3).setMaxRealisticVoltage(3);
        return parameters;
    }
}
