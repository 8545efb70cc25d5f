// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.hosting;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.primitives.Ints;
import org.openfeeder.impl.flow.NewPlant;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.search.survey.Reading;
import org.openfeeder.impl.search.survey.SurveyedPart;

import java.util.List;

/** What the ascents at all of a part's buses share at one level. Safe for any thread. */
final class LevelWatch {

    /** Voltages that are kept of the states after a trip: 64 MB. */
    private static final long KEPT_VOLTAGES = 1 << 23;

    final Watches watches;
    private final SurveyedPart owner;
    private final int index;
    private final HostingRules rules;
    /** By the controls' positions. */
    private final LoadingCache<List<Integer>, double[]> trippedPu;

    LevelWatch(SurveyedPart owner, int index, HostingRules rules) {
        this.owner = owner;
        this.index = index;
        this.rules = rules;
        watches = new Watches(owner.part(), asGiven(), rules);
        trippedPu = CacheBuilder.newBuilder().maximumSize(KEPT_VOLTAGES / owner.levels().size() / (owner.part().points().size() + 100) + 1).build(CacheLoader.from(this::trip));
    }

    SurveyedPart owner() {
        return owner;
    }

    int index() {
        return index;
    }

    Level level() {
        return owner.levels().get(index);
    }

    HostingRules rules() {
        return rules;
    }

    Reading asGiven() {
        return owner.base().get(index);
    }

    Trial trial(int[] sites, double mw) {
        return NewPlant.trial(rules.plants(sites, mw), level().generationFactor(), new Trial());
    }

    double[] values(Reading reading) {
        return watches.values(reading, rules.limitsVoltageChange() ? trippedPu.getUnchecked(Ints.asList(reading.positions())) : null);
    }

    /** Without a solution, the voltages have collapsed. */
    private double[] trip(List<Integer> positions) {
        Reading after = owner.solve(index, owner.holding(Ints.toArray(positions), new Trial()));
        return after == null ? new double[owner.part().points().size()] : after.voltagePu();
    }
}
