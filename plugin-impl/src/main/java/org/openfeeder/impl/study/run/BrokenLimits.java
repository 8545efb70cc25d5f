// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.run;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import org.openfeeder.LimitType;
import org.openfeeder.State;
import org.openfeeder.Violation;
import org.openfeeder.impl.flow.Grid;
import org.openfeeder.impl.network.limits.Excess;
import org.openfeeder.impl.network.limits.Leeway;
import org.openfeeder.impl.support.Words;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Searches a network that breaks limits as given. The first search tries to mend them all. Those that it cannot are then only
 * kept from growing, and the search runs again, so that a hopeless limit does not buy an absurd plan.
 */
public final class BrokenLimits {
    /** Less than this is no relief: of an overload, as a share of the limit; of the worst voltage, in pu. */
    private static final double FLOW_RELIEF = 0.02;
    private static final double VOLTAGE_RELIEF_PU = 0.005;

    private final Study study;
    private final Means means;
    private final Predicate<Violation> isHard;
    private final Tolerance asGiven;
    private final Map<Leeway.Key, Violation> given;

    /** Takes the states that count as given, and tells which of a state's violations are of hard limits. */
    public BrokenLimits(Study study, Means means, List<State> states, Predicate<Violation> isHard) {
        this.study = study;
        this.means = means;
        this.isHard = isHard;
        asGiven = new Tolerance(states.stream().flatMap(state -> state.violations().stream()).filter(isHard));
        given = Maps.uniqueIndex(asGiven.violations(), Leeway.Key::of);
    }

    /**
     * Runs the search once, or again with more leeway.
     *
     * @param hopeless the limits that are known beforehand to be beyond the study's means
     * @param stateOf the validated state of a search's best plan
     */
    public <T> T search(Predicate<Violation> hopeless, Function<Grid, T> search, Function<T, State> stateOf) {
        Set<Leeway.Key> tolerated = keys(hopeless);
        if (tolerated.size() == given.size()) {
            return tell(search.apply(gridWith(tolerated)), tolerated, stateOf);
        }
        study.control().allowUntil(means == Means.PURCHASES ? 0.5 : 1);
        T found = search.apply(gridWith(tolerated));
        boolean outOfTime = means != Means.PURCHASES && study.control().stoppedEarly();
        study.control().allowUntil(1);
        List<Violation> left = stateOf.apply(found).violations().stream().filter(isHard).toList();
        if (!outOfTime && tolerated.addAll(keys(violation -> cannotMend(violation, left)))) {
            found = search.apply(gridWith(tolerated));
        }
        // Mending one limit is not worth breaking another, or letting another grow.
        Set<Leeway.Key> all = Sets.union(tolerated, keys(violation -> means == Means.PURCHASES || !Excess.isVoltage(violation)));
        if (all.size() > tolerated.size() && goesBeyond(stateOf.apply(found), all) && !study.control().shouldStop()) {
            T harmless = search.apply(gridWith(all));
            if (!goesBeyond(stateOf.apply(harmless), all)) {
                return tell(harmless, all, stateOf);
            }
        }
        return tell(found, tolerated, stateOf);
    }

    private boolean cannotMend(Violation before, List<Violation> left) {
        if (Excess.isVoltage(before) && means == Means.PURCHASES) {
            // Equipment that leaves some voltages too high is not bought for the others.
            return left.stream().anyMatch(violation -> violation.type() == before.type() && given.containsKey(Leeway.Key.of(violation)));
        }
        Optional<Violation> after = left.stream().filter(violation -> Leeway.Key.of(violation).equals(Leeway.Key.of(before))).findFirst();
        if (after.isEmpty()) {
            return false;
        }
        if (Excess.isVoltage(before)) {
            return worst(given.values(), before.type()) - worst(left, before.type()) < VOLTAGE_RELIEF_PU;
        }
        return means != Means.SWITCHING || Excess.of(before) - Excess.of(after.get()) < FLOW_RELIEF;
    }

    private static double worst(Collection<Violation> violations, LimitType type) {
        return violations.stream().filter(violation -> violation.type() == type).mapToDouble(Excess::of).max().orElse(0);
    }

    private boolean goesBeyond(State state, Set<Leeway.Key> tolerated) {
        return state.violations().stream().filter(isHard).anyMatch(violation -> !tolerated.contains(Leeway.Key.of(violation)) || !asGiven.covers(violation));
    }

    private <T> T tell(T found, Set<Leeway.Key> tolerated, Function<T, State> stateOf) {
        List<Violation> staying = stateOf.apply(found).violations().stream().filter(violation -> tolerated.contains(Leeway.Key.of(violation))).toList();
        if (!staying.isEmpty()) {
            study.warn("Limits are broken as given at " + Words.list(staying.stream().map(Violation::elementId).distinct().toList()) + ", and this study's means cannot mend them. "
                + (staying.stream().allMatch(asGiven::covers) ? "The plan keeps them from growing" : "No plan was found that keeps them all from growing"));
        }
        return found;
    }

    private Set<Leeway.Key> keys(Predicate<Violation> wanted) {
        return given.values().stream().filter(wanted).map(Leeway.Key::of).collect(Collectors.toCollection(HashSet::new));
    }

    private Grid gridWith(Set<Leeway.Key> tolerated) {
        return new Tolerance(Maps.filterKeys(given, tolerated::contains).values().stream()).applyTo(study.grid());
    }
}
