// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.locational;

import com.powsybl.iidm.network.Network;
import org.openfeeder.Analysis;
import org.openfeeder.RunParameters;
import org.openfeeder.StudyProvider;

import java.util.ServiceLoader;

/** Ranks every bus by what a bank or a generator there would do for losses, voltages and loading. */
public final class LocationalValue {

    /** For asynchronous runs, profiles and variants, and for reading and writing parameters and results. */
    public static final Analysis<LocationalValueParameters, LocationalValueResult> ANALYSIS = new Analysis<>("locational-value",
        LocationalValueParameters.class, LocationalValueParameters.builder().build(), LocationalValueResult.class, Provider.class);

    private LocationalValue() {
    }

    /** Runs with the configured defaults. */
    public static LocationalValueResult run(Network network) {
        return run(network, ANALYSIS.loadParameters());
    }

    public static LocationalValueResult run(Network network, LocationalValueParameters parameters) {
        return ANALYSIS.run(network, RunParameters.builder(parameters).build());
    }

    /** An implementation, found by {@link ServiceLoader}. */
    public interface Provider extends StudyProvider<LocationalValueParameters, LocationalValueResult> { }
}
