// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.run;

import org.openfeeder.State;
import org.openfeeder.impl.flow.steps.Series;
import org.openfeeder.impl.flow.steps.Tally;
import org.openfeeder.impl.network.model.BusMap;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.FeederLoad;
import org.openfeeder.impl.network.model.NoLoadAngles;
import org.openfeeder.impl.network.phase.PhaseData;
import org.openfeeder.impl.support.DisjointSets;
import org.openfeeder.impl.support.Words;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/** Warns of what solves, but looks like a slip in the data. */
final class Plausibility {

    /** No distribution switchgear is rated for more. */
    private static final double HIGHEST_AMPERES = 6300;
    private static final double DISTRIBUTION_KV = 52;

    private Plausibility() {
    }

    static void check(Feeder feeder, State initial, Consumer<String> warnings) {
        IntPredicate energised = feeder.energised();
        List<String> dark = feeder.loads().stream().filter(load -> load.customer() && !energised.test(load.node()) && (load.mw() != 0 || load.mvar() != 0)).map(FeederLoad::id).toList();
        if (!dark.isEmpty()) {
            warnings.accept(Words.number(initial.deEnergisedLoadKw()) + " kW of load has no source in the network as given: " + Words.list(dark));
        }
        List<String> huge = feeder.loads().stream().filter(load -> energised.test(load.node()) && isDistribution(feeder.nodes().get(load.node()).nominalKv())
            && Math.hypot(load.mw(), load.mvar()) * 1000 / Math.sqrt(3) / feeder.nodes().get(load.node()).nominalKv() > HIGHEST_AMPERES).map(FeederLoad::id).toList();
        if (!huge.isEmpty()) {
            warnings.accept("Load " + Words.list(huge) + " draws more than " + Words.number(HIGHEST_AMPERES) + " A. Were kW typed as MW?");
        }
        DisjointSets buses = feeder.electricalBuses();
        List<String> bypassed = feeder.branches().stream().filter(branch -> branch.isClosed()
            && buses.find(branch.from().node()) == buses.find(branch.to().node())).map(FeederBranch::id).toList();
        if (!bypassed.isEmpty()) {
            warnings.accept("Closed switches bypass " + Words.list(bypassed) + ", which therefore carries nothing");
        }
        checkVectorGroups(feeder, warnings);
        checkImpedances(feeder, initial, warnings);
        if (initial.minVoltagePu() < 0.7 || initial.maxVoltagePu() > 1.3) {
            warnings.accept("Voltages run from " + Words.number(initial.minVoltagePu()) + " to " + Words.number(initial.maxVoltagePu())
                + " pu. Check the nominal voltages, the transformers' ratios, and that impedances are in ohms");
        }
    }

    /** No study lets a fuse blow, as OpenDSS would. */
    static void checkProtection(Feeder feeder, Supplier<Series> asGiven, Consumer<String> warnings) {
        if (feeder.phases().values().stream().allMatch(data -> data.protection() == null)) {
            return;
        }
        List<String> opening = new ArrayList<>();
        for (Tally tally : asGiven.get().tallies()) {
            for (int branch = 0; branch < tally.branchIds.size(); branch++) {
                double amperes = tally.maxAmperes[branch];
                Optional.ofNullable(feeder.phases().get(tally.branchIds.get(branch))).map(PhaseData::protection).filter(device -> amperes >= device.amperes())
                        .ifPresent(device -> opening.add(device.name() + " (" + Words.number(amperes) + " A against " + Words.number(device.amperes()) + ")"));
            }
        }
        if (!opening.isEmpty()) {
            warnings.accept("The load as given would blow these fuses or trip these devices, but the study keeps them closed: " + Words.list(opening));
        }
    }

    /** Load flows leave out a transformer's clock, which is harmless only while the clocks around every loop agree. */
    private static void checkVectorGroups(Feeder feeder, Consumer<String> warnings) {
        if (feeder.branches().stream().allMatch(branch -> branch.vectorShift() == 0)) {
            return;
        }
        double[] angles = NoLoadAngles.of(feeder.withSources(new BusMap(feeder).activeSources()), FeederBranch::vectorShift);
        List<String> clashing = feeder.branches().stream().filter(FeederBranch::isClosed)
            .filter(branch -> NoLoadAngles.apart(angles[branch.from().node()] + branch.vectorShift(), angles[branch.to().node()]) > 0.1).map(FeederBranch::id).toList();
        if (!clashing.isEmpty()) {
            warnings.accept("The transformers' vector groups disagree around the closed loop through " + Words.list(clashing) + ". The current that this would drive is left out");
        }
    }

    /** Exactly 1 kV stands for an unknown voltage. */
    private static boolean isDistribution(double kv) {
        return kv < DISTRIBUTION_KV && kv != 1;
    }

    /** At medium voltage, per-unit values are far smaller than ohms, and a feeder typed so hardly drops. */
    private static void checkImpedances(Feeder feeder, State initial, Consumer<String> warnings) {
        double[] ohms = feeder.branches().stream().filter(branch -> branch.kind() == FeederBranch.Kind.LINE && branch.pi().r() > 0)
            .filter(branch -> feeder.nodes().get(branch.to().node()).nominalKv() > 1)
            .mapToDouble(branch -> Math.hypot(branch.pi().r(), branch.pi().x()) * Math.pow(feeder.nodes().get(branch.to().node()).nominalKv(), 2)).sorted().toArray();
        boolean flat = initial.maxVoltagePu() - initial.minVoltagePu() < 0.01 && initial.levels().stream().anyMatch(level -> level.sourceKw() > 100);
        if (ohms.length >= 4 && ohms[ohms.length / 2] < 0.1 && flat) {
            warnings.accept("Half the lines have under " + Words.number(ohms[ohms.length / 2]) + " ohm, and no voltage drops by 1%. Were per-unit impedances typed as ohms?");
        }
    }
}
