// SPDX-License-Identifier: MPL-2.0
package org.openfeeder;

import org.immutables.value.Value;

import java.util.List;

/** The result of a study that proposes plans. */
public interface PlanResult<S extends Plan> extends StudyResult {

    /** Best first, and never empty. */
    List<S> solutions();

    @Value.NonAttribute
    default S best() {
        return solutions().getFirst();
    }
}
