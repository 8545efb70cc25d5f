// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.reconfiguration;

import com.powsybl.iidm.network.Network;
import org.openfeeder.Analysis;
import org.openfeeder.RunParameters;
import org.openfeeder.StudyProvider;

import java.util.ServiceLoader;

/** Finds which switches to open so that every load is fed radially from one source, within the limits, at the least losses. */
public final class Reconfiguration {

    /** For asynchronous runs, profiles and variants, and for reading and writing parameters and results. */
    public static final Analysis<ReconfigurationParameters, ReconfigurationResult> ANALYSIS = new Analysis<>("reconfiguration",
        ReconfigurationParameters.class, ReconfigurationParameters.builder().build(), ReconfigurationResult.class, Provider.class);

    private Reconfiguration() {
    }

    /** Runs with the configured defaults. */
    public static ReconfigurationResult run(Network network) {
        return run(network, ANALYSIS.loadParameters());
    }

    public static ReconfigurationResult run(Network network, ReconfigurationParameters parameters) {
        return ANALYSIS.run(network, RunParameters.builder(parameters).build());
    }

    /** An implementation, found by {@link ServiceLoader}. */
    public interface Provider extends StudyProvider<ReconfigurationParameters, ReconfigurationResult> { }
}
