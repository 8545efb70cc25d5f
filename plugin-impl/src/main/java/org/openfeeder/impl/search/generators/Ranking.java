// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.generators;

import org.openfeeder.impl.search.survey.Spot;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Each bus's best unit alone.
 *
 * @param sizings best first; the first is no estimate
 * @param estimated the buses that were only screened
 * @param undecided how many of those the screening could not rule out of the best plan
 */
public record Ranking(List<Sizing> sizings, Set<Spot> estimated, int undecided) {

    public boolean isEstimate(Sizing sizing) {
        return estimated.contains(sizing.spots().getFirst());
    }

    public Ranking only(Predicate<Spot> wanted) {
        return new Ranking(sizings.stream().filter(sizing -> wanted.test(sizing.spots().getFirst())).toList(), estimated, undecided);
    }
}
