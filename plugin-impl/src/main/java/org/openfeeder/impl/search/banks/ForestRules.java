// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.banks;

import com.google.common.primitives.Doubles;
import org.openfeeder.impl.search.bound.ForestGrowth;
import org.openfeeder.impl.search.bound.Option;

import java.util.List;
import java.util.stream.IntStream;

/** What a part's {@link PlanForest} may hold. Where caps bind, its states also count the banks, by groups of kinds that use the same. */
final class ForestRules implements ForestGrowth.Rules {
    private final Relaxation relaxation;
    private final PartProblem problem;
    private final int levels;
    /** By group. */
    private final List<List<Double>> uses;
    /** By kind, and then for no bank. */
    private final int[][] ownCounts;

    ForestRules(Relaxation relaxation, boolean counted) {
        this.relaxation = relaxation;
        problem = relaxation.problem;
        levels = problem.levels.size();
        List<List<Double>> byKind = IntStream.range(0, problem.kinds.size()).mapToObj(kind -> Doubles.asList(problem.resources.use(Layout.EMPTY.with(0, kind)))).toList();
        uses = counted ? byKind.stream().distinct().toList() : List.of();
        ownCounts = new int[byKind.size() + 1][uses.size()];
        for (int kind = 0; counted && kind < byKind.size(); kind++) {
            ownCounts[kind][uses.indexOf(byKind.get(kind))] = 1;
        }
    }

    @Override
    public List<Option> options(int site) {
        SiteShares shares = relaxation.sites.get(site);
        return shares == null ? List.of(new Option(-1, new int[levels + uses.size()], 0)) : shares.options(ownCounts);
    }

    @Override
    public boolean allows(int[] digits) {
        return !counts() || problem.resources.mayGrowToFit(use(digits), problem.allowance);
    }

    boolean counts() {
        return !uses.isEmpty();
    }

    /** Of each resource; 0 where the banks are not counted. */
    double[] use(int[] digits) {
        double[] use = new double[problem.resources.count()];
        for (int group = 0; group < uses.size(); group++) {
            for (int r = 0; r < use.length; r++) {
                use[r] += digits[levels + group] * uses.get(group).get(r);
            }
        }
        return use;
    }
}
