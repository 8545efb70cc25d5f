// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Completes a mix one move at a time: what pays for itself and breaks nothing, then what mends the worst row most cheaply. It notes the rows that bind on the way. */
final class GreedyMix {

    /** Of the moves that would mend a row, so many are tried for one that does not break more elsewhere. */
    private static final int TRIES = 12;
    private static final int MAX_HOPELESS_ROWS = 40;
    private static final int MAX_REPAIRS = 3000;

    private final List<Move> moves;
    private final List<Move> paying;
    private final Map<Integer, Binding> bindings = new LinkedHashMap<>();

    GreedyMix(List<Move> moves) {
        this.moves = moves;
        paying = moves.stream().filter(move -> move.cost < 0).sorted(Comparator.comparingDouble(move -> move.cost)).toList();
    }

    /** Those with the most money at stake first. */
    List<Binding> bindings() {
        return bindings.values().stream().sorted(Comparator.comparingDouble(Binding::stake).reversed()).toList();
    }

    void complete(Mix mix) {
        takeWhatPays(mix);
        if (repair(mix)) {
            mix.moves().stream().filter(move -> move.cost >= 0).sorted(Comparator.comparingDouble(move -> -move.cost)).forEach(move -> toggleIfHarmless(mix, move));
            takeWhatPays(mix);
        }
    }

    /** The moves that lessen a row's excess, the cheapest for what they mend first. */
    List<Move> remedies(Mix mix, int row, int count) {
        int side = mix.model.rows.get(row).side(mix.values[row]);
        double need = mix.excess(row) / mix.model.rows.get(row).severity();
        List<Remedy> found = new ArrayList<>();
        for (Move move : moves) {
            double gain = row < move.firstRow || row >= move.endRow ? 0 : -side * mix.changeOf(move, row);
            if (gain > 1e-4 * need) {
                // Of those that cost nothing, the one that goes no further than it must.
                double cost = Math.max(mix.costOf(move), 0) + 1e-6 * gain;
                found.add(new Remedy(move, cost / Math.min(gain, need) - 1e-9 * Math.min(gain, need) / need));
            }
        }
        return found.stream().sorted(Comparator.comparingDouble(Remedy::price)).limit(count).map(Remedy::move).toList();
    }

    private void takeWhatPays(Mix mix) {
        paying.stream().filter(move -> mix.costOf(move) < 0).forEach(move -> toggleIfHarmless(mix, move));
    }

    private void toggleIfHarmless(Mix mix, Move move) {
        Mix.Forecast forecast = mix.forecast(move);
        if (forecast.growth() <= Mix.NO_EXCESS) {
            mix.toggle(move);
        } else if (forecast.worstRow() >= 0) {
            note(new Binding(forecast.worstRow(), (int) Math.signum(forecast.change()), Math.abs(forecast.change()), Math.abs(move.cost)));
        }
    }

    /** Tells whether it changed the mix. */
    private boolean repair(Mix mix) {
        BitSet hopeless = new BitSet();
        int repairs = 0;
        for (int row = worstRow(mix, hopeless); row >= 0 && repairs < MAX_REPAIRS && hopeless.cardinality() < MAX_HOPELESS_ROWS; row = worstRow(mix, hopeless)) {
            LimitRow own = mix.model.rows.get(row);
            Optional<Move> remedy = remedies(mix, row, TRIES).stream().filter(move -> mends(mix, move)).findFirst();
            note(new Binding(row, own.side(mix.values[row]), mix.excess(row) / own.severity(), remedy.map(move -> Math.abs(move.cost)).orElse(Double.MAX_VALUE / MAX_REPAIRS)));
            remedy.ifPresent(mix::toggle);
            hopeless.set(row, remedy.isEmpty());
            repairs += remedy.isPresent() ? 1 : 0;
        }
        return repairs > 0;
    }

    private boolean mends(Mix mix, Move move) {
        Mix.Forecast forecast = mix.forecast(move);
        if (forecast.worstRow() >= 0) {
            note(new Binding(forecast.worstRow(), (int) Math.signum(forecast.change()), Math.abs(forecast.change()), Math.abs(move.cost)));
        }
        return forecast.growth() < -Mix.NO_EXCESS;
    }

    /** It is -1 if none is broken. */
    static int worstRow(Mix mix, BitSet skipped) {
        int worstRow = -1;
        double worst = Mix.NO_EXCESS;
        for (int row = 0; row < mix.values.length; row++) {
            double excess = mix.excess(row);
            if (excess > worst && !skipped.get(row)) {
                worst = excess;
                worstRow = row;
            }
        }
        return worstRow;
    }

    private void note(Binding binding) {
        bindings.merge(binding.side() * (binding.row() + 1), binding, (one, other) -> new Binding(one.row(), one.side(), Math.max(one.need(), other.need()), one.stake() + other.stake()));
    }

    /**
     * A limit that has stood in the way.
     *
     * @param side 1 for its row's upper limit, -1 for the lower
     * @param need the most that it would have had to be moved by
     * @param stake the money that has been spent on it, or forgone
     */
    record Binding(int row, int side, double need, double stake) { }

    private record Remedy(Move move, double price) { }
}
