// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.rating;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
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
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Solves designs at a study's levels, and remembers how each did. Safe for any thread. */
public final class Assessor {

    /** Of {@link Excess#severity}: money is not spent on a smaller gain. */
    private static final double VIOLATION_STEP = 1e-4;
    /** Times levels. */
    private static final long KEPT_NODES = 100_000;
    private static final Verdict UNSOLVABLE = new Verdict(Double.POSITIVE_INFINITY, 0, 0);

    private final Grid grid;
    private final List<Safeguard> safeguards;
    private final Grid guarded;
    private final double microseconds;
    private final Map<Design, Verdict> verdicts = new ConcurrentHashMap<>();
    /** The last few, since a proposal that is taken gets a model next. */
    private final LoadingCache<Design, Optional<Solved>> withPowers;

    /** Takes the grid without measures. */
    public Assessor(Grid grid, List<Safeguard> safeguards) {
        this.grid = grid;
        this.safeguards = safeguards;
        guarded = new Grid(grid.loadFlow(), grid.feeder(), Stream.concat(grid.levels().stream(), safeguards.stream().map(Safeguard::level)).toList(), grid.rules());
        Feeder feeder = grid.feeder();
        double building = (feeder.isUnbalanced() ? 8 : 1) * (feeder.nodes().size() + feeder.branches().size());
        microseconds = 30 + building + (feeder.isUnbalanced() ? 1.8 : 0.05) * guarded.levels().size() * grid.parts().stream().mapToInt(Part::size).sum();
        withPowers = CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(Math.clamp(KEPT_NODES / feeder.nodes().size() / guarded.levels().size(), 1, 16))
            .build(CacheLoader.from(design -> Optional.ofNullable(solve(design, true))));
    }

    /** Without measures, and at the study's own levels. */
    public Grid grid() {
        return grid;
    }

    public List<Safeguard> safeguards() {
        return safeguards;
    }

    /** Of one design, as an {@link Effort} counts. */
    public double microseconds() {
        return microseconds;
    }

    /** Null where the load flow has no solution, or a new regulator would be fed from the side that it regulates. */
    public @Nullable Solved solve(Design design) {
        return solve(design, false);
    }

    /** The same with the branches' powers, for a model. */
    public Optional<Solved> solveForModel(Design design) {
        return withPowers.getUnchecked(design);
    }

    private @Nullable Solved solve(Design design, boolean readsPowers) {
        Draft draft = new Draft(guarded, design);
        Grid built = draft.grid();
        if (!feedsItsRegulators(design, built.feeder())) {
            return null;
        }
        List<Solved.PartState> states = new ArrayList<>();
        for (Part part : built.parts()) {
            StagedSolver solver = part.newSolver();
            for (int level = 0; level < built.levels().size(); level++) {
                Map<String, Integer> sections = draft.sectionsAt(level < grid.levels().size() ? level : safeguards.get(level - grid.levels().size()).like());
                if (solver.solve(level, new Trial().hold(part, sections)) == null) {
                    return null;
                }
                states.add(new Solved.PartState(part, level, Reading.of(solver), readsPowers ? solver.branchPowers() : Map.of()));
            }
        }
        Solved solved = new Solved(design, built, safeguards, states);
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
        int own = byLevel.length - solved.safeguards().size();
        return new Verdict(Math.ceil(Arrays.stream(byLevel, 0, own).sum() / VIOLATION_STEP), Math.ceil(Arrays.stream(byLevel, own, byLevel.length).sum() / VIOLATION_STEP), solved.lossesMw());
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
    record Verdict(double violation, double safeguardViolation, double lossesMw) { }
}
