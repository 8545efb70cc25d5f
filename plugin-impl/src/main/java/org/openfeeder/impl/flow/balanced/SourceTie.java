// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.balanced;

import org.openfeeder.impl.network.model.BranchEnd;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.NoLoadAngles;
import org.openfeeder.impl.network.model.PiModel;
import org.openfeeder.impl.network.model.Source;

/**
 * Holds a further source of an island: an ideal transformer from the first source's bus, whose ratio and shift are those between
 * their voltages. The circuit keeps one root, so the sweep and Newton's method serve as they are.
 */
final class SourceTie {

    /** It lets 1,000 MVA move the voltage by 1e-8 pu. */
    private static final double REACTANCE_PU = 1e-11;

    private SourceTie() {
    }

    static FeederBranch between(Feeder feeder, Source first, Source other) {
        PiModel ideal = new PiModel(0, REACTANCE_PU, 0, 0, 0, 0, other.voltagePu() / first.voltagePu(), angle(feeder, first, other));
        return new FeederBranch(other.id(), FeederBranch.Kind.SOURCE_TIE, 0, BranchEnd.unlimited(first.node()), BranchEnd.unlimited(other.node()), ideal, null, 0);
    }

    /** Between unlike voltages, "in phase" is as the transformers' shifts have it. */
    private static double angle(Feeder feeder, Source first, Source other) {
        if (Double.isFinite(first.angle() + other.angle())) {
            return other.angle() - first.angle();
        }
        if (feeder.nodes().get(first.node()).nominalKv() == feeder.nodes().get(other.node()).nominalKv()) {
            return 0;
        }
        double[] angles = NoLoadAngles.of(feeder, branch -> branch.pi().angle());
        return angles[other.node()] - angles[first.node()];
    }
}
