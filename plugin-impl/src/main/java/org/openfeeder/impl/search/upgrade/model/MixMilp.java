// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.model;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Variable;
import org.openfeeder.impl.search.SearchControl;
import org.openfeeder.impl.search.milp.Milp;
import org.openfeeder.impl.search.upgrade.rating.Effort;
import org.openfeeder.upgrade.MeasureKind;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses among all kinds of measure at once, by a MILP on the rows that have bound a greedy mix and the moves that matter to them.
 * The mix's other moves stay. Where there are many short lines, they may be rebuilt in part, and are rounded.
 */
final class MixMilp {

    private static final int MAX_ROWS = 24;
    private static final int MAX_MOVES = 140;
    private static final int MAX_BINARIES = 45;
    private static final int MAX_NODES = 150;
    /** For each row and kind of measure, but lines, of which it takes many. */
    private static final int OFFERS = 4;
    private static final int MAX_LINE_OFFERS = 30;
    private static final double NO_EFFECT = 1e-7;

    private final Mix greedy;
    private final List<GreedyMix.Binding> bindings;
    private final Set<Move> core = new LinkedHashSet<>();
    private final Mix fixed;

    MixMilp(Mix greedy, List<GreedyMix.Binding> allBindings, List<Move> moves) {
        this.greedy = greedy;
        bindings = allBindings.subList(0, Math.min(MAX_ROWS, allBindings.size()));
        greedy.moves().stream().filter(move -> bindings.stream().anyMatch(binding -> Math.abs(move.on(binding.row())) > NO_EFFECT))
            .sorted(Comparator.comparingDouble(move -> -Math.abs(move.cost))).limit(MAX_MOVES / 2).forEach(core::add);
        fixed = new Mix(greedy.model, greedy.margin);
        greedy.moves().stream().filter(move -> !core.contains(move)).forEach(fixed::toggle);
        List<Move> free = moves.stream().filter(move -> fixed.rivalsOf(move).isEmpty()).toList();
        List<List<Move>> offers = bindings.stream().flatMap(binding -> offers(binding, free)).toList();
        // In turns, so that every row and kind gets its best in.
        for (int rank = 0; rank < MAX_LINE_OFFERS; rank++) {
            for (List<Move> own : offers) {
                if (rank < own.size() && core.size() < MAX_MOVES) {
                    core.add(own.get(rank));
                }
            }
        }
    }

    /** As an {@link Effort} counts. */
    double microseconds() {
        return 2000 + 12.0 * core.size() * Math.min(core.size(), MAX_BINARIES) * Math.sqrt(1.0 + bindings.size());
    }

    /** No row of the MILP ends further out than the greedy mix has it. Empty if it finds no such mix. */
    Optional<Mix> solve(SearchControl control) {
        List<Move> offered = core.stream().sorted(Comparator.comparing((Move move) -> move.edit().kind() == MeasureKind.LINES).thenComparingDouble(move -> -Math.abs(move.cost))).toList();
        double dearest = offered.stream().mapToDouble(move -> Math.abs(move.cost)).max().orElse(0) + 1e-9;
        ExpressionsBasedModel milp = Milp.newModel(MAX_NODES, control);
        ListMultimap<Object, Variable> byKey = MultimapBuilder.linkedHashKeys().arrayListValues().build();
        List<Variable> taken = new ArrayList<>();
        for (Move move : offered) {
            // A trifle keeps out what changes nothing.
            Variable variable = milp.addVariable().lower(0).upper(1).weight(100 * move.cost / dearest + 1e-3)
                .integer(taken.size() < MAX_BINARIES || move.edit().kind() != MeasureKind.LINES);
            move.keys.forEach(key -> byKey.put(key, variable));
            taken.add(variable);
        }
        byKey.asMap().values().stream().filter(rivals -> rivals.size() > 1).forEach(rivals -> {
            Expression atMostOne = milp.addExpression().upper(1);
            rivals.forEach(variable -> atMostOne.set(variable, 1));
        });
        bindings.forEach(binding -> addRow(milp, binding, offered, taken));
        double[] values = offered.isEmpty() ? null : Milp.minimise(milp);
        if (values == null) {
            return Optional.empty();
        }
        IntStream.range(0, offered.size()).filter(i -> values[i] > 0.5).mapToObj(offered::get).forEach(fixed::toggle);
        return Optional.of(fixed);
    }

    private void addRow(ExpressionsBasedModel milp, GreedyMix.Binding binding, List<Move> offered, List<Variable> taken) {
        LimitRow row = greedy.model.rows.get(binding.row());
        int side = binding.side();
        double limit = side * (side > 0 ? row.high() : row.low()) - greedy.margin / row.severity();
        double scale = 10 * row.severity() / Math.max(1, row.value());
        Expression sum = milp.addExpression().upper(scale * (Math.max(limit, side * greedy.values[binding.row()] + NO_EFFECT) - side * fixed.values[binding.row()]));
        for (int i = 0; i < offered.size(); i++) {
            double effect = side * offered.get(i).on(binding.row());
            if (Math.abs(effect) > NO_EFFECT) {
                sum.set(taken.get(i), scale * effect);
            }
        }
    }

    /** For one row: by kind, the moves that mend it most cheaply; and those that it keeps from paying. */
    private static Stream<List<Move>> offers(GreedyMix.Binding binding, List<Move> free) {
        Map<MeasureKind, List<Offer>> mending = new EnumMap<>(MeasureKind.class);
        List<Offer> barred = new ArrayList<>();
        for (Move move : free) {
            double gain = -binding.side() * move.on(binding.row());
            if (gain > NO_EFFECT) {
                mending.computeIfAbsent(move.edit().kind(), kind -> new ArrayList<>()).add(new Offer(move, (move.cost + 1e-6 * gain) / Math.min(gain, binding.need())));
            } else if (gain < -NO_EFFECT && move.cost < 0) {
                barred.add(new Offer(move, move.cost));
            }
        }
        return Stream.concat(Stream.of(cheapest(barred, MAX_LINE_OFFERS)),
            mending.entrySet().stream().map(kind -> cheapest(kind.getValue(), kind.getKey() == MeasureKind.LINES ? MAX_LINE_OFFERS : OFFERS)));
    }

    private static List<Move> cheapest(List<Offer> offers, int count) {
        return offers.stream().sorted(Comparator.comparingDouble(Offer::price)).limit(count).map(Offer::move).toList();
    }

    private record Offer(Move move, double price) { }
}
