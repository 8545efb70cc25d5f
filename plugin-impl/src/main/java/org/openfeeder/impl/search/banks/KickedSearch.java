// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.banks;

import java.util.Random;

/**
 * Iterated local search in one part: it changes a few banks of a good layout at random, lets a {@link LocalSearch} settle them, and goes on from
 * there unless that is much worse. It crosses ridges that no single move does, such as those between layouts that break a limit and one that does not.
 */
final class KickedSearch {
    /** It ends after so many kicks without a better plan; and sooner only for lack of work. */
    private static final int PATIENCE = 150;
    private static final int KICKS_A_SITE = 5;
    /** A layout that is dearer by this share is taken up about one time in three. */
    private static final double TEMPERATURE = 0.002;

    private final PartProblem problem;
    private final double[] allowance;
    private final LocalSearch search;
    private final Random random = new Random(1);

    KickedSearch(PartProblem problem, double[] allowance) {
        this.problem = problem;
        this.allowance = allowance;
        search = new LocalSearch(problem, allowance);
    }

    void run(Layout start) {
        Operation best = search.operate(start);
        Operation current = best;
        for (int idle = 0; idle < Math.min(PATIENCE, KICKS_A_SITE * problem.sites.length) && problem.mayRefine(); idle++) {
            Operation next = search.settle(search.operate(kick(current.layout())));
            if (next.cost() < best.cost()) {
                best = next;
                idle = 0;
            }
            double tolerated = best.cost() >= problem.scale.penalty() ? Double.MAX_VALUE : current.cost() + TEMPERATURE * Math.abs(best.cost()) * random.nextExponential();
            current = next.cost() <= tolerated ? next : current;
        }
        search.improve(best.layout());
    }

    /** Takes away up to three banks, and adds about as many. */
    private Layout kick(Layout start) {
        Layout layout = start;
        int taken = Math.min(layout.size(), random.nextInt(4));
        for (int bank = 0; bank < taken; bank++) {
            layout = layout.without(random.nextInt(layout.size()));
        }
        int wanted = Math.max(taken == 0 ? layout.size() + 1 : 0, start.size() + random.nextInt(-1, 2));
        for (int tries = 0; layout.size() < wanted && tries < 20 * wanted; tries++) {
            int site = problem.sites[random.nextInt(problem.sites.length)];
            int kind = random.nextInt(problem.kinds.size());
            if (problem.allows(site, kind) && problem.isFree(layout, site) && problem.resources.fits(layout.with(site, kind), allowance)) {
                layout = layout.with(site, kind);
            }
        }
        return layout;
    }
}
