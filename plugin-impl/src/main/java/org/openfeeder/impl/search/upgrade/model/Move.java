// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.model;

import com.google.common.collect.ImmutableList;
import org.openfeeder.impl.search.upgrade.choices.Edit;

import java.util.List;

/** An edit of the model's design, with what the model expects of it. */
public final class Move {

    final double cost;
    /** Two moves that share one of these cannot both be made, or their effects would not add up. */
    final List<Object> keys;
    final int firstRow;
    final int endRow;
    private final Model model;
    private final Edit edit;
    private final Effect[] effects;

    Move(Model model, Edit edit, double costBesideEffects, List<Object> moreKeys, Effect... effects) {
        this.model = model;
        this.edit = edit;
        this.effects = effects;
        keys = ImmutableList.builder().addAll(edit.slots()).addAll(moreKeys).build();
        double sum = costBesideEffects;
        int first = Integer.MAX_VALUE;
        int end = 0;
        for (Effect effect : effects) {
            sum += effect.lossCost();
            first = Math.min(first, model.firstRow(effect.bus()));
            end = Math.max(end, model.endRow(effect.bus()));
        }
        cost = sum;
        firstRow = first;
        endRow = end;
    }

    public Edit edit() {
        return edit;
    }

    double on(int row) {
        double sum = 0;
        for (int i = 0; row >= firstRow && row < endRow && i < effects.length; i++) {
            LimitRow own = model.rows.get(row);
            sum += model.tree.feeds(effects[i].bus(), own.bus()) ? effects[i].on(own) : 0;
        }
        return sum;
    }
}
