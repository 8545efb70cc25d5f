// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade;

import com.google.common.collect.Iterators;
import com.google.common.collect.Lists;
import org.openfeeder.impl.search.upgrade.choices.BankChoice;
import org.openfeeder.impl.search.upgrade.choices.Choice;
import org.openfeeder.impl.search.upgrade.choices.Design;
import org.openfeeder.impl.search.upgrade.choices.Menu;
import org.openfeeder.impl.search.upgrade.rating.Judge;
import org.openfeeder.impl.search.upgrade.rating.RatedDesign;
import org.openfeeder.upgrade.MeasureKind;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The proof: solves every design whose measures alone cost less than the best one does in all. Losses are never negative, so no other can beat it. */
final class EveryDesign {

    /** More choices than this never make few enough designs. */
    private static final int MAX_CHOICES = 3000;
    private static final int BATCH = 2000;

    private final MixDescent descent;
    private final Judge judge;
    private final double ceiling;
    private final int most;
    /** For each slot, its choices. */
    private final List<List<Choice>> slots = new ArrayList<>();
    private final List<Design> designs = new ArrayList<>();
    /** Whether the designs are all that there are. */
    private boolean whole = true;

    private EveryDesign(MixDescent descent, RatedDesign best, double microseconds) {
        this.descent = descent;
        judge = descent.judge();
        ceiling = best.isWithinLimits() ? best.cost() : Double.POSITIVE_INFINITY;
        most = (int) Math.min(1e6, microseconds / judge.assessor().microseconds());
    }

    /** Leaves the best as it is where that would take longer than this. */
    static BestDesign tryAll(MixDescent descent, RatedDesign best, double microseconds) {
        EveryDesign every = new EveryDesign(descent, best, microseconds);
        if (every.ceiling <= 0) {
            return new BestDesign(best, every.ceiling == 0);
        }
        if (descent.kinds().contains(MeasureKind.GENERATORS) || !every.listSlots() || !every.extend(Design.EMPTY, 0, 0)) {
            return new BestDesign(best, false);
        }
        RatedDesign found = best;
        for (List<Design> batch : Lists.partition(every.designs, BATCH)) {
            if (every.judge.effort().control().shouldStop()) {
                return new BestDesign(found, false);
            }
            found = every.judge.rateAll(batch).stream().reduce(found, RatedDesign::orBetter);
        }
        return new BestDesign(found, every.whole && found.isWithinLimits());
    }

    /** False if they are too many. */
    private boolean listSlots() {
        // Not flatMap, whose iterator would list a whole kind before its first slot.
        Iterator<List<? extends Choice>> all = Iterators.concat(descent.kinds().stream().map(kind -> slotsOf(kind).iterator()).iterator());
        for (int count = 0; all.hasNext();) {
            List<Choice> affordable = all.next().stream().filter(choice -> judge.costOf(choice) < ceiling).<Choice>map(choice -> choice).toList();
            count += affordable.size();
            if (count > Math.min(most, MAX_CHOICES)) {
                return false;
            }
            slots.add(affordable);
        }
        slots.removeIf(List::isEmpty);
        for (int area = 0; descent.kinds().contains(MeasureKind.SWITCHING) && area < descent.topologies().areaCount(); area++) {
            Optional<List<Choice>> topologies = descent.topologies().all(area, Math.min(most, MAX_CHOICES));
            if (topologies.isEmpty()) {
                return false;
            }
            slots.add(topologies.get());
        }
        return true;
    }

    private Stream<List<? extends Choice>> slotsOf(MeasureKind kind) {
        Menu menu = descent.menu();
        Stream<Integer> branches = IntStream.range(0, menu.branches().size()).boxed();
        List<Set<Integer>> schedules = Menu.schedules(judge.assessor().grid().levels());
        return switch (kind) {
            case SWITCHING, GENERATORS -> Stream.empty();
            case SETTINGS -> menu.settings().stream().map(choices -> choices);
            case BANKS -> menu.places().stream().map(place -> menu.banks(place, schedules));
            case REGULATORS -> branches.map(line -> Stream.of(1, 2).flatMap(side -> menu.branches().regulators(line, side).stream()).toList());
            case LINES -> branches.map(menu.branches()::lines);
            case TRANSFORMERS -> branches.map(menu.branches()::transformers);
        };
    }

    /** Lists the design, and all that add choices from this slot on. False if they are too many. */
    private boolean extend(Design design, double cost, int firstSlot) {
        designs.add(design);
        // A design of so many choices has more sub-designs than can be solved.
        boolean few = designs.size() <= most && Math.scalb(1.0, design.size()) <= most;
        for (int slot = firstSlot; few && slot < slots.size(); slot++) {
            for (int i = 0; few && i < slots.get(slot).size(); i++) {
                Choice choice = slots.get(slot).get(i);
                if (cost + judge.costOf(choice) < ceiling && descent.menu().allows(design.with(choice))) {
                    whole &= !choice.isOnAGrid() && !hasUntriedSchedules(choice);
                    few = extend(design.with(choice), cost + judge.costOf(choice), slot + 1);
                }
            }
        }
        return few;
    }

    private boolean hasUntriedSchedules(Choice choice) {
        return choice instanceof BankChoice bank && bank.type().switched() && judge.assessor().grid().levels().size() > Menu.MAX_FREELY_SWITCHED_LEVELS;
    }
}
