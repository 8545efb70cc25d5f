// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.choices;

import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.flow.Grid;
import org.openfeeder.impl.network.limits.GridRules;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.FeederNode;
import org.openfeeder.impl.network.model.FeederShunt;
import org.openfeeder.impl.network.model.Regulation;
import org.openfeeder.impl.network.model.TapTable;
import org.openfeeder.impl.support.DisjointSets;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lists the settings of the equipment that is there. */
public final class SettingMenu {

    static final double TARGET_STEP_PU = 0.005;
    private static final int TARGET_STEPS = 16;

    private final Grid grid;
    private final Feeder feeder;

    private SettingMenu(Grid grid) {
        this.grid = grid;
        feeder = grid.feeder();
    }

    /** For each slot, its choices. */
    public static List<List<Choice>> of(Grid grid, Set<String> locked) {
        SettingMenu menu = new SettingMenu(grid);
        Feeder feeder = grid.feeder();
        IntPredicate energised = feeder.energised();
        Stream<List<Choice>> shunts = IntStream.range(0, feeder.shunts().size()).filter(i -> {
            FeederShunt shunt = feeder.shunts().get(i);
            return shunt.switchable() && energised.test(shunt.node()) && !locked.contains(shunt.id());
        }).mapToObj(menu::sections);
        Stream<List<Choice>> taps = menu.groupsInParallel(energised).stream()
            .filter(group -> group.stream().map(feeder.branches()::get).noneMatch(branch -> locked.contains(branch.id()) || locked.contains(branch.windingId()))).map(menu::settings);
        return Stream.concat(taps, shunts).filter(choices -> !choices.isEmpty()).toList();
    }

    /** How far a regulator that is content may let its bus leave the band. */
    static double outsideBand(GridRules rules, FeederNode node, double targetPu, double deadbandPu) {
        return Math.max(0, Math.max(rules.lowPu(node) - targetPu, targetPu - rules.highPu(node)) + deadbandPu / 2 - 1e-9);
    }

    /** Those in parallel move together, or a current would circulate. */
    private Collection<List<Integer>> groupsInParallel(IntPredicate energised) {
        DisjointSets buses = feeder.electricalBuses();
        Map<Object, List<Integer>> groups = new LinkedHashMap<>();
        for (int index = 0; index < feeder.branches().size(); index++) {
            FeederBranch branch = feeder.branches().get(index);
            if (branch.taps() != null && branch.isClosed() && energised.test(branch.from().node())) {
                Object ends = branch.leg() > 0 ? buses.find(branch.from().node()) : List.of(buses.find(branch.from().node()), buses.find(branch.to().node()));
                groups.computeIfAbsent(ends, key -> new ArrayList<>()).add(index);
            }
        }
        return groups.values();
    }

    private List<Choice> settings(List<Integer> group) {
        List<Integer> regulating = group.stream().filter(index -> regulates(tapsOf(index).regulation())).toList();
        return regulating.isEmpty() ? positions(group) : targets(regulating);
    }

    private List<Choice> positions(List<Integer> group) {
        int down = group.stream().map(this::tapsOf).mapToInt(taps -> taps.lowPosition() - taps.position()).max().orElseThrow();
        int up = group.stream().map(this::tapsOf).mapToInt(taps -> taps.highPosition() - taps.position()).min().orElseThrow();
        return IntStream.rangeClosed(down, up).filter(offset -> offset != 0).<Choice>mapToObj(offset -> new TapChoice(group, offset)).toList();
    }

    /** One whose band reaches further out of the bus's would meet the limits only by the luck of its tap. */
    private List<Choice> targets(List<Integer> group) {
        Regulation old = Objects.requireNonNull(tapsOf(group.getFirst()).regulation());
        DoubleUnaryOperator outside = shift -> outsideBand(grid.rules(), feeder.nodes().get(old.node()), old.targetPu() + shift, old.deadbandPu());
        return IntStream.rangeClosed(-TARGET_STEPS, TARGET_STEPS).filter(steps -> steps != 0).mapToDouble(steps -> steps * TARGET_STEP_PU)
            .filter(shift -> outside.applyAsDouble(shift) <= outside.applyAsDouble(0)).<Choice>mapToObj(shift -> new TargetChoice(group, shift)).toList();
    }

    /** A bank that has a control keeps it, or is switched off. */
    private List<Choice> sections(int index) {
        FeederShunt shunt = feeder.shunts().get(index);
        IntStream counts = regulates(shunt.regulation()) ? IntStream.of(0) : IntStream.rangeClosed(0, shunt.maxSections()).filter(count -> count != shunt.sections());
        return counts.<Choice>mapToObj(count -> new SectionsChoice(index, count)).toList();
    }

    private boolean regulates(@Nullable Regulation regulation) {
        return grid.rules().regulators() && regulation != null && regulation.enabled();
    }

    private TapTable tapsOf(int branch) {
        return Objects.requireNonNull(feeder.branches().get(branch).taps());
    }
}
