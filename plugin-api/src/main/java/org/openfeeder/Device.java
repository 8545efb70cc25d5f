// SPDX-License-Identifier: MPL-2.0
package org.openfeeder;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

import java.util.List;

/** Equipment of a plan, as it is to be ordered and connected. Results of format 1.0 do not say this. */
public interface Device {

    /** The numbers of the phases that it is on; empty in a balanced network. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    default List<Integer> phases() {
        return List.of();
    }

    /** Null in a balanced network. */
    default @Nullable Connection connection() {
        return null;
    }

    /** Between lines; for a single phase in wye, to the ground. */
    default @Nullable Double ratedKv() {
        return null;
    }

    /** How its legs lie. */
    enum Connection { WYE, DELTA }
}
