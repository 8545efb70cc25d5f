// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.choices;

/** One measure, as a search sees it. Branches, shunts and nodes are by their index in the feeder without measures. */
public sealed interface Choice permits SwitchingChoice, TapChoice, TargetChoice, SectionsChoice, BankChoice, RegulatorChoice, LineChoice, TransformerChoice, GeneratorChoice {

    Slot slot();

    default double investment() {
        return 0;
    }

    default double yearlyCost() {
        return 0;
    }

    /** Whether it stands for a range of values, so that trying every choice does not try every plan. */
    default boolean isOnAGrid() {
        return false;
    }

    /** Choices may be applied in any order. */
    void applyTo(Draft draft);
}
