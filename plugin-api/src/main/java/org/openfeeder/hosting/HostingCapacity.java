// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.hosting;

import com.powsybl.iidm.network.Network;
import org.openfeeder.Analysis;
import org.openfeeder.RunParameters;
import org.openfeeder.StudyProvider;

import java.util.ServiceLoader;

/** Finds the most generation that each bus can take, and the limit that stops it. */
public final class HostingCapacity {

    /** For asynchronous runs, profiles and variants, and for reading and writing parameters and results. */
    public static final Analysis<HostingCapacityParameters, HostingCapacityResult> ANALYSIS = new Analysis<>("hosting-capacity",
        HostingCapacityParameters.class, HostingCapacityParameters.builder().build(), HostingCapacityResult.class, Provider.class);

    private HostingCapacity() {
    }

    /** Runs with the configured defaults. */
    public static HostingCapacityResult run(Network network) {
        return run(network, ANALYSIS.loadParameters());
    }

    public static HostingCapacityResult run(Network network, HostingCapacityParameters parameters) {
        return ANALYSIS.run(network, RunParameters.builder(parameters).build());
    }

    /** An implementation, found by {@link ServiceLoader}. */
    public interface Provider extends StudyProvider<HostingCapacityParameters, HostingCapacityResult> { }
}
