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
    private final double[] values = new double[Lanes.WIDTH];
    private final double[] amperes = new double[Lanes.WIDTH];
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
            magnitudes(points[point], n);
            block.addVoltage(point, values);
        }
        for (int branch = 0; branch < model.branchIds().size(); branch++) {
            measureBranch(branch, n, block);
        }
        measureSources(firstStep, n, block);
        block.end(sourceMw);
    }

    private void magnitudes(StepModel.Sum sum, int n) {
        if (sum.nodes().length == 1) {
            flow.voltage()[sum.nodes()[0]].magnitudes(sum.coefficients()[0], values, n);
        } else {
            volts.set(sum, flow.voltage(), n);
            volts.magnitudes(1, values, n);
        }
    }

    private void measureBranch(int branch, int n, BlockTally block) {
        Arrays.fill(lossesMw, 0, n, 0);
        double mostAmperes = 0;
        for (StepModel.Gauge gauge : model.gauges(branch)) {
            volts.set(gauge.voltage(), flow.voltage(), n);
            current.set(gauge.current(), flow.voltage(), n);
            current.magnitudes(1, amperes, n);
            double most = Lanes.max(amperes, n);
            mostAmperes = Math.max(mostAmperes, most);
            if (gauge.inLosses()) {
                volts.addActivePower(current, lossesMw, n);
            }
            for (int limit : gauge.limits()) {
                double[] flows = limits.get(limit).type() == LimitType.CURRENT ? amperes : powers(limits.get(limit).type(), n);
                block.addBranchFlow(limit, flows, limits.get(limit).type() == LimitType.CURRENT ? most : Lanes.max(flows, n));
            }
        }
        block.endBranch(branch, mostAmperes, lossesMw);
    }

    /** In kW or kVA, of the gauge that was read last. */
    private double[] powers(LimitType type, int n) {
        if (type == LimitType.ACTIVE_POWER) {
            Arrays.fill(values, 0, n, 0);
            volts.addActivePower(current, values, n);
            for (int i = 0; i < n; i++) {
                values[i] = 1000 * Math.abs(values[i]);
            }
        } else {
            volts.magnitudes(1000, values, n);
            for (int i = 0; i < n; i++) {
                values[i] *= amperes[i];
            }
        }
        return values;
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
