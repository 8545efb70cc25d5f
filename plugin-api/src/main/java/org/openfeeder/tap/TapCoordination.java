// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.tap;

import com.powsybl.iidm.network.Network;
import org.openfeeder.Analysis;
import org.openfeeder.RunParameters;
import org.openfeeder.StudyProvider;

import java.util.ServiceLoader;

/** Sets tap changers and switchable banks together, for one level or a schedule. */
public final class TapCoordination {

    /** For asynchronous runs, profiles and variants, and for reading and writing parameters and results. */
    public static final Analysis<TapCoordinationParameters, TapCoordinationResult> ANALYSIS = new Analysis<>("tap-coordination",
        TapCoordinationParameters.class, TapCoordinationParameters.builder().build(), TapCoordinationResult.class, Provider.class);

    private TapCoordination() {
    }

    /** Runs with the configured defaults. */
    public static TapCoordinationResult run(Network network) {
        return run(network, ANALYSIS.loadParameters());
    }

    public static TapCoordinationResult run(Network network, TapCoordinationParameters parameters) {
        return ANALYSIS.run(network, RunParameters.builder(parameters).build());
    }

    /** An implementation, found by {@link ServiceLoader}. */
    public interface Provider extends StudyProvider<TapCoordinationParameters, TapCoordinationResult> { }
}
