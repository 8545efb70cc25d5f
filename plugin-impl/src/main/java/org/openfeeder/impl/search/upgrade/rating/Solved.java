// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.rating;

import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.openfeeder.LimitType;
import org.openfeeder.Violation;
import org.openfeeder.impl.flow.Grid;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.Site;
import org.openfeeder.impl.flow.StagedSolver;
import org.openfeeder.impl.network.limits.Excess;
import org.openfeeder.impl.network.limits.FlowLimit;
import org.openfeeder.impl.network.limits.Leeway;
import org.openfeeder.impl.network.limits.VoltagePoint;
import org.openfeeder.impl.search.survey.Reading;
import org.openfeeder.impl.search.upgrade.choices.Design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A design's state at every level. The grid is the design's, and its last levels are the safeguards'. */
public record Solved(Design design, Grid grid, List<Safeguard> safeguards, List<PartState> parts) {

    /** Null for a level of the study. */
    public @Nullable Safeguard safeguardAt(int level) {
        int index = level - (grid.levels().size() - safeguards.size());
        return index < 0 ? null : safeguards.get(index);
    }

    /** The mean. */
    public double lossesMw() {
        return parts.stream().mapToDouble(state -> grid.levels().get(state.level()).weight() * state.reading().lossesMw()).sum();
    }

    public double minVoltagePu() {
        return parts.stream().flatMapToDouble(state -> Arrays.stream(state.reading().voltagePu())).min().orElseThrow();
    }

    /** Shows it every voltage and every loading that has a limit. */
    public void show(Watcher watcher) {
        for (PartState state : parts) {
            Part part = state.part();
            Safeguard guard = safeguardAt(state.level());
            for (int i = 0; i < part.points().size(); i++) {
                VoltagePoint point = part.points().get(i);
                Site site = part.sites().get(point.site());
                watcher.voltage(state.level(), site, guard == null ? point : guard.band(site.id(), point), state.reading().voltagePu()[i]);
            }
            for (int i = 0; (guard == null || !guard.isNight()) && i < part.limits().size(); i++) {
                double share = state.reading().loading()[i];
                watcher.loading(state.level(), part.limits().get(i), guard == null ? share : guard.loading(part.limits().get(i), share));
            }
        }
    }

    /** Each broken limit where it is worst, the worst first. */
    public List<Violation> violations() {
        List<Violation> found = new ArrayList<>();
        show(new Watcher() {
            @Override
            public void voltage(int level, Site site, VoltagePoint band, double pu) {
                if (band.violation(pu, 1) > 0) {
                    note(level, site.id(), pu < band.lowPu() ? LimitType.LOW_VOLTAGE : LimitType.HIGH_VOLTAGE, pu, Math.clamp(pu, band.lowPu(), band.highPu()));
                }
            }

            @Override
            public void loading(int level, FlowLimit limit, double share) {
                if (share > 1) {
                    note(level, limit.elementId(), limit.type(), share * limit.limit(), limit.limit());
                }
            }

            private void note(int level, String id, LimitType type, double value, double limit) {
                found.add(new Violation.Builder().elementId(id).type(type).level(grid.levels().get(level).name()).value(value).limit(limit).build());
            }
        });
        Set<Leeway.Key> seen = new HashSet<>();
        return found.stream().sorted(Excess.WORST_FIRST).filter(violation -> seen.add(Leeway.Key.of(violation))).toList();
    }

    /**
     * One part at one level.
     *
     * @param powers as {@link StagedSolver#branchPowers()}; empty unless they were asked for
     */
    public record PartState(Part part, int level, Reading reading, Map<String, @Nullable Complex[]> powers) { }

    /** Is shown a state's limits. */
    public interface Watcher {

        void voltage(int level, Site site, VoltagePoint band, double pu);

        void loading(int level, FlowLimit limit, double share);
    }
}
