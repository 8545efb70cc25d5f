// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.validate;

import org.openfeeder.impl.flow.Grid;
import org.openfeeder.impl.flow.balanced.BalancedLoadFlow;
import org.openfeeder.impl.flow.threephase.ThreePhaseLoadFlow;
import org.openfeeder.impl.network.limits.GridRules;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.Level;

import java.util.List;

/** The one place that chooses between the two load flows. */
public final class LoadFlows {

    private LoadFlows() {
    }

    public static Grid gridOf(Feeder feeder, List<Level> levels, GridRules rules) {
        return new Grid(feeder.isUnbalanced() ? ThreePhaseLoadFlow.INSTANCE : BalancedLoadFlow.INSTANCE, feeder, levels, rules);
    }
}
