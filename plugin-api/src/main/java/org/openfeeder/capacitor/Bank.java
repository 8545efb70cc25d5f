// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.capacitor;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.openfeeder.Device;

import java.util.List;

/** A bank of a plan: new, kept or moved. */
@Value.Immutable
@JsonDeserialize(builder = Bank.Builder.class)
public interface Bank extends Device {

    String busId();

    /** Its entry in the catalogue. */
    String type();

    double sizeKvar();

    boolean switched();

    /** The names of the levels at which it is on. */
    List<String> on();

    /** The id of its shunt compensator once the plan is applied. */
    String id();

    Action action();

    /** Whether the applied plan has it on: as at the level whose load is nearest the network's own. */
    boolean inService();

    /** Where a bank comes from. */
    enum Action { NEW, KEEP, MOVE }

    final class Builder extends ImmutableBank.Builder { }
}
