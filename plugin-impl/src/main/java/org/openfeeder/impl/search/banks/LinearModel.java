// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.banks;

import com.google.common.primitives.Doubles;
import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.flow.Solution;
import org.openfeeder.impl.flow.StateSolver;
import org.openfeeder.impl.network.limits.VoltagePoint;
import org.openfeeder.impl.search.milp.Plane;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * One level of a part, linear in the reactive power at a few sites: Gasperin's calibrated model (2008, section 3.4) with the
 * flows eliminated. His factor on each resistance makes the model equal the AC load flow where it is calibrated; what is
 * left is that a bank of q pu raises a voltage by q times the reactance that their paths from the source share.
 * Losses follow the shared resistances in the same way.
 */
public final class LinearModel {

    private static final double PROBE_MVAR = 1e-3;

    private final PartProblem problem;
    private final int level;
    private final int[] sites;
    private final double[] origin;
    private final double[][][] impedance;
    private final double[] voltage;
    private final double[] loading;
    private final double[] lossSlope;
    private final double[][] loadingSlope;
    private final double lossesMw;

    /**
     * Calibrates on the AC load flow of an operation.
     *
     * @param sites where the reactive power may change
     */
    public LinearModel(PartProblem problem, StatePricer pricer, Operation around, int level, int[] sites) {
        this.problem = problem;
        this.level = level;
        this.sites = sites;
        Layout layout = around.layout();
        StateSolver solver = pricer.solver;
        origin = Arrays.stream(sites).mapToDouble(site -> IntStream.range(0, layout.size()).filter(bank -> layout.site(bank) == site && !around.off().get(level).get(bank))
            .mapToDouble(bank -> problem.kinds.get(layout.kind(bank)).mvar()).sum()).toArray();
        impedance = Arrays.stream(sites).mapToObj(problem.part::transferImpedance).toArray(double[][][]::new);
        Solution state = Objects.requireNonNull(solver.solve(level, pricer.place(layout, around.off().get(level))), "The operation has a price");
        voltage = IntStream.range(0, problem.part.points().size()).mapToDouble(state::voltagePu).toArray();
        loading = loadings(state);
        lossesMw = state.lossesMw();
        lossSlope = new double[sites.length];
        loadingSlope = new double[sites.length][loading.length];
        for (int s = 0; s < sites.length; s++) {
            Solution probe = solver.solve(level, pricer.place(layout, around.off().get(level)).addBank(sites[s], PROBE_MVAR));
            if (probe != null) {
                lossSlope[s] = (probe.lossesMw() - lossesMw) / PROBE_MVAR;
                double[] probed = loadings(probe);
                Arrays.setAll(loadingSlope[s], limit -> (probed[limit] - loading[limit]) / PROBE_MVAR);
            }
        }
    }

    /** The Mvar at each site where the model is exact. */
    double[] origin() {
        return origin.clone();
    }

    double voltagePu(int point, double[] mvar) {
        int site = problem.part.points().get(point).site();
        double sum = voltage[point];
        for (int s = 0; s < sites.length; s++) {
            sum += impedance[s][1][site] * (mvar[s] - origin[s]);
        }
        return sum;
    }

    /** The plane that touches the operating cost at these Mvar. The cost is convex in them, so the plane lies under it. */
    public Plane costAt(double[] mvar) {
        OperatingCost prices = problem.operatingCost;
        double cost = prices.lossPrice(level) * lossesMw;
        double[] slope = new double[sites.length];
        for (int s = 0; s < sites.length; s++) {
            double drop = 0;
            for (int t = 0; t < sites.length; t++) {
                drop += impedance[s][0][sites[t]] * (mvar[t] - origin[t]);
            }
            cost += prices.lossPrice(level) * (lossSlope[s] + drop) * (mvar[s] - origin[s]);
            slope[s] = prices.lossPrice(level) * (lossSlope[s] + 2 * drop);
        }
        // As in the paper, a choice of taps widens the band to their whole range.
        double lowest = Doubles.min(prices.taps());
        double highest = Doubles.max(prices.taps());
        for (int i = 0; i < voltage.length; i++) {
            VoltagePoint point = problem.part.points().get(i);
            int loaded = Arrays.binarySearch(prices.loadedSites(), point.site());
            double v = voltagePu(i, mvar);
            double outside = v - Math.clamp(v, point.lowPu() * lowest, point.highPu() * highest);
            double price = loaded < 0 ? 0 : point.share() * prices.violationPrice(level, loaded);
            cost += price * Math.abs(outside);
            for (int s = 0; s < sites.length; s++) {
                slope[s] += price * Math.signum(outside) * impedance[s][1][point.site()];
            }
        }
        return Plane.through(mvar, cost, slope);
    }

    /** The limit that these Mvar break most, as a plane that must not be positive; null if they break none further than it was. */
    @Nullable Plane worstOverload(double[] mvar) {
        return IntStream.range(0, loading.length).mapToObj(limit -> Plane.through(origin, Math.min(0, loading[limit] - 1),
                Arrays.stream(loadingSlope).mapToDouble(slopes -> slopes[limit]).toArray()))
            .filter(plane -> plane.at(mvar) > 1e-6).max(Comparator.comparingDouble(plane -> plane.at(mvar))).orElse(null);
    }

    private double[] loadings(Solution state) {
        return IntStream.range(0, problem.part.limits().size()).mapToDouble(limit -> problem.part.limits().get(limit).loading(state.flow(limit))).toArray();
    }
}
