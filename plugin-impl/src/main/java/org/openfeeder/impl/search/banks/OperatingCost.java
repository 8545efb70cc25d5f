// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.banks;

import com.google.common.primitives.Doubles;
import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.Site;
import org.openfeeder.impl.flow.Solution;
import org.openfeeder.impl.network.limits.FlowLimit;
import org.openfeeder.impl.network.limits.VoltagePoint;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.search.bound.VoltageCost;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The present cost of one part's losses and violations at one level, on the AC equations. */
public final class OperatingCost {

    /** Overloads are compared in steps of this share of a limit, so that money is not spent on the next digit. */
    static final double OVERLOAD_STEP = 1e-4;

    private final Part part;
    private final double[] taps;
    private final double[] lossPrice;
    private final int[] loadedSites;
    /** The points of the loaded sites, site by site; those of the i-th start at {@code firstPoint[i]}. */
    private final int[] pointIndex;
    private final VoltagePoint[] points;
    private final int[] firstPoint;
    private final double[][] violationPrice;
    private final FlowLimit[] limits;
    private final HardBand band;
    /** The points that have no price, where the band is hard. */
    private final int[] unpricedPoints;

    public OperatingCost(Part part, List<Level> levels, Economics economics, HardBand band) {
        this.band = band;
        this.part = part;
        List<Double> allowed = economics.parameters().transformerTaps();
        // Nearest to 1 first: of equal taps the first is taken.
        taps = allowed.isEmpty() ? new double[] {1} : allowed.stream().distinct().sorted(Comparator.comparingDouble(tap -> Math.abs(tap - 1))).mapToDouble(tap -> tap).toArray();
        lossPrice = levels.stream().mapToDouble(economics::lossPrice).toArray();
        pointIndex = IntStream.range(0, part.points().size()).filter(point -> isPriced(part.sites().get(part.points().get(point).site()))).toArray();
        points = Arrays.stream(pointIndex).mapToObj(part.points()::get).toArray(VoltagePoint[]::new);
        firstPoint = IntStream.rangeClosed(0, points.length).filter(i -> i == 0 || i == points.length || points[i].site() != points[i - 1].site()).toArray();
        loadedSites = IntStream.range(0, firstPoint.length - 1).map(i -> points[firstPoint[i]].site()).toArray();
        violationPrice = IntStream.range(0, levels.size()).mapToObj(level -> Arrays.stream(loadedSites)
            .mapToDouble(site -> economics.violationPrice(levels.get(level), part.sites().get(site).id(), part.loadMw(level, site))).toArray()).toArray(double[][]::new);
        limits = part.limits().toArray(FlowLimit[]::new);
        unpricedPoints = IntStream.range(0, part.points().size()).filter(point -> band.price() > 0 && Arrays.binarySearch(pointIndex, point) < 0).toArray();
    }

    /** Whether the levels' costs do not simply add up, because one off-load tap must serve them all. */
    boolean couplesLevels() {
        return taps.length > 1 && lossPrice.length > 1;
    }

    public double lossPrice(int level) {
        return lossPrice[level];
    }

    public int[] loadedSites() {
        return loadedSites;
    }

    public double violationPrice(int level, int loaded) {
        return violationPrice[level][loaded];
    }

    public double[] taps() {
        return taps;
    }

    /**
     * With each bus at the tap that suits this level, and so a lower bound where the levels are coupled.
     *
     * @param regret if given, is filled with what each other tap costs more, at {@code loaded * taps + tap}
     */
    double of(Solution state, int level, double @Nullable [] regret) {
        double cost = lossPrice[level] == 0 ? 0 : lossPrice[level] * state.lossesMw();
        for (int loaded = 0; loaded < loadedSites.length; loaded++) {
            double least = Double.POSITIVE_INFINITY;
            for (int tap = 0; tap < taps.length; tap++) {
                double violation = violationCost(state, level, loaded, taps[tap], violationPrice[level][loaded]);
                least = violation < least ? violation : least;
                if (regret != null) {
                    regret[loaded * taps.length + tap] = violation;
                }
            }
            for (int tap = 0; regret != null && tap < taps.length; tap++) {
                regret[loaded * taps.length + tap] -= least;
            }
            cost += least;
        }
        for (int point : unpricedPoints) {
            cost += band.cost(level, point, state.voltagePu(point), 1);
        }
        return cost;
    }

    /** Of one loaded bus with its band moved by a tap, at this price for a pu, and with the penalty of a hard band. */
    public double violationCost(Solution state, int level, int loaded, double tap, double price) {
        double sum = 0;
        for (int i = firstPoint[loaded]; i < firstPoint[loaded + 1]; i++) {
            double voltage = state.voltagePu(pointIndex[i]);
            double outside = points[i].violation(voltage, tap);
            if (outside > 0) {
                sum += price * points[i].share() * outside + band.cost(level, pointIndex[i], voltage, tap);
            }
        }
        return sum;
    }

    /** By how many steps the hard limits are broken in all. */
    double overloadSteps(Solution state) {
        double excess = 0;
        for (int i = 0; i < limits.length; i++) {
            excess += Math.max(0, limits[i].loading(state.flow(i)) - 1);
        }
        return Math.ceil(excess / OVERLOAD_STEP);
    }

    /** By site: no more than what its voltage costs, in any plan that costs less than the ceiling. The part must be balanced. */
    List<VoltageCost> voltageCosts(int level, double ceiling) {
        double lowest = Doubles.min(taps);
        double highest = Doubles.max(taps);
        return IntStream.range(0, part.points().size()).mapToObj(site -> {
            int loaded = Arrays.binarySearch(loadedSites, site);
            VoltagePoint point = part.points().get(site);
            return loaded < 0 ? new VoltageCost(0, Double.POSITIVE_INFINITY, 0, band.allowedPu(level, site, 1, 1, ceiling))
                : new VoltageCost(point.lowPu() * lowest, point.highPu() * highest, violationPrice[level][loaded], band.allowedPu(level, site, lowest, highest, ceiling)).upTo(ceiling);
        }).toList();
    }

    double floor(int level, double bankMvar) {
        return lossPrice[level] == 0 ? 0 : lossPrice[level] * part.lossFloorMw(level, bankMvar);
    }

    private static boolean isPriced(Site site) {
        return site.loaded() && !site.source();
    }
}
