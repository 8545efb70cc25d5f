// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.itests.benchmark.annealing;

import org.openfeeder.LoadLevel;
import org.openfeeder.dg.DgSiting;
import org.openfeeder.dg.DgSitingParameters;
import org.openfeeder.dg.DgSitingResult;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;

/** Two to five generators of any size and power factor at three levels. Some feeders have a cap on the total, and some a price on voltages. */
final class GeneratorContest implements Contest<List<GeneratorContest.Unit>> {
    private static final List<LoadLevel> LEVELS = List.of(Contests.level("peak", 4, 1, 0.6), Contests.level("day", 12, 0.65, 1), Contests.level("night", 8, 0.35, 0.7));

    private final SeededFeeder feeder;
    private final CurrentSweep sweep;
    private final double loadMw;
    private final DgSitingParameters parameters;

    GeneratorContest(int seed, int buses) {
        Random random = Contests.random(seed);
        feeder = new SeededFeeder(random, buses, 0, random.nextDouble(0.03, 0.09));
        sweep = new CurrentSweep(feeder);
        loadMw = Arrays.stream(feeder.loadMw).sum();
        parameters = DgSitingParameters.builder().loadLevels(LEVELS).minVoltagePu(SeededFeeder.LOW_PU).maxVoltagePu(SeededFeeder.HIGH_PU).maxUnits(2 + seed % 4)
            .maxTotalKva(random.nextBoolean() ? Double.valueOf(1000 * loadMw * random.nextDouble(0.2, 0.6)) : null).voltageWeightKwPerPu(seed % 3 == 0 ? 100 : 0).build();
    }

    @Override
    public List<Unit> start() {
        return List.of();
    }

    @Override
    public List<Unit> move(List<Unit> units, Random random) {
        List<Unit> next = new ArrayList<>(units);
        double step = loadMw * Math.pow(10, -random.nextDouble(0.7, 3));
        if (units.size() < parameters.maxUnits()) {
            next.add(new Unit(random.nextInt(1, feeder.buses), step, step / 2));
        } else {
            Unit old = next.remove(random.nextInt(units.size()));
            double mw = step * random.nextGaussian();
            double mvar = step * random.nextGaussian();
            if (random.nextBoolean()) {
                Unit other = next.remove(random.nextInt(next.size()));
                next.add(other.changed(other.bus(), -mw, -mvar));
            }
            next.add(old.changed(random.nextBoolean() ? old.bus() : Contest.near(feeder, old.bus(), random), mw, mvar));
        }
        double share = Math.min(1, Objects.requireNonNullElse(parameters.maxTotalKva(), 1e9) / 1000 / next.stream().mapToDouble(unit -> Math.hypot(unit.mw(), unit.mvar())).sum());
        boolean apart = next.stream().map(Unit::bus).distinct().count() == next.size();
        return apart ? next.stream().map(unit -> new Unit(unit.bus(), share * unit.mw(), share * unit.mvar())).toList() : move(units, random);
    }

    @Override
    public Score score(List<Unit> units) {
        Arrays.fill(sweep.addedMw, 0);
        Arrays.fill(sweep.addedMvar, 0);
        for (Unit unit : units) {
            sweep.addedMw[unit.bus()] = unit.mw();
            sweep.addedMvar[unit.bus()] = unit.mvar();
        }
        double cost = 0;
        double violation = 0;
        for (LoadLevel level : LEVELS) {
            double own = sweep.solve(level);
            if (Double.isInfinite(own)) {
                return new Score(own, 0);
            }
            for (int bus = 1; bus < feeder.buses; bus++) {
                own += parameters.voltageWeightKwPerPu() * Math.abs(sweep.voltagePu(bus) - 1);
            }
            cost += level.hours() / 24 * own;
            violation += sweep.violation();
        }
        return new Score(cost, violation);
    }

    @Override
    public Entry<List<Unit>> runPlugin() {
        DgSitingResult result = DgSiting.run(feeder.toNetwork(), parameters);
        return new Entry<>(result.best().units().stream().map(unit -> new Unit(SeededFeeder.numberOf(unit.busId()), unit.pKw() / 1000, unit.qKvar() / 1000)).toList(), result);
    }

    record Unit(int bus, double mw, double mvar) {
        Unit changed(int newBus, double moreMw, double moreMvar) {
            return new Unit(newBus, Math.max(0, mw + moreMw), mvar + moreMvar);
        }
    }
}
