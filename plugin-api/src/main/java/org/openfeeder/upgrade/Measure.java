// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.upgrade;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;
import org.openfeeder.Violation;
import org.openfeeder.capacitor.Bank;
import org.openfeeder.dg.DgUnit;

import java.util.List;
import java.util.Map;

/** One thing that a plan does. Of the details, each kind has its own, and the others are null. */
@Value.Immutable
@JsonDeserialize(builder = Measure.Builder.class)
public interface Measure {

    MeasureKind kind();

    /** What is switched, set or replaced; the line that gets a regulator; the bus that gets a bank or a generator. */
    String elementId();

    /** An entry of a catalogue; or {@code OPEN}, {@code CLOSE}, {@code TAP}, {@code TARGET}, {@code SECTIONS} or {@code GENERATOR}. */
    String type();

    /** The investment. */
    double cost();

    /** The worst of the limits that would be broken without it. Empty for a measure that is there to lower losses. */
    List<Violation> mends();

    @Nullable LineType lineType();

    @Nullable Double lengthKm();

    @Nullable TransformerType transformerType();

    @Nullable NewRegulator regulator();

    /** A regulator's set point, between lines. In an unbalanced network it is that of the balanced equivalent. */
    @Nullable Double targetKv();

    /** The same behind the voltage transformer, by single-phase unit: OpenDSS's {@code vreg}. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    Map<String, Double> relayTargetVolts();

    /** A tap position, or a number of sections. */
    @Nullable Integer position();

    @Nullable Bank bank();

    @Nullable DgUnit generator();

    final class Builder extends ImmutableMeasure.Builder { }
}
