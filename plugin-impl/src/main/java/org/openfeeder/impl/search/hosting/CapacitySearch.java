// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.hosting;

import com.google.common.base.Suppliers;
import org.openfeeder.hosting.CapacityKind;
import org.openfeeder.impl.flow.Pocket;
import org.openfeeder.impl.search.survey.SurveyedPart;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds what some buses of a part can take, at all its levels. Safe for any thread. */
public final class CapacitySearch {

    private static final double FIRST_RETREAT = 1e-4;

    private final SurveyedPart part;
    private final HostingRules rules;
    /** Those that are likely to bind come first, since the others then need not be followed as far. */
    private final List<LevelWatch> levels;
    /** By site. */
    private final Map<Integer, Supplier<CloseUp>> closeUps = new HashMap<>();

    public CapacitySearch(SurveyedPart part, HostingRules rules) {
        this.part = part;
        this.rules = rules;
        Comparator<LevelWatch> byLoad = Comparator.comparingDouble(watch -> watch.level().totalLoadMw());
        levels = IntStream.range(0, part.levels().size()).filter(level -> rules.runsAt(part.levels().get(level))).mapToObj(level -> new LevelWatch(part, level, rules))
                .sorted(rules.kind() == CapacityKind.LOAD ? byLoad.reversed() : Comparator.<LevelWatch>comparingDouble(watch -> -watch.level().generationFactor()).thenComparing(byLoad))
            .toList();
        List<Pocket> pockets = rules.thorough() ? List.of() : part.part().pockets();
        for (Pocket pocket : pockets) {
            Supplier<CloseUp> closeUp = Suppliers.memoize(() -> new CloseUp(pocket, pockets, levels, part));
            IntStream.concat(IntStream.of(pocket.gate()), Arrays.stream(pocket.sites())).forEach(site -> closeUps.put(site, closeUp));
        }
    }

    /** The power that each of the sites can take, all at once. */
    public Capacity of(int[] sites) {
        Supplier<CloseUp> closeUp = sites.length == 1 ? closeUps.get(sites[0]) : null;
        Capacity found = Optional.ofNullable(closeUp).flatMap(own -> own.get().capacityOf(sites[0])).orElseGet(() -> Ascent.through(levels, sites));
        return rules.thorough() ? confirmed(sites, found) : found;
    }

    /** Just short of a control's move, a load flow from another start may round the other way. This steps back until it does not. */
    public Capacity confirmed(int[] sites, Capacity found) {
        Stop first = found.first();
        return !first.byControl() ? found : found.loweredTo(DoubleStream.iterate(FIRST_RETREAT, share -> share < 1, share -> 2 * share)
            .map(share -> Math.floor(1e6 * first.mw() * (1 - share)) / 1e6).filter(mw -> holds(sites, mw)).findFirst().orElse(0));
    }

    private boolean holds(int[] sites, double mw) {
        return levels.stream().allMatch(watch -> part.withSolver(solver -> {
            Probe probe = new Prober(watch, solver, sites).afresh(mw);
            return probe.isSolved() && new Margins(watch.watches).brokenAt(probe) == null;
        }));
    }
}
