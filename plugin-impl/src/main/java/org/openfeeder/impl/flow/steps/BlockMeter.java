// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.steps;

import org.apache.commons.math3.complex.Complex;
import org.openfeeder.LimitType;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.StepModel;
import org.openfeeder.impl.network.limits.FlowLimit;
import org.openfeeder.impl.network.model.Steps;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Reads a solved block's voltages and flows into a tally. */
final class BlockMeter {

    private final List<FlowLimit> limits;
    private final int sourceCount;
    private final StepModel.Sum[] points;
    private final StepModel model;
    private final BlockFlow flow;
    private final Steps steps;
    private final Lanes volts = new Lanes();
    private final Lanes current = new Lanes();
    private final Magnitudes voltages = new Magnitudes();
    private final Magnitudes amperes = new Magnitudes();
    private final Magnitudes powers = new Magnitudes();
    private final double[] activeKw = new double[Lanes.WIDTH];
    private final double[] lossesMw = new double[Lanes.WIDTH];
    private final double[] sourceMw = new double[Lanes.WIDTH];
    private final int[] sourceLimits;

    BlockMeter(Part part, StepModel model, BlockFlow flow, Steps steps) {
        this.model = model;
        this.flow = flow;
        this.steps = steps;
        limits = part.limits();
        sourceCount = part.sources().size();
        points = IntStream.range(0, part.points().size()).mapToObj(model::voltageOf).toArray(StepModel.Sum[]::new);
        sourceLimits = IntStream.range(0, limits.size()).filter(limit -> limits.get(limit).onSource()).toArray();
    }

    /** No steps stand for one without a solution. */
    void measure(int firstStep, int n, Tally tally) {
        if (n == 0) {
            tally.curves.markUnsolved(firstStep);
            return;
        }
        BlockTally block = tally.block(firstStep, n, steps.hours());
        for (int point = 0; point < points.length; point++) {
            voltages.set(unscaled(points[point], n), scaleOf(points[point]), n);
            block.addVoltage(point, voltages);
        }
        for (int branch = 0; branch < model.branchIds().size(); branch++) {
            measureBranch(branch, n, block);
        }
        measureSources(firstStep, n, block);
        block.end(sourceMw);
    }

    /** A real multiple of one node's voltage needs no copy: see {@link #scaleOf}. */
    private Lanes unscaled(StepModel.Sum sum, int n) {
        if (sum.isScaledNode()) {
            return flow.voltage()[sum.nodes()[0]];
        }
        volts.set(sum, flow.voltage(), n);
        return volts;
    }

    private static double scaleOf(StepModel.Sum sum) {
        return sum.isScaledNode() ? sum.coefficients()[0] : 1;
    }

    private void measureBranch(int branch, int n, BlockTally block) {
        Arrays.fill(lossesMw, 0, n, 0);
        double mostAmperes = 0;
        for (StepModel.Gauge gauge : model.gauges(branch)) {
            Lanes across = unscaled(gauge.voltage(), n);
            double scale = scaleOf(gauge.voltage());
            current.set(gauge.current(), flow.voltage(), n);
            amperes.set(current, 1, n);
            double most = amperes.most();
            mostAmperes = Math.max(mostAmperes, most);
            if (gauge.inLosses()) {
                across.addActivePower(scale, current, lossesMw, n);
            }
            for (int limit : gauge.limits()) {
                if (limits.get(limit).type() == LimitType.CURRENT) {
                    block.addBranchFlow(limit, amperes, most);
                } else {
                    measurePower(limits.get(limit).type(), across, 1000 * scale, n);
                    block.addBranchFlow(limit, powers, powers.most());
                }
            }
        }
        block.endBranch(branch, mostAmperes, lossesMw);
    }

    /** In kW or kVA, with the current that was read last. */
    private void measurePower(LimitType type, Lanes across, double scale, int n) {
        if (type == LimitType.ACTIVE_POWER) {
            Arrays.fill(activeKw, 0, n, 0);
            across.addActivePower(scale, current, activeKw, n);
            powers.setAbsolute(activeKw, n);
        } else {
            voltages.set(across, 1, n);
            powers.setProduct(voltages, amperes, scale);
        }
    }

    private void measureSources(int firstStep, int n, BlockTally block) {
        Arrays.fill(sourceMw, 0, n, 0);
        for (int lane = 0; lane < n; lane++) {
            double[] voltage = flow.watchedVoltage(lane);
            for (int source = 0; source < sourceCount; source++) {
                Complex power = model.sourcePower(source, voltage, firstStep + lane);
                sourceMw[lane] += power.getReal();
                for (int limit : sourceLimits) {
                    if (limits.get(limit).source() == source) {
                        block.addSourceFlow(limit, lane, limits.get(limit).flow(power.getReal(), power.getImaginary(), Double.NaN));
                    }
                }
            }
        }
    }
}
