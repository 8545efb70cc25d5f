// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.itests.benchmark.peers;

import com.powsybl.iidm.network.Network;
import org.openfeeder.LoadShapes;
import org.openfeeder.check.NetworkCheck;
import org.openfeeder.check.NetworkCheckParameters;
import org.openfeeder.check.NetworkCheckResult;
import org.openfeeder.impl.flow.steps.Series;
import org.openfeeder.itests.benchmark.Networks;
import org.openfeeder.itests.benchmark.TenFeeders;
import org.openfeeder.itests.benchmark.Timing;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;

/** The time of one step among many, beside a peer whose shared library an environment variable names. */
final class StepPeers {

    private StepPeers() {
    }

    static String besidePowerGridModel(int phases) {
        TenFeeders feeders = new TenFeeders(phases);
        Timing<Series> own = Timing.of(feeders.run());
        String row = String.format(Locale.ROOT, "%.1f us a step", 1e6 * own.warmSeconds() / TenFeeders.STEPS);
        String library = System.getenv("POWER_GRID_MODEL_LIBRARY");
        if (library == null) {
            return row + "; Power Grid Model skipped, since POWER_GRID_MODEL_LIBRARY is not set";
        }
        Timing<PowerGridModel> peer = Timing.of(new PowerGridModel(Path.of(library), feeders)::solve);
        double apartPu = IntStream.range(0, TenFeeders.STEPS).mapToDouble(step -> Math.abs(own.result().curves().minVoltagePu[step] - peer.result().lowestPu(step))).max().orElseThrow();
        return row + String.format(Locale.ROOT, "; Power Grid Model %.1f us, %.1f times as long; lowest voltages within %.1e pu",
                1e6 * peer.warmSeconds() / TenFeeders.STEPS, peer.warmSeconds() / own.warmSeconds(), apartPu);
    }

    /** Both start from a circuit that has been read. Open Feeder's time is that of its whole check, with the grouping and the validation. */
    static String yearBesideOpenDss(String script) {
        Network network = Networks.published(script);
        Timing<NetworkCheckResult> own = Timing.of(() -> NetworkCheck.run(network, NetworkCheckParameters.builder().loadShapes(LoadShapes.YEARLY).build()));
        String row = own + ", " + Math.round(Objects.requireNonNull(own.result().initial().timeSeries()).energyLossesKwh()) + " kWh" + Timing.peakMemory();
        String library = System.getenv("DSS_CAPI_LIBRARY");
        if (library == null) {
            return row + "; OpenDSS skipped, since DSS_CAPI_LIBRARY is not set";
        }
        DssEngine engine = new DssEngine(Path.of(library)).load(Networks.PUBLIC_DATA.resolve(script));
        double seconds = Timing.once(() -> engine.run("Solve mode=yearly")).firstSeconds();
        return row + String.format(Locale.ROOT, "; OpenDSS %.2f s, %.1f times as long as warm", seconds, seconds / own.warmSeconds());
    }
}
