// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.dg;

import com.powsybl.iidm.network.Network;
import org.openfeeder.Analysis;
import org.openfeeder.RunParameters;
import org.openfeeder.StudyProvider;

import java.util.ServiceLoader;

/** Finds the buses, sizes and power factors of new generators that minimise losses and voltage deviation. */
public final class DgSiting {

    /** For asynchronous runs, profiles and variants, and for reading and writing parameters and results. */
    public static final Analysis<DgSitingParameters, DgSitingResult> ANALYSIS = new Analysis<>("dg-siting",
        DgSitingParameters.class, DgSitingParameters.builder().build(), DgSitingResult.class, Provider.class);

    private DgSiting() {
    }

    /** Runs with the configured defaults. */
    public static DgSitingResult run(Network network) {
        return run(network, ANALYSIS.loadParameters());
    }

    public static DgSitingResult run(Network network, DgSitingParameters parameters) {
        return ANALYSIS.run(network, RunParameters.builder(parameters).build());
    }

    /** An implementation, found by {@link ServiceLoader}. */
    public interface Provider extends StudyProvider<DgSitingParameters, DgSitingResult> { }
}
