// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.model;

import org.jspecify.annotations.Nullable;

import java.util.List;

/** A ratio tap changer: the branch at each position, from the lowest up. */
public record TapTable(int lowPosition, int position, List<PiModel> steps, boolean onLoad, @Nullable Regulation regulation) {

    public PiModel at(int tapPosition) {
        return steps.get(tapPosition - lowPosition);
    }

    public int highPosition() {
        return lowPosition + steps.size() - 1;
    }
}
