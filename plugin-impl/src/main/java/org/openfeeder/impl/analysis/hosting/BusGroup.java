// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.hosting;

import com.google.common.collect.Multimaps;
import org.openfeeder.impl.search.survey.Spot;
import org.openfeeder.impl.search.survey.SurveyedPart;

import java.util.Arrays;
import java.util.List;

/** Buses of one part that take the same power at once. Mostly it is one bus. */
record BusGroup(SurveyedPart owner, int[] sites) {

    static BusGroup of(Spot spot) {
        return new BusGroup(spot.owner(), new int[] {spot.site()});
    }

    /** One for each part. */
    static List<BusGroup> of(List<Spot> spots) {
        return Multimaps.index(spots, Spot::owner).asMap().entrySet().stream()
                .map(own -> new BusGroup(own.getKey(), own.getValue().stream().mapToInt(Spot::site).toArray())).toList();
    }

    List<String> busIds() {
        return Arrays.stream(sites).mapToObj(site -> owner.part().sites().get(site).id()).toList();
    }
}
