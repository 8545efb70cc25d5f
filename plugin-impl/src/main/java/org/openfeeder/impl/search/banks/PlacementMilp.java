// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.banks;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Variable;
import org.openfeeder.impl.search.milp.Milp;
import org.openfeeder.impl.search.milp.Plane;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Gasperin's allocation problem (2008, chapter 4) on ojAlgo, over the {@link LinearModel} calibrated at a good AC layout.
 * It changes several banks at once, which the local search cannot. It is kept small: a few sites, at most three levels, and
 * voltage, loss and current rows only where a solution has shown that they are needed. Its answers are proposals, to be priced in AC.
 */
public final class PlacementMilp {

    private static final int MAX_SITES = 5;
    private static final int MAX_FREED = 3;
    private static final int MAX_LEVELS = 3;
    private static final int ROUNDS = 3;
    private static final int MAX_NODES = 40;

    private final PartProblem problem;
    private final double[] allowance;
    private final int[] sites;
    private final Layout frozen;
    private final List<LinearModel> models = new ArrayList<>();
    private final List<Double> weights = new ArrayList<>();
    private final List<List<Plane>> costPlanes = new ArrayList<>();
    private final List<List<Plane>> limitPlanes = new ArrayList<>();
    private final double costUnit;
    private final double mvarUnit;

    public PlacementMilp(PartProblem problem, double[] allowance, Operation around, int[] sites) {
        this.problem = problem;
        this.allowance = allowance;
        this.sites = sites;
        Layout rest = around.layout();
        for (int bank = rest.size() - 1; bank >= 0; bank--) {
            rest = Ints.contains(sites, rest.site(bank)) ? rest.without(bank) : rest;
        }
        frozen = rest;
        mvarUnit = problem.kinds.stream().mapToDouble(BankKind::mvar).max().orElse(1);
        representativeLevels().forEach((level, weight) -> addLevel(problem.pricers.with(pricer -> new LinearModel(problem, pricer, around, level, sites)), weight));
        costUnit = 1e-9 + costPlanes.stream().flatMap(List::stream).flatMapToDouble(plane -> Arrays.stream(plane.slope())).map(slope -> Math.abs(slope) * mvarUnit).max().orElse(1);
    }

    /** Frees the layout's largest banks, and offers the sites that the pool's next best layouts use. */
    static int[] promisingSites(PartProblem problem, Layout layout) {
        IntStream freed = IntStream.range(0, layout.size()).boxed().sorted(Comparator.comparingDouble(bank -> -problem.kinds.get(layout.kind(bank)).mvar()))
            .limit(MAX_FREED).mapToInt(layout::site);
        IntStream others = problem.pool.all().stream().map(Rated::layout).flatMapToInt(other -> IntStream.range(0, other.size()).map(other::site))
            .filter(site -> problem.isFree(layout, site));
        return IntStream.concat(freed, others).distinct().limit(MAX_SITES).toArray();
    }

    /** The layout of each round, the last being the model's best as far as the cap on nodes lets it be found. */
    public List<Layout> propose() {
        List<Layout> proposals = new ArrayList<>();
        boolean refined = true;
        for (int round = 0; round < ROUNDS && refined && !problem.control.shouldStop(); round++) {
            ExpressionsBasedModel milp = Milp.newModel(MAX_NODES, problem.control);
            List<Option> options = addOptions(milp);
            List<Variable[]> mvar = IntStream.range(0, models.size()).mapToObj(level -> addOperation(milp, options, level)).toList();
            double[] values = Milp.minimise(milp);
            if (values == null) {
                break;
            }
            Layout layout = frozen;
            for (Option option : options) {
                layout = values[milp.indexOf(option.chosen())] > 0.5 ? layout.with(sites[option.slot()], option.kind()) : layout;
            }
            proposals.add(layout);
            refined = false;
            for (int level = 0; level < models.size(); level++) {
                refined |= refine(level, Arrays.stream(mvar.get(level)).mapToDouble(variable -> mvarUnit * values[milp.indexOf(variable)]).toArray());
            }
        }
        return proposals;
    }

    private List<Option> addOptions(ExpressionsBasedModel milp) {
        List<Option> options = new ArrayList<>();
        for (int slot = 0; slot < sites.length; slot++) {
            Expression onePerBus = milp.addExpression().upper(1);
            for (int kind = 0; kind < problem.kinds.size(); kind++) {
                if (problem.allows(sites[slot], kind)) {
                    Option option = new Option(slot, kind, milp.addVariable().binary().weight(problem.bankCost(kind) / costUnit));
                    onePerBus.set(option.chosen(), 1);
                    options.add(option);
                }
            }
        }
        double[] used = problem.resources.use(frozen);
        for (int r = 0; r < used.length; r++) {
            double unit = 1 + Math.abs(allowance[r]);
            Expression cap = milp.addExpression().upper((allowance[r] - used[r]) / unit);
            for (Option option : options) {
                cap.set(option.chosen(), problem.resources.use(r, option.kind()) / unit);
            }
        }
        return options;
    }

    /** A site gives all of a fixed bank, and all or nothing of a switched one. */
    private Variable[] addOperation(ExpressionsBasedModel milp, List<Option> options, int level) {
        Variable[] mvar = new Variable[sites.length];
        Expression[] sums = new Expression[sites.length];
        for (int slot = 0; slot < sites.length; slot++) {
            mvar[slot] = milp.addVariable().lower(0).upper(1);
            sums[slot] = milp.addExpression().level(0).set(mvar[slot], -1);
        }
        for (Option option : options) {
            BankKind kind = problem.kinds.get(option.kind());
            Variable on = option.chosen();
            if (kind.switched() && models.size() > 1) {
                on = milp.addVariable().binary();
                milp.addExpression().upper(0).set(on, 1).set(option.chosen(), -1);
            }
            sums[option.slot()].set(on, kind.mvar() / mvarUnit);
        }
        Variable cost = milp.addVariable().lower(0).weight(weights.get(level));
        costPlanes.get(level).forEach(plane -> Milp.addRow(milp, plane, mvar, mvarUnit, costUnit).set(cost, -1));
        limitPlanes.get(level).forEach(plane -> Milp.addRow(milp, plane, mvar, mvarUnit, 1));
        return mvar;
    }

    /** Adds the rows that a solution breaks, and tells whether there were any. */
    private boolean refine(int level, double[] mvar) {
        Plane cost = models.get(level).costAt(mvar);
        boolean underrated = costPlanes.get(level).stream().allMatch(plane -> plane.at(mvar) < cost.at(mvar) * (1 - 1e-4));
        Plane overload = models.get(level).worstOverload(mvar);
        if (underrated) {
            costPlanes.get(level).add(cost);
        }
        if (overload != null) {
            limitPlanes.get(level).add(overload);
        }
        return underrated || overload != null;
    }

    private void addLevel(LinearModel model, double weight) {
        models.add(model);
        weights.add(weight);
        costPlanes.add(new ArrayList<>());
        limitPlanes.add(new ArrayList<>());
        refine(models.size() - 1, model.origin());
        for (int slot = 0; slot < sites.length; slot++) {
            double[] changed = model.origin();
            changed[slot] = changed[slot] > 0 ? 0 : mvarUnit / 2;
            refine(models.size() - 1, changed);
        }
    }

    /** Of many levels, the middle one of each third by load stands for that third. */
    private Map<Integer, Double> representativeLevels() {
        List<Integer> order = IntStream.range(0, problem.levels.size()).filter(level -> problem.levels.get(level).weight() > 0).boxed()
            .sorted(Comparator.comparingDouble(level -> problem.levels.get(level).totalLoadMw())).toList();
        Map<Integer, Double> weightByLevel = new LinkedHashMap<>();
        for (List<Integer> group : Lists.partition(order, (order.size() + MAX_LEVELS - 1) / MAX_LEVELS)) {
            int middle = group.get(group.size() / 2);
            weightByLevel.put(middle, group.stream().mapToDouble(level -> problem.levels.get(level).weight()).sum() / problem.levels.get(middle).weight());
        }
        return weightByLevel;
    }

    private record Option(int slot, int kind, Variable chosen) { }
}
