// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.graph;

import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.phase.PhaseData;
import org.openfeeder.impl.network.phase.PhaseLine;
import org.openfeeder.impl.network.phase.PhaseTransformer;

import java.util.Map;
import java.util.stream.IntStream;

/** Which phases an edge makes live at one end, given those that are live at the other. A set of phases is a mask of three bits. */
final class PhasePassage {

    static final int ALL = 0b111;

    private PhasePassage() {
    }

    /** By the mask at the feeding end. */
    static int[] table(Edge edge, Map<String, PhaseData> phases, boolean forward) {
        return IntStream.rangeClosed(0, ALL).map(live -> edge.isSwitch() ? live
            : edge.branches().stream().mapToInt(branch -> through(branch, phases.get(branch.id()), forward, live)).reduce(0, (a, b) -> a | b)).toArray();
    }

    /** The ground and the neutrals have no bit: they are always there. */
    static int mask(int... nodes) {
        int mask = 0;
        for (int node : nodes) {
            mask |= node >= 1 && node <= 3 ? 1 << (node - 1) : 0;
        }
        return mask;
    }

    private static int through(FeederBranch branch, @Nullable PhaseData data, boolean forward, int live) {
        if (data == null) {
            return live;
        }
        int passed = 0;
        for (PhaseLine written : data.lines()) {
            PhaseLine line = forward ? written : written.reversed();
            for (int k = 0; k < line.nodes1().length; k++) {
                passed |= isLive(mask(line.nodes1()[k]), live) ? mask(line.nodes2()[k]) : 0;
            }
        }
        for (PhaseTransformer transformer : data.transformers()) {
            for (int k = 0; k < transformer.phases(); k++) {
                // The star point of a three-winding transformer has a bit for each limb.
                int sideOne = coils(transformer, Math.max(1, branch.leg()), k);
                int sideTwo = branch.leg() > 0 ? 1 << k : coils(transformer, 2, k);
                if (isLive(forward ? sideOne : sideTwo, live)) {
                    passed |= forward ? sideTwo : sideOne;
                }
            }
        }
        return passed;
    }

    private static int coils(PhaseTransformer transformer, int side, int limb) {
        return transformer.windings().stream().filter(winding -> winding.side() == side)
            .mapToInt(winding -> mask(winding.from()[limb], winding.to()[limb])).reduce(0, (a, b) -> a | b);
    }

    private static boolean isLive(int wanted, int live) {
        return wanted != 0 && (wanted & live) == wanted;
    }
}
