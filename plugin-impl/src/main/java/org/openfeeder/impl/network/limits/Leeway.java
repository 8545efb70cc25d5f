// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.limits;

import org.openfeeder.LimitType;
import org.openfeeder.Violation;

import java.util.Map;

/**
 * How far a search may go beyond the limits that are broken as given: as far as they are broken, and no further.
 *
 * @param lowPu by node id
 * @param highPu by node id
 * @param branchFactors by branch id and kind: what its limits are multiplied by
 * @param sourceFlows by source id and kind: the flow that is allowed, in the unit of the kind
 */
public record Leeway(Map<String, Double> lowPu, Map<String, Double> highPu, Map<Key, Double> branchFactors, Map<Key, Double> sourceFlows) {

    public static final Leeway NONE = new Leeway(Map.of(), Map.of(), Map.of(), Map.of());

    /** One limit of one element. */
    public record Key(String elementId, LimitType type) {

        public static Key of(Violation violation) {
            return new Key(violation.elementId(), violation.type());
        }
    }
}
