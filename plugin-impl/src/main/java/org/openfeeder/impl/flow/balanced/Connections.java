// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.balanced;

import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Sets;
import com.google.common.primitives.Ints;
import org.apache.commons.math3.complex.Complex;
import org.openfeeder.impl.flow.NewPlant;
import org.openfeeder.impl.flow.StepModel;
import org.openfeeder.impl.network.model.Drive;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederGenerator;
import org.openfeeder.impl.network.model.FeederLoad;
import org.openfeeder.impl.network.model.Powers;
import org.openfeeder.impl.network.model.Steps;
import org.openfeeder.impl.network.phase.LoadLaw;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Which bus each of a circuit's loads and generators is on, and so what they demand of it. */
final class Connections {

    private final Feeder feeder;
    private final int busCount;
    private final List<VoltageHolder> holders;
    private final int[] loads;
    private final int[] loadBus;
    private final int[] generators;
    private final int[] generatorBus;

    Connections(CircuitBuilder parts, int busCount, List<VoltageHolder> holders) {
        this.busCount = busCount;
        this.holders = holders;
        feeder = parts.feeder;
        loads = Ints.toArray(parts.loads);
        generators = Ints.toArray(parts.generators);
        loadBus = Arrays.stream(loads).map(load -> parts.bus(parts.feeder.loads().get(load).node())).toArray();
        generatorBus = Arrays.stream(generators).map(generator -> parts.bus(parts.feeder.generators().get(generator).node())).toArray();
    }

    /** Adds the loads and generators of some buses to another circuit. */
    void copyTo(CircuitBuilder other, IntPredicate buses) {
        IntStream.range(0, loads.length).filter(i -> buses.test(loadBus[i])).forEach(i -> other.addLoad(loads[i]));
        IntStream.range(0, generators.length).filter(i -> buses.test(generatorBus[i])).forEach(i -> other.addGenerator(generators[i]));
    }

    Demand demand(Powers powers) {
        Demand demand = new Demand(busCount, holders.size());
        for (int i = 0; i < loads.length; i++) {
            FeederLoad load = feeder.loads().get(loads[i]);
            for (FeederLoad.Term term : load.activeTerms()) {
                demand.add(loadBus[i], term.exponent(), term.share() * powers.loadMw(loads[i]), 0);
            }
            for (FeederLoad.Term term : load.reactiveTerms()) {
                demand.add(loadBus[i], term.exponent(), 0, term.share() * powers.loadMvar(loads[i]));
            }
        }
        for (int i = 0; i < generators.length; i++) {
            demand.add(generatorBus[i], 0, -powers.generationMw(generators[i]), isHolding(generators[i]) ? 0 : -powers.generationMvar(generators[i]));
        }
        for (int h = 0; h < holders.size(); h++) {
            for (int generator : holders.get(h).generators()) {
                FeederGenerator.VoltageControl control = Objects.requireNonNull(feeder.generators().get(generator).control());
                demand.minMvar[h] += control.minMvar().applyAsDouble(powers.generationMw(generator));
                demand.maxMvar[h] += control.maxMvar().applyAsDouble(powers.generationMw(generator));
            }
        }
        return demand;
    }

    /** The same over all steps: one draw for each bus and exponent. */
    List<StepModel.Draw> draws(Steps.Drives drives, List<NewPlant> plants, int[] siteBus) {
        ListMultimap<Place, Drive> active = LinkedListMultimap.create();
        ListMultimap<Place, Drive> reactive = LinkedListMultimap.create();
        for (int i = 0; i < loads.length; i++) {
            FeederLoad load = feeder.loads().get(loads[i]);
            for (FeederLoad.Term term : load.activeTerms()) {
                active.put(new Place(loadBus[i], term.exponent()), drives.loadMw().get(loads[i]).times(term.share()));
            }
            for (FeederLoad.Term term : load.reactiveTerms()) {
                reactive.put(new Place(loadBus[i], term.exponent()), drives.loadMvar().get(loads[i]).times(term.share()));
            }
        }
        for (int i = 0; i < generators.length; i++) {
            active.put(new Place(generatorBus[i], 0), drives.generationMw().get(generators[i]).times(-1));
            reactive.put(new Place(generatorBus[i], 0), drives.generationMvar().get(generators[i]).times(isHolding(generators[i]) ? 0 : -1));
        }
        for (NewPlant plant : plants) {
            active.put(new Place(siteBus[plant.site()], 0), plant.drive(drives).times(-plant.mw()));
            reactive.put(new Place(siteBus[plant.site()], 0), plant.drive(drives).times(-plant.mvar()));
        }
        return Sets.union(active.keySet(), reactive.keySet()).stream().map(place -> new StepModel.Draw(place.bus(), StepModel.GROUND, 1, place.law(),
            Drive.merged(active.get(place)), Drive.merged(reactive.get(place)), Complex.ZERO)).toList();
    }

    private boolean isHolding(int generator) {
        return feeder.generators().get(generator).control() != null;
    }

    private record Place(int bus, double exponent) {

        LoadLaw law() {
            return new LoadLaw(exponent, exponent, exponent, 0, 0, LoadLaw.NO_MAX_PU);
        }
    }
}
