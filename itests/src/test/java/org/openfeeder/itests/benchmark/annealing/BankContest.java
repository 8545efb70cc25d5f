// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.itests.benchmark.annealing;

import com.google.common.collect.Iterables;
import org.openfeeder.LoadLevel;
import org.openfeeder.capacitor.BankType;
import org.openfeeder.capacitor.CapacitorAllocation;
import org.openfeeder.capacitor.CapacitorAllocationParameters;
import org.openfeeder.capacitor.CapacitorAllocationResult;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Banks of six types at three levels, with the band priced. Every third feeder has a cap on banks or a budget. */
final class BankContest implements Contest<List<BankContest.Placed>> {
    private static final List<LoadLevel> LEVELS = List.of(Contests.level("peak", 6, 1, 0.2), Contests.level("day", 10, 0.7, 1), Contests.level("night", 8, 0.3, 0));
    private static final List<BankType> TYPES = Stream.of(300, 600, 1200).flatMap(kvar -> Stream.of(false, true).map(switched -> BankType.builder().id(kvar + "-" + switched)
        .sizeKvar(kvar).switched(switched).purchaseCost((switched ? 7500 : 3000) + 5.0 * kvar).installationCost(2000).yearlyMaintenanceCost(switched ? 300 : 100).build())).toList();
    private static final int ALL_ON = 7;
    /** Ten years at 8%, the first at face value. */
    private static final double ANNUITY = (1 - Math.pow(1.08, -10)) / (1 - 1 / 1.08);

    private final SeededFeeder feeder;
    private final CurrentSweep sweep;
    private final CapacitorAllocationParameters parameters;

    BankContest(int seed, int buses) {
        Random random = Contests.random(seed);
        feeder = new SeededFeeder(random, buses, 0, random.nextDouble(0.03, 0.12));
        sweep = new CurrentSweep(feeder);
        parameters = CapacitorAllocationParameters.builder().loadLevels(LEVELS).bankTypes(TYPES).minVoltagePu(SeededFeeder.LOW_PU).maxVoltagePu(SeededFeeder.HIGH_PU).enforceVoltageBand(false)
            .maxBanks(seed % 6 == 2 ? Integer.valueOf(4) : null).maxInvestmentCost(seed % 6 == 5 ? Double.valueOf(40_000) : null).build();
    }

    @Override
    public List<Placed> start() {
        return List.of();
    }

    @Override
    public List<Placed> move(List<Placed> banks, Random random) {
        List<Placed> next = new ArrayList<>(banks);
        Placed old = banks.isEmpty() || random.nextInt(8) == 0 ? null : next.remove(random.nextInt(banks.size()));
        BankType type = TYPES.get(random.nextInt(TYPES.size()));
        int on = type.switched() ? random.nextInt(1, ALL_ON) : ALL_ON;
        Placed added = old == null ? new Placed(random.nextInt(1, feeder.buses), type, on) : switch (random.nextInt(7)) {
            case 0 -> null;
            case 1, 2 -> new Placed(old.bus(), type, on);
            case 3 -> new Placed(Contest.near(feeder, old.bus(), random), type, on);
            default -> new Placed(Contest.near(feeder, old.bus(), random), old.type(), old.on());
        };
        if (added != null) {
            next.removeIf(bank -> bank.bus() == added.bus());
            next.add(added);
        }
        boolean fits = next.size() <= Objects.requireNonNullElse(parameters.maxBanks(), Integer.MAX_VALUE)
            && investment(next) <= Objects.requireNonNullElse(parameters.maxInvestmentCost(), Double.MAX_VALUE);
        return fits ? next : move(banks, random);
    }

    @Override
    public Score score(List<Placed> banks) {
        double yearly = banks.stream().mapToDouble(bank -> bank.type().yearlyMaintenanceCost()).sum();
        for (int level = 0; level < LEVELS.size(); level++) {
            Arrays.fill(sweep.bankMvar, 0);
            for (Placed bank : banks) {
                sweep.bankMvar[bank.bus()] = (bank.on() >> level & 1) * bank.type().sizeKvar() / 1000;
            }
            double hourly = 0.1 * sweep.solve(LEVELS.get(level));
            for (int bus = 1; bus < feeder.buses; bus++) {
                hourly += feeder.loadMw[bus] > 0 ? 1000 * sweep.outsidePu(bus) : 0;
            }
            yearly += 365 * LEVELS.get(level).hours() * hourly;
        }
        return new Score(Double.isNaN(yearly) ? Double.POSITIVE_INFINITY : investment(banks) + ANNUITY * yearly, 0);
    }

    @Override
    public Entry<List<Placed>> runPlugin() {
        CapacitorAllocationResult result = CapacitorAllocation.run(feeder.toNetwork(), parameters);
        return new Entry<>(result.best().banks().stream().map(bank -> new Placed(SeededFeeder.numberOf(bank.busId()), Iterables.find(TYPES, type -> type.id().equals(bank.type())),
            IntStream.range(0, LEVELS.size()).filter(level -> bank.on().contains(LEVELS.get(level).name())).map(level -> 1 << level).sum())).toList(), result);
    }

    private static double investment(List<Placed> banks) {
        return banks.stream().mapToDouble(bank -> bank.type().purchaseCost() + bank.type().installationCost()).sum();
    }

    /** It has one bit for each level at which it is on. */
    record Placed(int bus, BankType type, int on) { }
}
