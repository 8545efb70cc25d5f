// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.itests.benchmark.annealing;

import org.openfeeder.StudyResult;

import java.util.Random;

/** One problem, as the plugin and as an annealing see it. Both plans are priced here. */
interface Contest<S> {
    int MOVES = 60_000;
    int RUNS = 3;
    /** One pu or one rating of violation weighs as much as this many times the start's cost. */
    double VIOLATION_WEIGHT = 3;

    S start();

    /** A new state near this one. */
    S move(S state, Random random);

    Score score(S state);

    Entry<S> runPlugin();

    /** The least cost within the limits that any of some runs has met; infinite if there is none. */
    default double anneal() {
        double scale = score(start()).cost();
        double best = Double.POSITIVE_INFINITY;
        for (int run = 0; run < RUNS; run++) {
            Random random = new Random(31L * run + 1);
            S state = start();
            Score now = score(state);
            for (int move = 0; move < MOVES; move++) {
                double done = (double) move / MOVES;
                double temperature = 0.02 * Math.min(scale, best) * Math.pow(1e-3, done);
                double weight = VIOLATION_WEIGHT * scale * Math.pow(30, done - 0.5);
                S next = move(state, random);
                Score then = score(next);
                if (then.cost() - now.cost() + weight * (then.violation() - now.violation()) <= temperature * random.nextExponential()) {
                    state = next;
                    now = then;
                }
                best = Math.min(best, then.ifWithinLimits());
            }
        }
        return best;
    }

    /** A bus near this one: mostly its neighbour, and sometimes any. */
    static int near(SeededFeeder feeder, int bus, Random random) {
        int[] neighbours = feeder.wires.stream().filter(wire -> wire.from() == bus || wire.to() == bus).mapToInt(wire -> wire.from() + wire.to() - bus).filter(other -> other > 0).toArray();
        return neighbours.length == 0 || random.nextInt(3) == 0 ? random.nextInt(1, feeder.buses) : neighbours[random.nextInt(neighbours.length)];
    }

    record Score(double cost, double violation) {
        double ifWithinLimits() {
            return violation == 0 ? cost : Double.POSITIVE_INFINITY;
        }
    }

    record Entry<S>(S plan, StudyResult result) { }
}
