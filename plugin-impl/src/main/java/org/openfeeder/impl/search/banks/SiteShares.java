// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.banks;

import com.google.common.primitives.Ints;
import org.openfeeder.impl.search.bound.BankTree;
import org.openfeeder.impl.search.bound.Option;
import org.openfeeder.impl.search.bound.Programme;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What can stand at one site, with the cost of each choice shared out among the levels. Each level then chooses alone, and the sum of their
 * least costs is a bound, however the costs are shared. A choice is a kind of bank, or the last one: none.
 */
final class SiteShares {
    private final int none;
    final int node;
    private final double[] weights;
    private final int states;
    private final int[] step;
    private final boolean[] mayBeOff;
    /** By level and choice; infinite for one that is ruled out. */
    private final double[][] shares;

    /** Takes the part of a cost that each level bears at first. */
    SiteShares(PartProblem problem, SizeSteps steps, int node, BankTree.Node place, double[] weights) {
        this.weights = weights;
        this.node = node;
        states = place.states();
        none = problem.kinds.size();
        step = Ints.concat(steps.byKind(), new int[1]);
        mayBeOff = new boolean[none + 1];
        shares = new double[problem.levels.size()][none + 1];
        for (int kind = 0; kind < none; kind++) {
            mayBeOff[kind] = problem.kinds.get(kind).switched();
            add(kind, problem.allows(place.site(), kind) ? problem.bankCost(kind) : Double.POSITIVE_INFINITY);
        }
    }

    void add(int choice, double cost) {
        for (int level = 0; level < shares.length; level++) {
            shares[level][choice] += cost * weights[level];
        }
    }

    /** The kind of bank that gives a level this state at the least share; -1 for none. */
    int cheapestKind(int level, int state) {
        int best = -1;
        for (int choice = none; choice >= 0; choice--) {
            boolean gives = step[choice] == state || state == 0 && mayBeOff[choice];
            best = gives && (best < 0 || shares[level][choice] < shares[level][best]) ? choice : best;
        }
        return best == none ? -1 : best;
    }

    /** Every open choice with every operation of it. Takes the further digits by kind, and then those for none. */
    List<Option> options(int[][] furtherDigits) {
        List<Option> options = new ArrayList<>();
        int allOn = (1 << shares.length) - 1;
        for (int choice = 0; choice <= none; choice++) {
            double cost = 0;
            for (double[] level : shares) {
                cost += level[choice];
            }
            for (int on = mayBeOff[choice] ? 0 : allOn; on <= allOn && isOpen(choice); on++) {
                int[] digits = Ints.concat(new int[shares.length], furtherDigits[choice]);
                for (int level = 0; level < shares.length; level++) {
                    digits[level] = (on >> level & 1) * step[choice];
                }
                options.add(new Option(choice == none ? -1 : choice, digits, cost));
            }
        }
        return options;
    }

    private boolean isOpen(int choice) {
        return shares[0][choice] < Double.POSITIVE_INFINITY;
    }

    /** By state: the least share of a choice that gives it. */
    double[] charges(int level) {
        double[] charges = new double[states];
        Arrays.fill(charges, Double.POSITIVE_INFINITY);
        for (int choice = 0; choice <= none; choice++) {
            if (isOpen(choice)) {
                charges[step[choice]] = Math.min(charges[step[choice]], shares[level][choice]);
                charges[0] = mayBeOff[choice] ? Math.min(charges[0], shares[level][choice]) : charges[0];
            }
        }
        return charges;
    }

    /** Shares each choice's cost so that all levels regret it alike, which never lowers the bound. Rules out those that regret more in all than the slack. */
    void balance(List<Programme> levels, double slack) {
        double[] least = new double[shares.length];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        double[][] with = new double[none + 1][shares.length];
        for (int choice = 0; choice <= none; choice++) {
            for (int level = 0; level < shares.length; level++) {
                with[choice][level] = leastWith(choice, level, levels.get(level));
                least[level] = Math.min(least[level], with[choice][level]);
            }
        }
        for (int choice = 0; choice <= none; choice++) {
            double regret = 0;
            for (int level = 0; level < shares.length; level++) {
                regret += with[choice][level] - least[level];
            }
            for (int level = 0; level < shares.length; level++) {
                shares[level][choice] = regret <= slack && regret < Double.POSITIVE_INFINITY
                    ? shares[level][choice] + regret / shares.length - (with[choice][level] - least[level]) : Double.POSITIVE_INFINITY;
            }
        }
    }

    private double leastWith(int choice, int level, Programme programme) {
        if (!isOpen(choice)) {
            return Double.POSITIVE_INFINITY;
        }
        return shares[level][choice] + Math.min(programme.leastWith(node, step[choice]), mayBeOff[choice] ? programme.leastWith(node, 0) : Double.POSITIVE_INFINITY);
    }
}
