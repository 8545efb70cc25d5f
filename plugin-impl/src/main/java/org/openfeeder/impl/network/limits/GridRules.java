// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.limits;

import org.jspecify.annotations.Nullable;
import org.openfeeder.LimitType;
import org.openfeeder.ServiceBands;
import org.openfeeder.StudyException;
import org.openfeeder.StudyParameters;
import org.openfeeder.impl.network.model.BranchEnd;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.FeederNode;
import org.openfeeder.impl.network.model.Rating;
import org.openfeeder.impl.network.model.Source;
import org.openfeeder.impl.support.Words;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What a study asks of the network besides its equipment.
 *
 * @param minVoltagePu null for each voltage level's own
 * @param maxVoltagePu null for each voltage level's own
 * @param sourceLimits those of every source; their element id is filled in for each
 */
public record GridRules(@Nullable Double minVoltagePu, @Nullable Double maxVoltagePu, boolean branchLimits, boolean ratedPower, boolean regulators,
                        List<FlowLimit> sourceLimits, ServiceBands serviceBands, Leeway leeway) {

    private static final double DEFAULT_LOW_PU = 0.93;
    private static final double DEFAULT_HIGH_PU = 1.05;

    public static GridRules of(StudyParameters parameters, List<FlowLimit> sourceLimits) {
        return new GridRules(parameters.minVoltagePu(), parameters.maxVoltagePu(), parameters.enforceCurrentLimits(), parameters.enforceRatedPower(),
            parameters.simulateRegulators(), sourceLimits, parameters.serviceBands(), Leeway.NONE);
    }

    /** For solving a network with no interest in its limits. */
    public static GridRules plain(boolean regulators) {
        return new GridRules(0.0, Double.POSITIVE_INFINITY, false, false, regulators, List.of(), ServiceBands.builder().build(), Leeway.NONE);
    }

    public GridRules withRegulators(boolean acting) {
        return new GridRules(minVoltagePu, maxVoltagePu, branchLimits, ratedPower, acting, sourceLimits, serviceBands, leeway);
    }

    public GridRules withLeeway(Leeway newLeeway) {
        return new GridRules(minVoltagePu, maxVoltagePu, branchLimits, ratedPower, regulators, sourceLimits, serviceBands, newLeeway);
    }

    public double lowPu(FeederNode node) {
        double own = minVoltagePu != null ? minVoltagePu : Double.isNaN(node.lowPu()) ? DEFAULT_LOW_PU : node.lowPu();
        return leeway.lowPu().getOrDefault(node.id(), own);
    }

    public double highPu(FeederNode node) {
        double own = maxVoltagePu != null ? maxVoltagePu : node.highPu() > 0 ? node.highPu() : DEFAULT_HIGH_PU;
        return leeway.highPu().getOrDefault(node.id(), own);
    }

    public VoltagePoint point(int site, String phase, double share, FeederNode node, boolean source) {
        if (source) {
            return new VoltagePoint(site, phase, share, 0, Double.POSITIVE_INFINITY);
        }
        if (lowPu(node) > highPu(node)) {
            throw new StudyException("The voltage band of bus '" + node.id() + "' is empty: minVoltagePu is " + Words.number(lowPu(node))
                + " and maxVoltagePu " + Words.number(highPu(node)));
        }
        return new VoltagePoint(site, phase, share, lowPu(node), highPu(node));
    }

    /** The limits that hold at one end of a branch. */
    public Rating ratingOf(FeederBranch branch, BranchEnd end) {
        Rating own = end.rating();
        if (!branchLimits || own.nameplate() && !ratedPower) {
            return Rating.NONE;
        }
        if (leeway.branchFactors().isEmpty()) {
            return own;
        }
        ToDoubleFunction<LimitType> factor = type -> leeway.branchFactors().getOrDefault(new Leeway.Key(branch.id(), type), 1.0);
        return new Rating(own.amperes() * factor.applyAsDouble(LimitType.CURRENT), own.mva() * factor.applyAsDouble(LimitType.APPARENT_POWER),
            own.mw() * factor.applyAsDouble(LimitType.ACTIVE_POWER), own.nameplate());
    }

    /** The limits of a part's sources, in their order. */
    public List<FlowLimit> limitsOf(List<Source> sources) {
        List<FlowLimit> limits = new ArrayList<>();
        for (int source = 0; source < sources.size(); source++) {
            String id = sources.get(source).id();
            for (FlowLimit limit : sourceLimits) {
                double allowed = leeway.sourceFlows().getOrDefault(new Leeway.Key(id, limit.type()), limit.limit());
                limits.add(new FlowLimit(id, limit.type(), limit.loading(allowed) > 1 ? allowed : limit.limit(), limit.scale(), -1 - source));
            }
        }
        return limits;
    }
}
