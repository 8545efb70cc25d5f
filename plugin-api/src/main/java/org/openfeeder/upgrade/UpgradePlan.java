// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.upgrade;

import com.powsybl.iidm.network.Network;
import org.openfeeder.Analysis;
import org.openfeeder.RunParameters;
import org.openfeeder.StudyProvider;

import java.util.ServiceLoader;

/** Finds the mix of switching, settings and new equipment that meets every limit at the least present cost. */
public final class UpgradePlan {

    /** For asynchronous runs, profiles and variants, and for reading and writing parameters and results. */
    public static final Analysis<UpgradePlanParameters, UpgradePlanResult> ANALYSIS = new Analysis<>("upgrade-plan",
        UpgradePlanParameters.class, UpgradePlanParameters.builder().build(), UpgradePlanResult.class, Provider.class);

    private UpgradePlan() {
    }

    /** Runs with the configured defaults. */
    public static UpgradePlanResult run(Network network) {
        return run(network, ANALYSIS.loadParameters());
    }

    public static UpgradePlanResult run(Network network, UpgradePlanParameters parameters) {
        return ANALYSIS.run(network, RunParameters.builder(parameters).build());
    }

    /** An implementation, found by {@link ServiceLoader}. */
    public interface Provider extends StudyProvider<UpgradePlanParameters, UpgradePlanResult> { }
}
