// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.restoration;

import com.powsybl.iidm.network.Network;
import org.openfeeder.Analysis;
import org.openfeeder.RunParameters;
import org.openfeeder.StudyProvider;

import java.util.ServiceLoader;

/** Finds how to restore supply after a failure, within the limits and in the fewest operations: for one event, or for every line and transformer in turn. */
public final class Restoration {
    /** For asynchronous runs, profiles and variants, and for reading and writing parameters and results. */
    public static final Analysis<RestorationParameters, RestorationResult> ANALYSIS = new Analysis<>("restoration",
        RestorationParameters.class, RestorationParameters.builder().build(), RestorationResult.class, Provider.class);

    private Restoration() {
    }

    /** Runs with the configured defaults. */
    public static RestorationResult run(Network network) {
        return run(network, ANALYSIS.loadParameters());
    }

    public static RestorationResult run(Network network, RestorationParameters parameters) {
        return ANALYSIS.run(network, RunParameters.builder(parameters).build());
    }

    /** An implementation, found by {@link ServiceLoader}. */
    public interface Provider extends StudyProvider<RestorationParameters, RestorationResult> { }
}
