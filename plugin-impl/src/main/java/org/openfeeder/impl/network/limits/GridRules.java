// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.limits;

import org.jspecify.annotations.Nullable;
import org.openfeeder.ServiceBands;
import org.openfeeder.StudyException;
import org.openfeeder.StudyParameters;
import org.openfeeder.impl.network.model.FeederNode;
import org.openfeeder.impl.support.Words;

import java.util.List;

/**
 * What a study asks of the network besides its equipment.
 *
 * @param minVoltagePu null for each voltage level's own
 * @param maxVoltagePu null for each voltage level's own
 * @param sourceLimits those of every source; their element id is filled in for each
 */
public record GridRules(@Nullable Double minVoltagePu, @Nullable Double maxVoltagePu, boolean branchLimits, boolean regulators, List<FlowLimit> sourceLimits,
                        ServiceBands serviceBands) {

    private static final double DEFAULT_LOW_PU = 0.93;
    private static final double DEFAULT_HIGH_PU = 1.05;

    public static GridRules of(StudyParameters parameters, List<FlowLimit> sourceLimits) {
        return new GridRules(parameters.minVoltagePu(), parameters.maxVoltagePu(), parameters.enforceCurrentLimits(), parameters.simulateRegulators(), sourceLimits,
            parameters.serviceBands());
    }

    public GridRules withRegulators(boolean acting) {
        return new GridRules(minVoltagePu, maxVoltagePu, branchLimits, acting, sourceLimits, serviceBands);
    }

    public double lowPu(FeederNode node) {
        return minVoltagePu != null ? minVoltagePu : Double.isNaN(node.lowPu()) ? DEFAULT_LOW_PU : node.lowPu();
    }

    public double highPu(FeederNode node) {
        return maxVoltagePu != null ? maxVoltagePu : node.highPu() > 0 ? node.highPu() : DEFAULT_HIGH_PU;
    }

    public VoltagePoint point(int site, String phase, double share, FeederNode node, boolean source) {
        if (source) {
            return new VoltagePoint(site, phase, share, 0, Double.POSITIVE_INFINITY);
        }
        if (lowPu(node) > highPu(node)) {
            throw new StudyException("The voltage band of bus '" + node.id() + "' is empty: minVoltagePu is " + Words.number(lowPu(node)) + " and maxVoltagePu "
                + Words.number(highPu(node)));
        }
        return new VoltagePoint(site, phase, share, lowPu(node), highPu(node));
    }

    public List<FlowLimit> limitsOf(String sourceId) {
        return sourceLimits.stream().map(limit -> new FlowLimit(sourceId, limit.type(), limit.limit(), limit.scale(), -1)).toList();
    }
}
