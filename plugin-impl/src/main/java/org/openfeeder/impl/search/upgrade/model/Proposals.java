// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.model;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.network.limits.Excess;
import org.openfeeder.impl.search.upgrade.choices.Design;
import org.openfeeder.impl.search.upgrade.choices.Edit;
import org.openfeeder.impl.search.upgrade.choices.Menu;
import org.openfeeder.impl.search.upgrade.choices.Slot;
import org.openfeeder.impl.search.upgrade.rating.Effort;
import org.openfeeder.impl.search.upgrade.rating.Judge;
import org.openfeeder.impl.search.upgrade.rating.Solved;
import org.openfeeder.upgrade.MeasureKind;

import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What the model around one design proposes. */
public final class Proposals {

    private static final int MAX_MILP_ROUNDS = 3;
    /** As an {@link Effort} counts. */
    private static final double MICROSECONDS_A_MOVE = 3;
    private static final double MICROSECONDS_A_ROW = 1;
    private static final double MICROSECONDS_AN_EFFECT = 0.05;
    /** As {@link Excess#severity}: the model errs, so a single move that it sees this far over a limit is tried too. */
    private static final double DOUBT = 0.01;

    private final Model model;
    private final List<Move> moves;
    private final Effort effort;

    public Proposals(Solved solved, Menu menu, Judge judge, Set<MeasureKind> kinds, Set<Slot> frozen) {
        model = new Model(solved, judge.lossPrice());
        moves = MoveList.of(model, menu, judge, kinds, frozen);
        effort = judge.effort();
        effort.spend(MICROSECONDS_A_MOVE * moves.size() + MICROSECONDS_A_ROW * model.rows.size());
    }

    public List<Edit> allEdits() {
        return Lists.transform(moves, Move::edit);
    }

    /** A greedy mix, and if asked for the MILP's. The margin, as {@link Excess#severity}, draws the limits in. */
    public List<Design> mixes(double margin, boolean withMilp) {
        GreedyMix greedy = new GreedyMix(moves);
        Mix mix = new Mix(model, margin);
        Set<Design> designs = new LinkedHashSet<>();
        for (int round = 0, known = 0; mix != null; round++) {
            greedy.complete(mix);
            effort.spend(MICROSECONDS_AN_EFFECT * mix.work());
            designs.add(mix.design());
            List<GreedyMix.Binding> bindings = greedy.bindings();
            // Once more only if the last answer has met rows that it did not know.
            mix = withMilp && round < MAX_MILP_ROUNDS && bindings.size() > known && effort.remains() ? solve(new MixMilp(mix, bindings, moves)) : null;
            known = bindings.size();
        }
        return List.copyOf(designs);
    }

    /** The single moves that are most worth a load flow: all if they are few; else those that mend the worst row, or that cost least and break nothing. */
    public List<Edit> singles(int count) {
        if (moves.size() <= count) {
            return allEdits();
        }
        Mix none = new Mix(model, 0);
        int worstRow = GreedyMix.worstRow(none, new BitSet());
        Multiset<Slot> tried = HashMultiset.create();
        Stream<Move> best = worstRow >= 0 ? new GreedyMix(moves).remedies(none, worstRow, 10 * count).stream()
            : moves.stream().sorted(Comparator.comparingDouble(move -> move.cost)).limit(20L * count).filter(move -> none.forecast(move).growth() <= DOUBT);
        List<Edit> edits = best.map(Move::edit).filter(edit -> tried.add(edit.slots().getLast(), 1) < 3).limit(count).toList();
        effort.spend(MICROSECONDS_AN_EFFECT * none.work());
        return edits;
    }

    private @Nullable Mix solve(MixMilp milp) {
        effort.spend(milp.microseconds());
        return milp.solve(effort.control()).orElse(null);
    }
}
