// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.threephase;

import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederGenerator;
import org.openfeeder.impl.network.model.Powers;
import org.openfeeder.impl.network.phase.Inverter;
import org.openfeeder.impl.network.phase.PhaseData;
import org.openfeeder.impl.network.phase.TapControl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A generator whose output depends on its own voltage: it holds that voltage, or its inverter follows curves.
 *
 * @param generator its index in the feeder
 * @param targetPu of its legs' rated voltage; 0 for an inverter
 */
record VoltageFollower(int generator, List<Leg> legs, @Nullable Inverter inverter, FeederGenerator.@Nullable VoltageControl control, double targetPu) {

    static List<VoltageFollower> allOf(Feeder feeder, Leg[] legs) {
        List<VoltageFollower> followers = new ArrayList<>();
        Arrays.stream(legs).filter(leg -> leg.kind() == Leg.Kind.GENERATOR).collect(Collectors.groupingBy(Leg::index, TreeMap::new, Collectors.toList())).forEach((index, own) -> {
            FeederGenerator generator = feeder.generators().get(index);
            PhaseData data = feeder.phases().get(generator.id());
            if (generator.control() != null) {
                double kv = feeder.nodes().get(generator.node()).nominalKv();
                double ratedKv = data == null || data.injection() == null ? kv : data.injection().lineKv(kv);
                followers.add(new VoltageFollower(index, own, null, generator.control(), generator.control().targetPu() * kv / ratedKv));
            } else if (data != null && data.inverter() != null) {
                followers.add(new VoltageFollower(index, own, data.inverter(), null, 0));
            }
        });
        return followers;
    }

    /** The unit in which its power is iterated. */
    double mva() {
        return inverter == null ? 1 : inverter.mva();
    }

    double voltagePu(double[] voltage) {
        return Phasors.measure(inverter == null ? TapControl.MEAN : inverter.phase(), legs.size(), k -> Phasors.across(voltage, legs.get(k).from(), legs.get(k).to()).abs())
                / legs.getFirst().volts();
    }

    /**
     * A step from its present MW and Mvar towards those that its voltage asks for, short enough not to overshoot.
     *
     * @param reachPu how far its voltage moves when every follower's power changes by its own unit
     */
    Complex next(Complex present, double[] voltage, Powers powers, double reachPu) {
        double mw = powers.generationMw(generator);
        if (inverter != null) {
            Complex wanted = inverter.output(voltagePu(voltage), mw, powers.generationMvar(generator));
            return present.add(wanted.subtract(present).divide(1 + inverter.steepestSlope() * reachPu));
        }
        FeederGenerator.VoltageControl limits = Objects.requireNonNull(control);
        double mvar = present.getImaginary() + (targetPu - voltagePu(voltage)) / reachPu;
        return new Complex(mw, Math.max(limits.minMvar().applyAsDouble(mw), Math.min(mvar, limits.maxMvar().applyAsDouble(mw))));
    }
}
