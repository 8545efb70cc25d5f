// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.capacitor;

import com.powsybl.iidm.network.Network;
import org.openfeeder.Analysis;
import org.openfeeder.RunParameters;
import org.openfeeder.StudyProvider;

import java.util.ServiceLoader;

/** Finds where to put which capacitor banks, and when to switch them, at the least present cost. */
public final class CapacitorAllocation {

    /** For asynchronous runs, profiles and variants, and for reading and writing parameters and results. */
    public static final Analysis<CapacitorAllocationParameters, CapacitorAllocationResult> ANALYSIS = new Analysis<>("capacitor-allocation",
        CapacitorAllocationParameters.class, CapacitorAllocationParameters.builder().build(), CapacitorAllocationResult.class, Provider.class);

    private CapacitorAllocation() {
    }

    /** Runs with the configured defaults. */
    public static CapacitorAllocationResult run(Network network) {
        return run(network, ANALYSIS.loadParameters());
    }

    public static CapacitorAllocationResult run(Network network, CapacitorAllocationParameters parameters) {
        return ANALYSIS.run(network, RunParameters.builder(parameters).build());
    }

    /** An implementation, found by {@link ServiceLoader}. */
    public interface Provider extends StudyProvider<CapacitorAllocationParameters, CapacitorAllocationResult> { }
}
