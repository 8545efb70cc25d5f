// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.model;

import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.network.graph.SupplyTree;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.TapTable;
import org.openfeeder.impl.network.upgrade.LineRegulator;
import org.openfeeder.impl.search.upgrade.choices.Choice;
import org.openfeeder.impl.search.upgrade.choices.Edit;
import org.openfeeder.impl.search.upgrade.choices.RegulatorChoice;
import org.openfeeder.impl.search.upgrade.choices.Slot;
import org.openfeeder.impl.search.upgrade.choices.TapChoice;
import org.openfeeder.impl.search.upgrade.choices.TargetChoice;
import org.openfeeder.upgrade.MeasureKind;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The moves of taps, of set points and of new regulators. */
final class BoostMoves {

    private static final int MAX_REGULATOR_SITES = 60;

    private final MoveList list;
    private final Model model;
    private final SupplyTree tree;
    private final double[][] lossesAtStake;

    BoostMoves(MoveList list) {
        this.list = list;
        model = list.model;
        tree = model.tree;
        lossesAtStake = Boost.lossesAtStake(model);
    }

    void addSettings() {
        for (List<Choice> choices : list.menu.settings()) {
            Slot slot = choices.getFirst().slot();
            if (slot.index() >= 0 && tree.fedBy(slot.index()) >= 0) {
                list.editsOf(slot, choices).forEach(edit -> list.add(edit, 0, List.of(), choices.getFirst() instanceof TapChoice
                    ? ofTap(slot.index(), offsetOf(edit.added()) - offsetOf(edit.dropped())) : ofTarget(slot.index(), shiftOf(edit.added()) - shiftOf(edit.dropped()))));
            }
        }
    }

    void addRegulators() {
        List<RegulatorChoice> placed = model.design.all(RegulatorChoice.class);
        IntStream.range(0, placed.size()).forEach(i -> addChangesOf(placed.get(i), list.given.branches().size() + i));
        List<Integer> lines = Arrays.stream(tree.order()).mapToObj(tree::feeding).filter(feeding -> feeding.size() == 1).map(List::getFirst)
            .filter(line -> line < list.menu.branches().size() && model.design.at(new Slot(MeasureKind.REGULATORS, line)) == null)
            .filter(line -> list.menu.branches().takesRegulator(line, sendingSide(line))).toList();
        list.spread(lines.size() <= MAX_REGULATOR_SITES ? lines : lines.stream().filter(leadsToTrouble()).toList(), MAX_REGULATOR_SITES).forEach(this::addNewAt);
    }

    private static int offsetOf(@Nullable Choice choice) {
        return choice instanceof TapChoice tap ? tap.offset() : 0;
    }

    private static double shiftOf(@Nullable Choice choice) {
        return choice instanceof TargetChoice target ? target.shiftPu() : 0;
    }

    private Boost ofTap(int branch, int offset) {
        return ofTapChanger(branch, position -> gain(branch, position + offset) - gain(branch, position));
    }

    /** As far as its taps go. */
    private Boost ofTarget(int branch, double shiftPu) {
        TapTable taps = tapsOf(branch);
        double one = gain(branch, taps.lowPosition());
        double other = gain(branch, taps.highPosition());
        return ofTapChanger(branch, position -> Math.clamp(gain(branch, position) + shiftPu, Math.min(one, other), Math.max(one, other)) - gain(branch, position));
    }

    private Boost ofTapChanger(int branch, IntToDoubleFunction puByPosition) {
        FeederBranch own = model.feeder.branches().get(branch);
        return Boost.of(model, tree.fedBy(branch), model.flows.stream().map(flows -> Arrays.stream(flows.tapsOf(own))
            .mapToDouble(position -> position == null ? 0 : puByPosition.applyAsDouble(position)).toArray()).toArray(double[][]::new), lossesAtStake);
    }

    /** What a position does to the voltage of the bus that the branch feeds. */
    private double gain(int branch, int position) {
        TapTable taps = tapsOf(branch);
        return (sendingSide(branch) == 1 ? 1 : -1) * Math.log(taps.at(Math.clamp(position, taps.lowPosition(), taps.highPosition())).ratio());
    }

    private TapTable tapsOf(int branch) {
        return Objects.requireNonNull(model.feeder.branches().get(branch).taps());
    }

    private int sendingSide(int branch) {
        return tree.bus(model.feeder.branches().get(branch).to().node()) == tree.fedBy(branch) ? 1 : 2;
    }

    /** Takes the index of its own branch. */
    private void addChangesOf(RegulatorChoice placed, int branch) {
        FeederBranch own = model.feeder.branches().get(branch);
        for (RegulatorChoice other : list.menu.branches().regulators(placed.branch(), placed.side())) {
            list.add(new Edit(placed, other), 0, List.of(), ofTarget(branch, other.regulator().targetPu() - placed.regulator().targetPu()),
                new BranchSwap(model, branch, other.regulator().between(own.from().node(), own.to().node())));
        }
        list.add(Edit.dropping(placed), 0, keysAt(tree.fedBy(branch)), ofTapChanger(branch, position -> -gain(branch, position)));
    }

    /** The cheapest type that carries the line's current, at every other set point. */
    private void addNewAt(int line) {
        int bus = tree.fedBy(line);
        double peakMva = model.flows.stream().mapToDouble(flows -> flows.peakMva(model.feeder.branches().get(line))).max().orElse(0);
        List<RegulatorChoice> fitting = list.menu.branches().regulators(line, sendingSide(line)).stream().filter(own -> own.regulator().mva() >= peakMva).toList();
        Map<Double, RegulatorChoice> byRange = fitting.stream()
            .collect(Collectors.toMap(own -> own.regulator().type().rangePercent(), own -> own, BinaryOperator.minBy(Comparator.comparingDouble(list.judge::costOf))));
        for (int i = fitting.size() - 1; i >= 0; i -= 2) {
            LineRegulator regulator = fitting.get(i).regulator();
            if (Objects.requireNonNull(byRange.get(regulator.type().rangePercent())).regulator().type().equals(regulator.type())) {
                double ownLosses = model.priced(level -> regulator.ohms().getReal() / Math.pow(regulator.kv(), 2) * model.flows.get(level).currentSquared[bus]);
                list.add(new Edit(null, fitting.get(i)), ownLosses, keysAt(bus), ofNew(regulator, bus));
            }
        }
    }

    private Boost ofNew(LineRegulator regulator, int bus) {
        double range = regulator.type().rangePercent() / 100;
        int input = tree.parent(bus);
        return Boost.of(model, bus, model.flows.stream().map(flows -> Arrays.stream(flows.phasePu[input])
            .map(pu -> Double.isNaN(pu) ? 0 : Math.clamp(regulator.targetPu() - pu, -range, range)).toArray()).toArray(double[][]::new), lossesAtStake);
    }

    /** Regulators on one feeder may undo each other. */
    private List<Object> keysAt(int bus) {
        return List.of(Map.entry(MeasureKind.REGULATORS, model.head[bus]));
    }

    /** Whether a line feeds a voltage that is outside its band. */
    private Predicate<Integer> leadsToTrouble() {
        BitSet outside = new BitSet();
        model.rows.stream().filter(row -> row.isVoltage() && row.excess(row.value(), 0) > 0).forEach(row -> outside.set(tree.first(row.bus())));
        return line -> {
            int next = outside.nextSetBit(tree.first(tree.fedBy(line)));
            return next >= 0 && next < tree.end(tree.fedBy(line));
        };
    }
}
