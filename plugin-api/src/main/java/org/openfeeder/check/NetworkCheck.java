// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.check;

import com.powsybl.iidm.network.Network;
import org.openfeeder.Analysis;
import org.openfeeder.RunParameters;
import org.openfeeder.StudyProvider;

import java.util.ServiceLoader;

/** Solves a network as it is, at its levels or at every step of a profile, and tells what is wrong with it. */
public final class NetworkCheck {

    /** For asynchronous runs, profiles and variants, and for reading and writing parameters and results. */
    public static final Analysis<NetworkCheckParameters, NetworkCheckResult> ANALYSIS = new Analysis<>("network-check",
        NetworkCheckParameters.class, NetworkCheckParameters.builder().build(), NetworkCheckResult.class, Provider.class);

    private NetworkCheck() {
    }

    /** Runs with the configured defaults. */
    public static NetworkCheckResult run(Network network) {
        return run(network, ANALYSIS.loadParameters());
    }

    public static NetworkCheckResult run(Network network, NetworkCheckParameters parameters) {
        return ANALYSIS.run(network, RunParameters.builder(parameters).build());
    }

    /** An implementation, found by {@link ServiceLoader}. */
    public interface Provider extends StudyProvider<NetworkCheckParameters, NetworkCheckResult> { }
}
