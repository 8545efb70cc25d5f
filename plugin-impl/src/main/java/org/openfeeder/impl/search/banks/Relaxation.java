// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.banks;

import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import org.apache.commons.math3.util.MathArrays;
import org.openfeeder.impl.flow.RadialModel;
import org.openfeeder.impl.flow.Solution;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.search.bound.BankTree;
import org.openfeeder.impl.search.bound.LevelBound;
import org.openfeeder.impl.search.bound.Programme;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A lower bound on one radial part's cost, with the shared caps priced: each level's {@link LevelBound}, joined by {@link SiteShares}. It holds
 * for the layouts that have not been ruled out by a slack.
 */
final class Relaxation implements BandTuning.Bound {
    /** Of all levels, for their memory. */
    private static final long MAX_STATES = 600_000;

    final PartProblem problem;
    final BankTree tree;
    /** By site. */
    final Map<Integer, SiteShares> sites = new HashMap<>();
    final List<LevelBound> levels = new ArrayList<>();
    private final List<Programme> programmes;
    /** By level: its part of a bank's cost, before the shares are balanced. */
    private final double[] weights;
    private Operation centre;
    private long walkWork;

    private Relaxation(PartProblem problem, SizeSteps steps, BankTree tree, Operation centre, double ceiling) {
        this.problem = problem;
        this.tree = tree;
        this.centre = centre;
        weights = weights(problem);
        IntStream.rangeClosed(0, tree.top()).filter(n -> tree.node(n).site() >= 0).forEach(n -> sites.put(tree.node(n).site(), new SiteShares(problem, steps, n, tree.node(n), weights)));
        for (int level = 0; level < problem.levels.size(); level++) {
            levels.add(new LevelBound(tree, level, problem.operatingCost.lossPrice(level), tree.byBus(problem.operatingCost.voltageCosts(level, ceiling)),
                level < problem.ratedLevels, reference(level)));
        }
        programmes = levels.stream().map(level -> level.programme).toList();
        evaluate();
    }

    /**
     * Empty where the bound does not hold, or takes too much memory.
     *
     * @param ceiling on the banks' cost, and on the operating cost, of any layout of interest
     */
    static Optional<Relaxation> of(PartProblem problem, Operation centre, double ceiling) {
        RadialModel model = problem.sites.length == 0 ? null : problem.part.radialModel().orElse(null);
        if (model == null) {
            return Optional.empty();
        }
        SizeSteps steps = SizeSteps.of(problem);
        Map<Integer, int[]> stepsBySite = Maps.toMap(Ints.asList(problem.sites),
            site -> IntStream.range(0, problem.kinds.size()).filter(kind -> problem.allows(site, kind)).map(kind -> steps.byKind()[kind]).distinct().toArray());
        BankTree tree = new BankTree(model, stepsBySite, steps.mvarByStep(), Math.max(Ints.max(steps.byKind()), new TailBound(problem).mostInAll(steps.byKind(), ceiling)));
        return tree.stateCount() * problem.levels.size() > MAX_STATES ? Optional.empty() : Optional.of(new Relaxation(problem, steps, tree, centre, ceiling));
    }

    /** Infinite once every layout is ruled out. */
    @Override
    public double value() {
        return programmes.stream().mapToDouble(Programme::least).sum();
    }

    long work() {
        return walkWork + levels.stream().mapToLong(LevelBound::work).sum();
    }

    /** What one walk around the tree takes. */
    private long passWork() {
        return 3 * levels.stream().mapToLong(LevelBound::passWork).sum();
    }

    /** Of each resource, by the levels' own choices: how fast the bound rises with its price. */
    double[] use() {
        double[] use = new double[problem.resources.count()];
        for (int level = 0; level < levels.size(); level++) {
            int[] states = programmes.get(level).bestStates();
            for (SiteShares site : sites.values()) {
                int kind = site.cheapestKind(level, states[site.node]);
                for (int r = 0; r < use.length && kind >= 0; r++) {
                    use[r] += weights[level] * problem.resources.use(r, kind);
                }
            }
        }
        return use;
    }

    Operation centre() {
        return centre;
    }

    /** Takes its multipliers from this plan. Before the first call they are 0, which is the better bound while the intervals are wide. */
    void centreOn(Operation better) {
        centre = better;
        IntStream.range(0, levels.size()).forEach(level -> levels.get(level).centreOn(reference(level)));
        evaluate();
    }

    /** Makes each kind of bank dearer by this. */
    void surcharge(double[] byKind) {
        sites.values().forEach(site -> IntStream.range(0, byKind.length).forEach(kind -> site.add(kind, byKind[kind])));
        evaluate();
    }

    /** Shares the banks' costs anew, site by site. */
    void balance(double slack) {
        for (BankTree.Event event : tree.tour()) {
            SiteShares site = sites.get(event.site());
            if (site != null) {
                site.balance(programmes, slack);
            }
            for (int level = 0; level < levels.size(); level++) {
                if (site != null) {
                    programmes.get(level).charge(event.node(), site.charges(level));
                }
                programmes.get(level).follow(event);
            }
        }
        walkWork += 2 * passWork();
    }

    @Override
    public List<Map<Integer, Double>> banksOn() {
        return programmes.stream().map(Programme::bestStates)
            .map(states -> Maps.transformValues(Maps.filterValues(sites, site -> states[site.node] > 0), site -> tree.mvarByStep[states[site.node]])).toList();
    }

    /** Rules out what is more than the slack above the bound. */
    void strikeAbove(double slack, boolean withTaps) {
        if (Double.isFinite(value())) {
            levels.forEach(level -> level.strikeAbove(slack));
            narrow(withTaps);
        }
    }

    void narrow(boolean withTaps) {
        levels.forEach(level -> level.narrow(withTaps));
        evaluate();
    }

    /** What banks save goes about with the square of the load. */
    private static double[] weights(PartProblem problem) {
        double[] savings = IntStream.range(0, problem.levels.size()).mapToDouble(level -> problem.levels.get(level).weight() * Math.pow(problem.levels.get(level).totalLoadMw(), 2)).toArray();
        double floor = 1e-3 * Doubles.max(savings) + 1e-12;
        return MathArrays.normalizeArray(Arrays.stream(savings).map(saving -> saving + floor).toArray(), 1);
    }

    @Override
    public void evaluate() {
        for (int l = 0; l < levels.size(); l++) {
            int level = l;
            levels.get(level).evaluate(node -> {
                SiteShares site = Objects.requireNonNull(sites.get(tree.node(node).site()));
                return site.charges(level);
            });
        }
    }

    private LevelBound.Reference reference(int level) {
        return problem.pricers.with(pricer -> {
            Trial on = pricer.place(centre.layout(), centre.off().get(level));
            Solution state = Objects.requireNonNull(pricer.solver.solve(level, on), "the plan has a cost");
            return new LevelBound.Reference(IntStream.range(0, on.count()).boxed().collect(Collectors.toMap(on::site, on::bankMvar)),
                IntStream.range(0, problem.part.controls().size()).map(state::position).toArray());
        });
    }
}
