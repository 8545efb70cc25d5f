// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.rating;

import com.google.common.collect.Maps;
import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.flow.Grid;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.Site;
import org.openfeeder.impl.flow.StagedSolver;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.network.graph.SupplyTree;
import org.openfeeder.impl.network.limits.Excess;
import org.openfeeder.impl.network.limits.FlowLimit;
import org.openfeeder.impl.network.limits.VoltagePoint;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.search.survey.Reading;
import org.openfeeder.impl.search.upgrade.choices.Design;
import org.openfeeder.impl.search.upgrade.choices.Draft;
import org.openfeeder.impl.search.upgrade.choices.RegulatorChoice;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Solves designs at a study's levels, and remembers how each did. Safe for any thread. */
public final class Assessor {

    /** Of {@link Excess#severity}: money is not spent on a smaller gain. */
    private static final double VIOLATION_STEP = 1e-4;
    private static final Verdict UNSOLVABLE = new Verdict(Double.POSITIVE_INFINITY, 0, 0);

    private final Grid grid;
    private final @Nullable NightCheck night;
    private final Grid withNight;
    private final double microseconds;
    private final Map<Design, Verdict> verdicts = new ConcurrentHashMap<>();

    /** Takes the grid without measures. */
    public Assessor(Grid grid, @Nullable NightCheck night) {
        this.grid = grid;
        this.night = night;
        withNight = night == null ? grid : new Grid(grid.loadFlow(), grid.feeder(), Stream.concat(grid.levels().stream(), Stream.of(night.level())).toList(), grid.rules());
        Feeder feeder = grid.feeder();
        double building = (feeder.isUnbalanced() ? 8 : 1) * (feeder.nodes().size() + feeder.branches().size());
        microseconds = 30 + building + (feeder.isUnbalanced() ? 0.3 : 0.05) * withNight.levels().size() * grid.parts().stream().mapToInt(Part::size).sum();
    }

    /** Without measures, and without the night. */
    public Grid grid() {
        return grid;
    }

    public @Nullable NightCheck night() {
        return night;
    }

    /** Of one design, as an {@link Effort} counts. */
    public double microseconds() {
        return microseconds;
    }

    /** Null where the load flow has no solution, or a new regulator would be fed from the side that it regulates. */
    public @Nullable Solved solve(Design design, boolean withPowers) {
        Draft draft = new Draft(withNight, design);
        Grid built = draft.grid();
        if (!feedsItsRegulators(design, built.feeder())) {
            return null;
        }
        List<Solved.PartState> states = new ArrayList<>();
        for (Part part : built.parts()) {
            StagedSolver solver = part.newSolver();
            for (int level = 0; level < built.levels().size(); level++) {
                Map<String, Integer> sections = level < grid.levels().size() ? draft.sectionsAt(level) : Maps.transformValues(draft.sectionsAt(level), any -> 0);
                if (solver.solve(level, new Trial().hold(part, sections)) == null) {
                    return null;
                }
                states.add(new Solved.PartState(part, level, Reading.of(solver), withPowers ? solver.branchPowers() : Map.of()));
            }
        }
        Solved solved = new Solved(design, built, night, states);
        verdicts.put(design, verdictOn(solved));
        return solved;
    }

    Verdict verdictOn(Design design) {
        if (!verdicts.containsKey(design) && solve(design, false) == null) {
            verdicts.put(design, UNSOLVABLE);
        }
        return Objects.requireNonNull(verdicts.get(design));
    }

    /** Of every design so far. */
    Map<Design, Verdict> verdicts() {
        return verdicts;
    }

    private static Verdict verdictOn(Solved solved) {
        double[] byLevel = new double[solved.grid().levels().size()];
        solved.show(new Solved.Watcher() {
            @Override
            public void voltage(int level, Site site, VoltagePoint band, double pu) {
                byLevel[level] += Excess.VOLTAGE_SEVERITY * band.violation(pu, 1);
            }

            @Override
            public void loading(int level, FlowLimit limit, double share) {
                byLevel[level] += Math.max(0, share - 1);
            }
        });
        DoubleFunction<Double> steps = sum -> Math.ceil(sum / VIOLATION_STEP);
        double byDay = IntStream.range(0, byLevel.length).filter(level -> !solved.isNight(level)).mapToDouble(level -> byLevel[level]).sum();
        return new Verdict(steps.apply(byDay), solved.night() == null ? 0 : steps.apply(byLevel[byLevel.length - 1]), solved.lossesMw());
    }

    /** They come after the feeder's own branches, in the order of the choices. */
    private boolean feedsItsRegulators(Design design, Feeder feeder) {
        List<RegulatorChoice> regulators = design.all(RegulatorChoice.class);
        if (regulators.isEmpty()) {
            return true;
        }
        SupplyTree tree = new SupplyTree(feeder);
        int first = grid.feeder().branches().size();
        return IntStream.range(0, regulators.size()).allMatch(i -> {
            int regulated = tree.bus(feeder.branches().get(first + i).to().node());
            int beyond = tree.fedBy(regulators.get(i).branch());
            return tree.fedBy(first + i) == regulated && beyond >= 0 && tree.parent(beyond) == regulated;
        });
    }

    /** Violations are in whole steps, and losses are the mean. */
    record Verdict(double violation, double violationAtNight, double lossesMw) { }
}
