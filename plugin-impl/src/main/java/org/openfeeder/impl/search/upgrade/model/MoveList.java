// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.model;

import com.google.common.base.Suppliers;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.search.upgrade.choices.Choice;
import org.openfeeder.impl.search.upgrade.choices.Edit;
import org.openfeeder.impl.search.upgrade.choices.LineChoice;
import org.openfeeder.impl.search.upgrade.choices.Menu;
import org.openfeeder.impl.search.upgrade.choices.Slot;
import org.openfeeder.impl.search.upgrade.choices.TransformerChoice;
import org.openfeeder.impl.search.upgrade.rating.Judge;
import org.openfeeder.upgrade.MeasureKind;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gathers the moves that a search may make from a model's design. */
public final class MoveList {

    final Model model;
    final Menu menu;
    final Judge judge;
    /** Without measures. */
    final Feeder given;
    private final Predicate<Slot> isFree;
    private final List<Move> moves = new ArrayList<>();

    private MoveList(Model model, Menu menu, Judge judge, Predicate<Slot> isFree) {
        this.model = model;
        this.menu = menu;
        this.judge = judge;
        this.isFree = isFree;
        given = judge.assessor().grid().feeder();
    }

    /** Of every kind but switching, which no linear model follows. */
    public static List<Move> of(Model model, Menu menu, Judge judge, Set<MeasureKind> kinds, Set<Slot> frozen) {
        MoveList list = new MoveList(model, menu, judge, slot -> !frozen.contains(slot));
        Supplier<BoostMoves> boosts = Suppliers.memoize(() -> new BoostMoves(list));
        Supplier<InjectionMoves> injections = Suppliers.memoize(() -> new InjectionMoves(list));
        for (MeasureKind kind : kinds) {
            switch (kind) {
                case SWITCHING -> { }
                case SETTINGS -> {
                    boosts.get().addSettings();
                    injections.get().addSections();
                }
                case BANKS -> injections.get().addBanks();
                case REGULATORS -> boosts.get().addRegulators();
                case LINES, TRANSFORMERS -> IntStream.range(0, menu.branches().size()).filter(branch -> model.busOf(branch) >= 0).forEach(branch -> list.addReplacements(kind, branch));
                case GENERATORS -> injections.get().addGenerators();
            }
        }
        return list.moves;
    }

    /** Takes what it costs beyond its choices and its effects' losses. */
    void add(Edit edit, double moreCost, List<Object> keys, Effect... effects) {
        if (!Objects.equals(edit.added(), edit.dropped()) && edit.slots().stream().allMatch(isFree)) {
            moves.add(new Move(model, edit, judge.costOf(edit.added()) - judge.costOf(edit.dropped()) + moreCost, keys, effects));
        }
    }

    /** For a slot that has one of some choices, or none: the edits that lead to each other one, and to none. */
    List<Edit> editsOf(Slot slot, List<? extends Choice> choices) {
        Choice present = model.design.at(slot);
        return Stream.concat(choices.stream().map(choice -> new Edit(present, choice)), Stream.ofNullable(present).map(Edit::dropping)).toList();
    }

    /** Some of many sites, evenly along the tree. Each design gets others. */
    <T> List<T> spread(List<T> inTreeOrder, int count) {
        int stride = Math.max(1, Math.ceilDiv(inTreeOrder.size(), count));
        int start = (model.design.size() + (int) (model.design.investment() / 1000)) % stride;
        return IntStream.range(0, inTreeOrder.size()).filter(i -> i % stride == start).mapToObj(inTreeOrder::get).toList();
    }

    private void addReplacements(MeasureKind kind, int branch) {
        FeederBranch old = given.branches().get(branch);
        List<? extends Choice> choices = kind == MeasureKind.LINES ? menu.branches().lines(branch) : menu.branches().transformers(branch);
        for (Edit edit : editsOf(new Slot(kind, branch), choices)) {
            FeederBranch next = switch (edit.added()) {
                case LineChoice line -> line.applyTo(old, given);
                case TransformerChoice transformer -> transformer.uprating().applyTo(old);
                case null, default -> old;
            };
            BranchSwap effect = new BranchSwap(model, branch, next);
            // A branch without a rating has no row that would tell of its new one.
            if (Double.isFinite(model.feeder.ratingMva(model.feeder.branches().get(branch))) || effect.loading() <= 1) {
                add(edit, 0, List.of(), effect);
            }
        }
    }
}
