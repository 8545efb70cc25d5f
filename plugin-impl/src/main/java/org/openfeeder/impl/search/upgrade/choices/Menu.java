// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.choices;

import com.google.common.collect.Sets;
import org.jspecify.annotations.Nullable;
import org.openfeeder.capacitor.CapacitorAllocationParameters;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.network.model.PowerFactor;
import org.openfeeder.impl.search.banks.Economics;
import org.openfeeder.upgrade.MeasureKind;
import org.openfeeder.upgrade.UpgradePlanParameters;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All that an upgrade may do, and the caps on it.
 *
 * @param settings for each slot, its choices
 * @param switchable the elements that may be operated
 */
public record Menu(UpgradePlanParameters parameters, BranchMenu branches, List<List<Choice>> settings, List<DeviceSite> places, Set<String> switchable) {

    /** With more levels, a switched bank is on from some load up, and not at just any of them. */
    public static final int MAX_FREELY_SWITCHED_LEVELS = 4;

    public Set<MeasureKind> kinds() {
        List<MeasureKind> asked = parameters.measures();
        return Sets.immutableEnumSet(asked != null ? asked : EnumSet.complementOf(EnumSet.of(MeasureKind.GENERATORS)));
    }

    /** As a capacitor study has them, in which no violation has a price. */
    public Economics economics() {
        return Economics.of(CapacitorAllocationParameters.builder().bankTypes(parameters.bankTypes()).maxBanks(parameters.maxBanks()).horizonYears(parameters.horizonYears())
            .interestRatePercent(parameters.interestRatePercent()).energyCostPerKwh(parameters.energyCostPerKwh()).violationCostPerPuHour(0).build());
    }

    /** Takes the {@link #schedules} of a switched one. */
    public List<BankChoice> banks(DeviceSite place, List<Set<Integer>> schedules) {
        return Catalogues.of(parameters).banks().stream().filter(type -> type.sizeKvar() <= place.mostBankKvar())
            .flatMap(type -> (type.switched() ? schedules : List.of(Set.<Integer>of())).stream().map(off -> new BankChoice(place, type, off))).toList();
    }

    /** The sets of levels at which a switched bank may be off. */
    public static List<Set<Integer>> schedules(List<Level> levels) {
        double[] demandMw = levels.stream().mapToDouble(level -> level.totalLoadMw() - Arrays.stream(level.generationMw()).sum()).toArray();
        List<Integer> byDemand = IntStream.range(0, levels.size()).boxed().sorted(Comparator.comparingDouble(level -> demandMw[level])).toList();
        Stream<Collection<Integer>> off = levels.size() <= MAX_FREELY_SWITCHED_LEVELS ? Sets.powerSet(new LinkedHashSet<>(byDemand)).stream().map(own -> own)
            : IntStream.range(0, 2 * MAX_FREELY_SWITCHED_LEVELS).mapToObj(eighth -> byDemand.subList(0, eighth * levels.size() / (2 * MAX_FREELY_SWITCHED_LEVELS)));
        return off.filter(own -> own.size() < levels.size()).map(Set::copyOf).distinct().toList();
    }

    /** Of 1 kW: one that delivers reactive power, and one that absorbs it. */
    public List<GeneratorChoice> generators(DeviceSite place) {
        double share = PowerFactor.reactiveShare(parameters.powerFactor());
        return DoubleStream.of(share, -share).limit(share == 0 ? 1 : 2).mapToObj(own -> new GeneratorChoice(place, 1, own, parameters.generatorCostPerKw())).toList();
    }

    /** Whether it keeps to the counts and the stocks. */
    public boolean allows(Design design) {
        List<BankChoice> banks = design.all(BankChoice.class);
        return isWithin(banks.size(), parameters.maxBanks()) && design.all(GeneratorChoice.class).size() <= parameters.maxUnits()
            && banks.stream().map(BankChoice::type).filter(type -> type.available() != null)
                .allMatch(type -> isWithin(banks.stream().filter(bank -> bank.type().equals(type)).count(), type.available()))
            && isWithin(design.all(SwitchingChoice.class).stream().mapToInt(own -> own.closed().size()).sum(), parameters.maxSwitchingOperations());
    }

    private static boolean isWithin(long count, @Nullable Integer cap) {
        return cap == null || count <= cap;
    }
}
