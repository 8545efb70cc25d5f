// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.model;

import org.openfeeder.impl.search.upgrade.choices.Design;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Some moves that go together, and the rows' values that the model expects with them all. */
final class Mix {

    /** Less is the rounding of the sums. */
    static final double NO_EXCESS = 1e-9;

    final Model model;
    final double margin;
    final double[] values;
    private final Set<Move> moves = new LinkedHashSet<>();
    private final Map<Object, Move> byKey = new HashMap<>();
    /** How many effects on a row have been worked out. */
    private long work;

    /** Takes the margin by which the limits are drawn in. */
    Mix(Model model, double margin) {
        this.model = model;
        this.margin = margin;
        values = model.rows.stream().mapToDouble(LimitRow::value).toArray();
    }

    List<Move> moves() {
        return List.copyOf(moves);
    }

    boolean has(Move move) {
        return moves.contains(move);
    }

    long work() {
        return work;
    }

    double excess(int row) {
        return model.rows.get(row).excess(values[row], margin);
    }

    Design design() {
        return model.design.after(moves.stream().map(Move::edit).toList());
    }

    /** Those that it would take the place of. */
    List<Move> rivalsOf(Move move) {
        List<Move> rivals = new ArrayList<>(0);
        for (Object key : move.keys) {
            Move rival = byKey.get(key);
            if (rival != null && !rivals.contains(rival)) {
                rivals.add(rival);
            }
        }
        return rivals;
    }

    /** What adding a move does; or taking it out, if it is in. */
    Forecast forecast(Move move) {
        List<Move> out = rivalsOf(move);
        int first = out.stream().mapToInt(rival -> rival.firstRow).reduce(move.firstRow, Math::min);
        int end = out.stream().mapToInt(rival -> rival.endRow).reduce(move.endRow, Math::max);
        boolean comesIn = !has(move);
        double growth = 0;
        int worstRow = -1;
        double worst = NO_EXCESS;
        for (int row = first; row < end; row++) {
            double change = change(row, move, comesIn, out);
            double more = change == 0 ? 0 : model.rows.get(row).excess(values[row] + change, margin) - excess(row);
            growth += more;
            if (more > worst) {
                worst = more;
                worstRow = row;
            }
        }
        work += end - first;
        return new Forecast(growth, worstRow, worstRow < 0 ? 0 : change(worstRow, move, comesIn, out));
    }

    /** Adds a move in place of its rivals; or takes it out, if it is in. */
    void toggle(Move move) {
        boolean comesIn = !has(move);
        for (Move rival : rivalsOf(move)) {
            moves.remove(rival);
            rival.keys.forEach(byKey::remove);
            shift(rival, -1);
        }
        if (comesIn) {
            moves.add(move);
            move.keys.forEach(key -> byKey.put(key, move));
            shift(move, 1);
        }
    }

    /** What toggling it adds to the cost. */
    double costOf(Move move) {
        double cost = has(move) ? 0 : move.cost;
        for (Move rival : rivalsOf(move)) {
            cost -= rival.cost;
        }
        return cost;
    }

    /** What toggling it adds to a row. */
    double changeOf(Move move, int row) {
        work++;
        return change(row, move, !has(move), rivalsOf(move));
    }

    private static double change(int row, Move move, boolean comesIn, List<Move> out) {
        double change = comesIn ? move.on(row) : 0;
        for (int i = 0; i < out.size(); i++) {
            change -= out.get(i).on(row);
        }
        return change;
    }

    private void shift(Move move, int sign) {
        for (int row = move.firstRow; row < move.endRow; row++) {
            values[row] += sign * move.on(row);
        }
        work += move.endRow - move.firstRow;
    }

    /**
     * What the limits would come to.
     *
     * @param growth of the sum of the rows' excesses
     * @param worstRow the one whose excess grows most; -1 if none does
     * @param change of that row's value
     */
    record Forecast(double growth, int worstRow, double change) { }
}
