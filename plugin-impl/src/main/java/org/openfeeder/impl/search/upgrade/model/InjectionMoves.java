// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.model;

import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.openfeeder.capacitor.BankType;
import org.openfeeder.impl.network.graph.SupplyTree;
import org.openfeeder.impl.network.model.FeederShunt;
import org.openfeeder.impl.search.upgrade.choices.BankChoice;
import org.openfeeder.impl.search.upgrade.choices.Choice;
import org.openfeeder.impl.search.upgrade.choices.DeviceSite;
import org.openfeeder.impl.search.upgrade.choices.Edit;
import org.openfeeder.impl.search.upgrade.choices.GeneratorChoice;
import org.openfeeder.impl.search.upgrade.choices.Menu;
import org.openfeeder.impl.search.upgrade.choices.SectionsChoice;
import org.openfeeder.impl.search.upgrade.choices.Slot;
import org.openfeeder.upgrade.MeasureKind;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The moves of banks and generators. Their losses do not add up, so where those count, a feeder takes one at a time. */
final class InjectionMoves {

    private static final int MAX_SITES = 80;
    /** Of a large network's sites, those count that carry this share of their feeder's power. */
    private static final double TRUNK_SHARE = 0.05;
    /** Of a feeder's power: the sizes at which a generator is tried for what it mends, beside the one that pays best. */
    private static final double[] MENDING_SHARES = {0.05, 0.1, 0.2, 0.4};
    private static final double[] RESIZINGS = {0.7, 0.9, 1.1, 1.4};
    private static final Object ONE_MORE_BANK = MeasureKind.BANKS;
    private static final Object ONE_MORE_GENERATOR = MeasureKind.GENERATORS;

    private final MoveList list;
    private final Model model;
    private final SupplyTree tree;
    private final InjectionPaths injections;

    InjectionMoves(MoveList list) {
        this.list = list;
        model = list.model;
        tree = model.tree;
        injections = new InjectionPaths(model);
    }

    void addSections() {
        for (List<Choice> choices : list.menu.settings()) {
            if (choices.getFirst() instanceof SectionsChoice first && isFed(list.given.shunts().get(first.shunt()).node())) {
                FeederShunt shunt = model.feeder.shunts().get(first.shunt());
                for (Edit edit : list.editsOf(first.slot(), choices)) {
                    int sections = edit.added() instanceof SectionsChoice next ? next.sections() : list.given.shunts().get(first.shunt()).sections();
                    list.add(edit, 0, keysAt(shunt.node()),
                        reactive(shunt.node(), level -> shunt.b()[sections] - shunt.b()[model.flows.get(level).positionOr(shunt.id(), shunt.sections())]));
                }
            }
        }
    }

    void addBanks() {
        List<Set<Integer>> schedules = Menu.schedules(list.judge.assessor().grid().levels());
        List<BankChoice> placed = model.design.all(BankChoice.class).stream().filter(bank -> isFed(bank.place().node())).toList();
        List<DeviceSite> free = freePlaces(MeasureKind.BANKS, placed.stream().map(BankChoice::place).toList(), place -> place.mostBankKvar() > 0);
        Map<BankType, Boolean> inStock = new HashMap<>();
        List<BankChoice> offered = free.stream().flatMap(place -> list.menu.banks(place, schedules).stream()).toList();
        offered.stream().filter(bank -> inStock.computeIfAbsent(bank.type(), type -> list.menu.allows(model.design.with(bank)))).forEach(bank -> add(null, bank));
        for (BankChoice bank : placed) {
            add(bank, null);
            list.menu.banks(bank.place(), schedules).forEach(other -> add(bank, other));
            free.stream().filter(place -> bank.type().sizeKvar() <= place.mostBankKvar() && mayMove(bank.place(), place))
                .forEach(place -> add(bank, new BankChoice(place, bank.type(), bank.off())));
        }
    }

    void addGenerators() {
        List<GeneratorChoice> placed = model.design.all(GeneratorChoice.class).stream().filter(unit -> isFed(unit.place().node())).toList();
        List<GeneratorChoice> offered = freePlaces(MeasureKind.GENERATORS, placed.stream().map(GeneratorChoice::place).toList(), place -> true).stream()
            .flatMap(place -> list.menu.generators(place).stream()).toList();
        for (GeneratorChoice unit : placed.size() < list.menu.parameters().maxUnits() ? offered : List.<GeneratorChoice>of()) {
            double feederKw = 1000 * model.flows.stream().mapToDouble(flows -> flows.power[headOf(unit.place().node())].abs()).max().orElse(0);
            addSizes(null, unit, Arrays.stream(MENDING_SHARES).map(share -> share * feederKw));
        }
        for (GeneratorChoice unit : placed) {
            add(unit, null);
            list.menu.generators(unit.place()).forEach(same -> addSizes(unit, same, Arrays.stream(RESIZINGS).map(factor -> factor * unit.kw())));
            offered.forEach(other -> addSizes(unit, other, DoubleStream.empty()));
        }
    }

    /** Takes a generator of 1 kW, and adds the size that pays best to the given ones. */
    private void addSizes(@Nullable GeneratorChoice dropped, GeneratorChoice unit, DoubleStream sizesKw) {
        InjectionPaths.Injection oneKw = effectOf(unit, 1);
        double slope = oneKw.slope() + list.judge.costOf(unit) + (dropped == null ? 0 : oneKw.crossCost(effectOf(dropped, -1)));
        DoubleStream.concat(DoubleStream.of(-slope / oneKw.crossCost(oneKw)), sizesKw).map(Math::rint).filter(kw -> kw >= 1 && Double.isFinite(kw))
            .forEach(kw -> add(dropped, unit.withKw(kw)));
    }

    private void add(@Nullable Choice dropped, @Nullable Choice added) {
        Edit edit = new Edit(dropped, added);
        List<InjectionPaths.Injection> effects = Stream.concat(Stream.ofNullable(dropped).map(own -> effectOf(own, -1)), Stream.ofNullable(added).map(own -> effectOf(own, 1))).toList();
        Set<Object> keys = new LinkedHashSet<>();
        edit.slots().forEach(slot -> keys.addAll(keysAt(slot.index())));
        if (dropped == null && (added instanceof GeneratorChoice || isCapped(added))) {
            keys.add(added instanceof GeneratorChoice ? ONE_MORE_GENERATOR : ONE_MORE_BANK);
        }
        list.add(edit, effects.size() == 2 ? effects.getFirst().crossCost(effects.getLast()) : 0, List.copyOf(keys), effects.toArray(Effect[]::new));
    }

    private boolean isCapped(@Nullable Choice choice) {
        return choice instanceof BankChoice bank && (list.menu.parameters().maxBanks() != null || bank.type().available() != null);
    }

    /** To another feeder only where it could not simply be bought there. */
    private boolean mayMove(DeviceSite from, DeviceSite to) {
        return headOf(from.node()) == headOf(to.node()) || list.menu.parameters().maxBanks() != null;
    }

    private InjectionPaths.Injection effectOf(Choice choice, int sign) {
        if (choice instanceof BankChoice bank) {
            return reactive(bank.place().node(), level -> model.isOn(bank, level) ? sign * bank.type().sizeKvar() / 1000 : 0);
        }
        GeneratorChoice unit = (GeneratorChoice) choice;
        Complex power = new Complex(1, unit.reactiveShare()).multiply(sign * unit.kw() / 1000);
        return injections.at(tree.bus(unit.place().node()), model.levels.stream().map(level -> power.multiply(level.generationFactor())).toArray(Complex[]::new));
    }

    private InjectionPaths.Injection reactive(int node, IntToDoubleFunction ratedMvar) {
        int bus = tree.bus(node);
        Complex[] power = new Complex[model.levels.size()];
        Arrays.setAll(power, level -> new Complex(0, ratedMvar.applyAsDouble(level) * Math.pow(model.flows.get(level).voltagePu[bus], 2)));
        return injections.at(bus, power);
    }

    /** Where there are many: a spread along the trunks, and those next to the ones in use. */
    private List<DeviceSite> freePlaces(MeasureKind kind, List<DeviceSite> inUse, Predicate<DeviceSite> suits) {
        List<DeviceSite> free = list.menu.places().stream().filter(place -> suits.test(place) && isFed(place.node()) && model.design.at(new Slot(kind, place.node())) == null)
            .sorted(Comparator.comparingInt(place -> tree.first(tree.bus(place.node())))).toList();
        if (free.size() <= MAX_SITES) {
            return free;
        }
        Set<Integer> used = inUse.stream().map(place -> tree.bus(place.node())).collect(Collectors.toSet());
        Set<Integer> above = used.stream().map(tree::parent).collect(Collectors.toSet());
        Stream<DeviceSite> near = free.stream().filter(place -> above.contains(tree.bus(place.node())) || used.contains(tree.parent(tree.bus(place.node()))));
        return Stream.concat(list.spread(free.stream().filter(this::isOnATrunk).toList(), MAX_SITES).stream(), near).distinct().toList();
    }

    private boolean isOnATrunk(DeviceSite place) {
        return model.flows.stream().anyMatch(flows -> flows.power[tree.bus(place.node())].abs() >= TRUNK_SHARE * flows.power[headOf(place.node())].abs());
    }

    private boolean isFed(int node) {
        return tree.first(tree.bus(node)) >= 0;
    }

    private int headOf(int node) {
        return model.head[tree.bus(node)];
    }

    private List<Object> keysAt(int node) {
        return list.judge.lossPrice() == 0 ? List.of() : List.of(Map.entry(MeasureKind.BANKS, headOf(node)));
    }
}
