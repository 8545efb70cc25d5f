// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.balanced;

import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.PiModel;

import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A lower bound on a radial circuit's losses, whatever the places of new banks of a given total rating.
 *
 * <p>Losses only add to a branch's flow and only deepen its drop. So the active flow is at least the demand below the branch,
 * and the squared voltages are at most those of the lossless equations with every bank fed through every branch.
 * The bound is the active flows' losses at those voltages. It needs constant-power loads, nothing that regulates,
 * and no negative resistance, reactance or conductance; elsewhere it is 0.
 */
final class LossFloor {

    private LossFloor() {
    }

    static double of(Circuit circuit, int level, double bankMvar) {
        Demand demand = circuit.demands[level];
        if (circuit.loopCount() > 0 || circuit.sources().size() > 1 || demand.termCount > 0 || circuit.isRegulated() || !circuit.holders().isEmpty() || !isPassive(circuit)) {
            return 0;
        }
        int root = circuit.root;
        int[] feeding = new int[root];
        IntStream.range(0, root).forEach(b -> feeding[Math.min(circuit.from[b], circuit.to[b])] = b);
        double[] mw = demand.mw.clone();
        double[] mvar = demand.mvar.clone();
        double[] charging = new double[root + 1];
        circuit.equipmentControls().stream().filter(control -> !control.isTapChanger())
            .forEach(control -> charging[control.bus()] += Math.max(0, Objects.requireNonNull(control.shunt()).b()[control.present()]));
        for (int b = 0; b < root; b++) {
            PiModel pi = circuit.branches().get(b).pi();
            charging[circuit.from[b]] += Math.max(0, pi.b1()) * pi.ratio() * pi.ratio();
            charging[circuit.to[b]] += Math.max(0, pi.b2());
        }
        for (int bus = 0; bus < root; bus++) {
            int parent = circuit.pattern.other[bus];
            mw[parent] += mw[bus];
            mvar[parent] += mvar[bus];
            charging[parent] += charging[bus];
        }
        // A bus's squared voltage is at most fixed + gain * ceiling, where ceiling is the highest of them all.
        double[] fixed = new double[root + 1];
        double[] gain = new double[root + 1];
        double[] seriesScale = new double[root];
        fixed[root] = Math.pow(circuit.source().voltagePu(), 2);
        double ceiling = fixed[root];
        for (int bus = root - 1; bus >= 0; bus--) {
            PiModel pi = circuit.branches().get(feeding[bus]).pi();
            boolean forward = circuit.to[feeding[bus]] == bus;
            double before = forward ? pi.ratio() * pi.ratio() : 1;
            seriesScale[bus] = forward ? 1 : pi.ratio() * pi.ratio();
            int parent = circuit.pattern.other[bus];
            fixed[bus] = (before * fixed[parent] - 2 * (pi.r() * mw[bus] + pi.x() * mvar[bus])) / seriesScale[bus];
            gain[bus] = (before * gain[parent] + 2 * pi.x() * (charging[bus] + bankMvar)) / seriesScale[bus];
            if (gain[bus] >= 1) {
                return 0;
            }
            ceiling = Math.max(ceiling, fixed[bus] / (1 - gain[bus]));
        }
        double floor = 0;
        for (int bus = 0; bus < root; bus++) {
            FeederBranch branch = circuit.branches().get(feeding[bus]);
            double squared = (fixed[bus] + gain[bus] * ceiling) * seriesScale[bus];
            floor += branch.countsInLosses() && squared > 0 ? branch.pi().r() * Math.pow(Math.max(0, mw[bus]), 2) / squared : 0;
        }
        return floor;
    }

    private static boolean isPassive(Circuit circuit) {
        return circuit.branches().stream().map(FeederBranch::pi).allMatch(pi -> pi.r() >= 0 && pi.x() >= 0 && pi.g1() >= 0 && pi.g2() >= 0)
            && circuit.equipmentControls().stream().allMatch(control -> control.shunt() == null || control.shunt().g()[control.present()] >= 0);
    }
}
