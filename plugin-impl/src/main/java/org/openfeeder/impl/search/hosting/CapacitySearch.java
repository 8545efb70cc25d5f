// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.hosting;

import org.openfeeder.hosting.CapacityKind;
import org.openfeeder.impl.search.survey.SurveyedPart;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds what some buses of a part can take, at all its levels. Safe for any thread. */
public final class CapacitySearch {

    /** More than any distribution network's bus takes. */
    private static final double MAX_MW = 10_000;
    private static final int MAX_RETREATS = 12;

    private final SurveyedPart part;
    private final HostingRules rules;
    /** Those that are likely to bind come first, since the others then need not be followed as far. */
    private final List<LevelWatch> levels;

    public CapacitySearch(SurveyedPart part, HostingRules rules) {
        this.part = part;
        this.rules = rules;
        Comparator<LevelWatch> byLoad = Comparator.comparingDouble(watch -> watch.level().totalLoadMw());
        levels = IntStream.range(0, part.levels().size()).filter(level -> rules.runsAt(part.levels().get(level))).mapToObj(level -> new LevelWatch(part, level, rules))
                .sorted(rules.kind() == CapacityKind.LOAD ? byLoad.reversed() : Comparator.<LevelWatch>comparingDouble(watch -> -watch.level().generationFactor()).thenComparing(byLoad))
                .toList();
    }

    /** The power that each of the sites can take, all at once. */
    public Capacity of(int[] sites) {
        Capacity found = new Capacity(Map.of(), new Stop(MAX_MW, null, part.levels().getFirst().name(), false, !rules.thorough()));
        for (LevelWatch watch : levels) {
            Capacity known = found;
            found = part.withSolver(solver -> new Ascent(new Prober(watch, solver, sites), watch.watches, rules, watch.level().name()).climb(known));
        }
        return rules.thorough() ? confirmed(sites, found) : found;
    }

    /** Just short of a control's move, a load flow from another start may round the other way. This steps back until it does not. */
    public Capacity confirmed(int[] sites, Capacity found) {
        Stop first = found.first();
        double mw = first.mw();
        for (int retreat = 0; first.byControl() && retreat < MAX_RETREATS; retreat++) {
            mw = Math.floor(1e6 * first.mw() * (1 - Math.scalb(1e-4, retreat))) / 1e6;
            if (holds(sites, mw)) {
                break;
            }
        }
        return found.loweredTo(mw);
    }

    private boolean holds(int[] sites, double mw) {
        return levels.stream().allMatch(watch -> part.withSolver(solver -> {
            Probe probe = new Prober(watch, solver, sites).afresh(mw);
            return probe.isSolved() && new Margins(watch.watches).brokenAt(probe) == null;
        }));
    }
}
