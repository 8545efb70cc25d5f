// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.generators;

import org.apache.commons.math3.util.MathArrays;
import org.openfeeder.StudyException;
import org.openfeeder.dg.DgSitingParameters;
import org.openfeeder.impl.network.model.PowerFactor;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the units' powers may be.
 *
 * @param maxReactiveShare the most Mvar for one MW; infinite for a free power factor
 * @param fixedShare whether a unit has just that share, of either sign
 * @param sizesMw ascending; empty for any size
 */
public record UnitRules(double maxUnitMva, double maxTotalMva, double maxReactiveShare, boolean fixedShare, double[] sizesMw) {

    public static UnitRules of(DgSitingParameters parameters) {
        double total = Objects.requireNonNullElse(parameters.maxTotalKva(), Double.POSITIVE_INFINITY) / 1000;
        double unit = Math.min(total, Objects.requireNonNullElse(parameters.maxUnitKva(), Double.POSITIVE_INFINITY) / 1000);
        double share = PowerFactor.reactiveShare(Objects.requireNonNullElse(parameters.powerFactor(), Objects.requireNonNullElse(parameters.minPowerFactor(), 0.0)));
        boolean fixed = parameters.powerFactor() != null || share == 0;
        double[] sizes = parameters.sizesKw().stream().mapToDouble(kw -> kw / 1000).filter(mw -> Math.hypot(mw, fixed ? mw * share : 0) <= unit * (1 + 1e-12)).sorted().distinct().toArray();
        if (sizes.length == 0 && !parameters.sizesKw().isEmpty()) {
            throw new StudyException("None of sizesKw fits within maxUnitKva and maxTotalKva");
        }
        return new UnitRules(unit, total, share, fixed, sizes);
    }

    /** One unit's powers, or else those of the catalogue's sizes next to them. */
    Stream<double[]> nearestSizes(double[] power) {
        if (sizesMw.length == 0) {
            return Stream.of(power);
        }
        int above = (int) Arrays.stream(sizesMw).filter(mw -> mw <= power[0]).count();
        double share = fixedShare ? Math.copySign(maxReactiveShare, power[1]) : 0;
        return IntStream.of(above - 1, above).filter(pick -> pick >= 0 && pick < sizesMw.length).mapToDouble(pick -> sizesMw[pick])
                .mapToObj(mw -> new double[] {mw, fixedShare ? mw * share : Math.clamp(power[1], -mw * maxReactiveShare, mw * maxReactiveShare)});
    }

    /** Moves powers to some that the rules allow, as if every size up to the catalogue's largest were in it. */
    void fit(double[] power) {
        double total = 0;
        for (int i = 0; i < power.length; i += 2) {
            double mw = Math.clamp(power[i], 0, sizesMw.length == 0 ? Double.MAX_VALUE : sizesMw[sizesMw.length - 1]);
            double mvar = Double.isInfinite(maxReactiveShare) ? power[i + 1] : Math.copySign(Math.min(fixedShare ? Double.MAX_VALUE : Math.abs(power[i + 1]), mw * maxReactiveShare), power[i + 1]);
            double mva = Math.sqrt(mw * mw + mvar * mvar);
            double share = mva > maxUnitMva ? maxUnitMva / mva : 1;
            power[i] = share * mw;
            power[i + 1] = share * mvar;
            total += share * mva;
        }
        MathArrays.scaleInPlace(total > maxTotalMva ? maxTotalMva / total : 1, power);
    }

    /** Whether sizes and power factors leave nothing to adjust. */
    boolean isDiscrete() {
        return fixedShare && sizesMw.length > 0;
    }

    /** How far the first broken rule is broken, with its gradient; 0 if none is. A fixed share is left to the caller. */
    double outside(double[] power, double[] gradient) {
        double total = 0;
        for (int i = 0; i < power.length; i += 2) {
            double mw = power[i];
            double mvar = power[i + 1];
            double mva = Math.sqrt(mw * mw + mvar * mvar);
            total += mva;
            if (mw < 0 || sizesMw.length > 0 && mw > sizesMw[sizesMw.length - 1]) {
                gradient[i] = Math.signum(mw);
                return mw < 0 ? -mw : mw - sizesMw[sizesMw.length - 1];
            }
            if (!fixedShare && Math.abs(mvar) > mw * maxReactiveShare) {
                gradient[i] = -maxReactiveShare;
                gradient[i + 1] = Math.signum(mvar);
                return Math.abs(mvar) - mw * maxReactiveShare;
            }
            if (mva > maxUnitMva * (1 + 1e-12)) {
                gradient[i] = mw / mva;
                gradient[i + 1] = mvar / mva;
                return mva - maxUnitMva;
            }
        }
        if (total <= maxTotalMva * (1 + 1e-12)) {
            return 0;
        }
        Arrays.setAll(gradient, i -> power[i] == 0 ? 0 : power[i] / Math.hypot(power[i], power[i ^ 1]));
        return total - maxTotalMva;
    }
}
