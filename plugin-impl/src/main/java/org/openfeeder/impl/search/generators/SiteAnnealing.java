// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.generators;

import com.google.common.primitives.Ints;
import org.apache.commons.math3.util.MathArrays;
import org.openfeeder.impl.search.survey.Spot;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Simulated annealing on the buses and powers of all units at once, in one {@link LocalModel} of many buses. It finds the plans in which several units
 * must move and change size together. Its answers are proposals, to be sized in AC. Safe for any thread.
 */
final class SiteAnnealing {
    private static final int MOVES_A_UNIT = 8000;
    private static final int MAX_ROWS = 300;
    private static final int NEAREST = 6;
    /** As shares of what is at stake. */
    private static final double FIRST_TEMPERATURE = 0.03;
    private static final double LAST_TEMPERATURE = 1e-4;
    /** Of a violation of 1, as multiples of the objective without units. */
    private static final double FIRST_PRICE = 1;
    private static final double LAST_PRICE = 100;

    private final SitingProblem problem;
    private final UnitRules rules;
    private final List<Spot> spots;
    private final double[] lossSlope;
    private final double[][] curvature;
    private final RowTable deviations;
    private final RowTable limits;
    private final RowTable ratings;
    private final RowTable ratingsAcross;
    /** By place: the places that are electrically nearest. */
    private final int[][] nearest;
    private final double stakeKw;
    private final double typicalMva;

    /** The spots are ascending, and include those of {@code around}, where the model is calibrated. */
    SiteAnnealing(SitingProblem problem, UnitRules rules, List<Spot> spots, Sizing around) {
        this.problem = problem;
        this.rules = rules;
        this.spots = spots;
        double[] centre = around.powerAt(spots);
        typicalMva = around.totalMva() / around.spots().size();
        LocalModel model = new Descent(problem, rules, spots).model(centre, typicalMva);
        lossSlope = new double[centre.length];
        model.losses(MathArrays.scale(-1, centre), lossSlope);
        curvature = model.lossCurvature;
        deviations = new RowTable(model.deviations(MAX_ROWS), centre);
        limits = new RowTable(model.nearestLimits(MAX_ROWS), centre);
        List<Row> rated = model.nearestRatings(MAX_ROWS / 2);
        ratings = new RowTable(rated, centre);
        ratingsAcross = new RowTable(rated.stream().map(Row::turned).toList(), centre);
        nearest = IntStream.range(0, spots.size()).mapToObj(this::nearestTo).toArray(int[][]::new);
        stakeKw = Math.min(around.objectiveKw(), Math.abs(problem.nothing.objectiveKw() - around.objectiveKw()));
    }

    /** The buses of the best plan that one run meets, ascending. */
    List<Spot> propose(int units, Random random) {
        int[] places = random.ints(0, spots.size()).distinct().limit(units).toArray();
        Plan current = rate(places, new double[2 * units]);
        Plan best = current;
        double lastPrice = LAST_PRICE * problem.nothing.objectiveKw();
        for (int move = 0; move < MOVES_A_UNIT * units; move++) {
            double done = (double) move / (MOVES_A_UNIT * units);
            double price = lastPrice * Math.pow(FIRST_PRICE / LAST_PRICE, 1 - done);
            double temperature = stakeKw * FIRST_TEMPERATURE * Math.pow(LAST_TEMPERATURE / FIRST_TEMPERATURE, done);
            Plan next = changed(current, random);
            current = next.cost(price) - current.cost(price) <= temperature * random.nextExponential() ? next : current;
            best = current.cost(lastPrice) < best.cost(lastPrice) ? current : best;
        }
        return Arrays.stream(best.places()).sorted().mapToObj(spots::get).toList();
    }

    /** One unit changes its powers, at times at another's expense, and at times its bus. */
    private Plan changed(Plan plan, Random random) {
        int[] places = plan.places().clone();
        double[] power = plan.power().clone();
        int unit = random.nextInt(places.length);
        int other = random.nextInt(places.length);
        double step = typicalMva * Math.pow(0.01, random.nextDouble());
        for (int part = 0; part < 2; part++) {
            double change = step * random.nextGaussian();
            power[2 * unit + part] += change;
            power[2 * other + part] -= other == unit ? 0 : change;
        }
        if (random.nextBoolean()) {
            int[] near = nearest[places[unit]];
            int place = near.length == 0 || random.nextInt(3) == 0 ? random.nextInt(spots.size()) : near[random.nextInt(near.length)];
            places[unit] = Ints.contains(places, place) ? places[unit] : place;
        }
        rules.fit(power);
        return rate(places, power);
    }

    private Plan rate(int[] places, double[] power) {
        double objective = 0;
        for (int i = 0; i < power.length; i++) {
            double pull = 0;
            for (int unit = 0; unit < places.length; unit++) {
                pull += curvature[places[i / 2]][places[unit]] * power[2 * unit + i % 2];
            }
            objective += (lossSlope[2 * places[i / 2] + i % 2] + pull / 2) * power[i];
        }
        double[] values = deviations.valuesWith(places, power);
        for (int row = 0; row < values.length; row++) {
            objective += deviations.weights[row] * Math.abs(values[row]);
        }
        return new Plan(places, power, objective, violation(places, power));
    }

    private double violation(int[] places, double[] power) {
        double sum = 0;
        double[] values = limits.valuesWith(places, power);
        for (int row = 0; row < values.length; row++) {
            sum += values[row] > 0 ? limits.weights[row] * values[row] : 0;
        }
        double[] along = ratings.valuesWith(places, power);
        double[] across = ratingsAcross.valuesWith(places, power);
        for (int row = 0; row < along.length; row++) {
            double squared = along[row] * along[row] + across[row] * across[row];
            sum += squared > 1 ? ratings.weights[row] * (Math.sqrt(squared) - 1) : 0;
        }
        return sum;
    }

    private int[] nearestTo(int place) {
        return IntStream.range(0, spots.size()).filter(other -> other != place && spots.get(other).owner().equals(spots.get(place).owner())).boxed()
            .sorted(Comparator.comparingDouble(other -> curvature[other][other] - 2 * curvature[place][other])).limit(NEAREST).mapToInt(other -> other).toArray();
    }

    private record Plan(int[] places, double[] power, double objectiveKw, double violation) {
        double cost(double price) {
            return objectiveKw + price * violation;
        }
    }
}
