// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.itests.benchmark;

import com.powsybl.iidm.network.Network;
import org.openfeeder.Analysis;
import org.openfeeder.LoadProfile;
import org.openfeeder.RunParameters;
import org.openfeeder.StudyParameters;
import org.openfeeder.StudyResult;
import org.openfeeder.capacitor.CapacitorAllocation;
import org.openfeeder.check.NetworkCheck;
import org.openfeeder.hosting.HostingCapacity;
import org.openfeeder.reconfiguration.Reconfiguration;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Studies over SimBench's year of quarter hours, each timed from its files to a validated result. */
final class StepCases {

    private static final Path YEAR = Networks.PUBLIC_DATA.resolve("simbench/factors-year.csv");

    private StepCases() {
    }

    static Map<String, Supplier<String>> all() {
        Map<String, Supplier<String>> cases = new LinkedHashMap<>();
        cases.put("year network-check mvlv-rural", () -> overTheYear(NetworkCheck.ANALYSIS, "mvlv-rural"));
        for (Analysis<?, ?> analysis : List.of(NetworkCheck.ANALYSIS, CapacitorAllocation.ANALYSIS, Reconfiguration.ANALYSIS, HostingCapacity.ANALYSIS)) {
            cases.put("year " + analysis.name() + " mv-rural", () -> overTheYear(analysis, "mv-rural"));
        }
        return cases;
    }

    private static <P extends StudyParameters> String overTheYear(Analysis<P, ?> analysis, String grid) {
        Timing<? extends StudyResult> timing = Timing.once(() -> {
            Network network = Networks.published("simbench/" + grid + ".xiidm");
            return analysis.run(network, RunParameters.builder(analysis.loadParameters()).loadProfile(LoadProfile.read(YEAR)).build());
        });
        return timing + ", " + timing.result().status() + ", " + timing.result().loadLevels().size() + " levels";
    }
}
