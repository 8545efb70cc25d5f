// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow;

import com.google.common.primitives.Ints;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.network.model.PiModel;
import org.openfeeder.impl.network.model.Regulation;
import org.openfeeder.impl.network.model.TapTable;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The tap changer that regulates between two buses, or several alike in parallel. Those take turns, and so act as one of finer steps. */
public final class TapGroup {
    /** As in OpenLoadFlow's incremental mode. */
    public static final int STEPS_PER_LOOK = 3;
    /** Under load a step moves the voltage by a little more than the ratio. */
    private static final double STEP_MARGIN = 1.25;

    private final List<FeederBranch> branches;
    private final TapTable taps;
    private final Regulation regulation;
    private final List<Level> levels;
    /** The sums of the positions, from the lowest voltage up. */
    private final int[] sums;

    /** The branches run the same way, and the first regulates. It is forward if their side 1 is the one that feeds. */
    public TapGroup(List<FeederBranch> branches, boolean forward, List<Level> levels) {
        this.branches = branches;
        this.levels = levels;
        taps = Objects.requireNonNull(branches.getFirst().taps());
        regulation = Objects.requireNonNull(taps.regulation());
        sums = IntStream.rangeClosed(branches.size() * taps.lowPosition(), branches.size() * taps.highPosition()).boxed()
            .sorted(Comparator.comparingDouble(sum -> (forward ? 1 : -1) * at(sum).ratio())).mapToInt(sum -> sum).toArray();
    }

    /** The branches as one, at each state that they can come to. */
    public List<PiModel> steps() {
        return Arrays.stream(sums).mapToObj(this::at).toList();
    }

    /**
     * Empty for tap changers in parallel that might drift apart.
     *
     * @param watchesFedBus whether they, and no other tap changer, watch the bus that they feed
     * @param alone whether no other control can move that bus's voltage
     */
    public Optional<RadialModel.Regulator> regulator(int[] controls, boolean watchesFedBus, boolean alone) {
        boolean plain = watchesFedBus && IntStream.range(1, sums.length).allMatch(link -> Math.abs(sums[link] - sums[link - 1]) == 1);
        if (branches.size() > 1 && !(plain && alone && areAlike() && stopInTheirDeadband())) {
            return Optional.empty();
        }
        int[] starts = levels.stream().mapToInt(level -> Ints.indexOf(sums, branches.size() * startOf(branches.getFirst(), level))).toArray();
        return Optional.of(new RadialModel.Regulator(controls, sums, starts, plain ? regulation : null, alone && branches.size() == 1 ? STEPS_PER_LOOK : 1, alone));
    }

    private boolean areAlike() {
        return taps.steps().stream().allMatch(pi -> pi.r() == taps.steps().getFirst().r() && pi.x() == taps.steps().getFirst().x()) && branches.stream().allMatch(this::isLikeTheFirst);
    }

    private boolean isLikeTheFirst(FeederBranch branch) {
        TapTable own = branch.taps();
        Regulation other = own == null ? null : own.regulation();
        return own != null && other != null && own.lowPosition() == taps.lowPosition() && own.steps().equals(taps.steps())
            && other.enabled() && other.targetPu() == regulation.targetPu() && other.deadbandPu() == regulation.deadbandPu()
            && levels.stream().allMatch(level -> startOf(branch, level) == startOf(branches.getFirst(), level));
    }

    private boolean stopInTheirDeadband() {
        List<PiModel> steps = steps();
        return IntStream.range(1, steps.size())
            .allMatch(link -> STEP_MARGIN * regulation.targetPu() * Math.abs(Math.log(steps.get(link).ratio() / steps.get(link - 1).ratio())) < regulation.deadbandPu());
    }

    private int startOf(FeederBranch branch, Level level) {
        return Math.clamp(level.startPositions().getOrDefault(branch.windingId(), Objects.requireNonNull(branch.taps()).position()), taps.lowPosition(), taps.highPosition());
    }

    /** What circulates between unequal ratios is a shunt on side 1. */
    private PiModel at(int sum) {
        int count = branches.size();
        if (count == 1) {
            return taps.at(sum);
        }
        List<PiModel> each = IntStream.range(0, count).mapToObj(turn -> taps.at(Math.floorDiv(sum + turn, count))).toList();
        ToDoubleFunction<ToDoubleFunction<PiModel>> total = value -> each.stream().mapToDouble(value).sum();
        double ratio = total.applyAsDouble(PiModel::ratio) / count;
        PiModel first = each.getFirst();
        double circulating = total.applyAsDouble(pi -> Math.pow(pi.ratio() / ratio - 1, 2)) / (first.r() * first.r() + first.x() * first.x());
        return new PiModel(first.r() / count, first.x() / count, total.applyAsDouble(pi -> pi.g1() * Math.pow(pi.ratio() / ratio, 2)) + circulating * first.r(),
            total.applyAsDouble(pi -> pi.b1() * Math.pow(pi.ratio() / ratio, 2)) - circulating * first.x(), total.applyAsDouble(PiModel::g2), total.applyAsDouble(PiModel::b2), ratio, first.angle());
    }
}
