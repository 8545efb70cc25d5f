// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.tap;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;

import java.util.Map;

/** The settings at one level, of every device that was free to move or that regulates. */
@Value.Immutable
@JsonDeserialize(builder = LevelSettings.Builder.class)
public interface LevelSettings {

    String level();

    Map<String, Integer> taps();

    Map<String, Integer> sections();

    /** For each device that regulates a voltage. */
    Map<String, Setpoint> setpoints();

    final class Builder extends ImmutableLevelSettings.Builder { }
}
