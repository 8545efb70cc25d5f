// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.capacitor;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;

/** What a plan costs, in present value. */
@Value.Immutable
@JsonDeserialize(builder = Costs.Builder.class)
public interface Costs {

    double purchase();

    double installation();

    double removal();

    double maintenance();

    double voltageViolation();

    double energyLosses();

    /** The sum of all the others. */
    double total();

    final class Builder extends ImmutableCosts.Builder { }
}
