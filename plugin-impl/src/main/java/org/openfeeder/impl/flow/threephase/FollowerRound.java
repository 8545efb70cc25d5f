// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.threephase;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.network.model.Powers;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds the powers at which all of a circuit's {@link VoltageFollower}s agree with their voltages. For one thread. */
final class FollowerRound {

    private static final int MAX_ROUNDS = 300;
    /** After so many, mixing has not helped, and plain steps are sure to get there. */
    private static final int MIXED_ROUNDS = 60;

    private final PhaseCircuit circuit;
    private final List<VoltageFollower> followers;
    private final Injections injections;
    /** By generator: its legs' places among the injections. */
    private final ListMultimap<Integer, Integer> places = ArrayListMultimap.create();
    /** Each follower's active and reactive power, in its own unit; empty before there are any. */
    private RealVector outputs = new ArrayRealVector();

    FollowerRound(PhaseCircuit circuit, Injections injections) {
        this.circuit = circuit;
        this.injections = injections;
        followers = circuit.followers;
    }

    /** The next solution starts from the plants' own powers. */
    void forget() {
        outputs = new ArrayRealVector();
    }

    void clearPlaces() {
        places.clear();
    }

    void notePlace(int generator, int place) {
        if (!followers.isEmpty()) {
            places.put(generator, place);
        }
    }

    /** {@code flow} solves the circuit at the present injections, and gives null if it cannot. */
    boolean settle(Powers powers, double tolerancePu, double[] factors, Supplier<double @Nullable []> flow) {
        if (followers.isEmpty()) {
            return flow.get() != null;
        }
        if (outputs.getDimension() == 0) {
            outputs = inUnits(f -> new Complex(powers.generationMw(followers.get(f).generator()), 0));
        }
        Anderson mixing = new Anderson();
        double[] reachPu = new double[0];
        for (int round = 0; round < MAX_ROUNDS; round++) {
            inject();
            double[] voltage = flow.get();
            if (voltage == null) {
                break;
            }
            double[] reach = round == 0 ? reaches(voltage, factors) : reachPu;
            reachPu = reach;
            RealVector stepped = inUnits(f -> followers.get(f).next(output(f), voltage, powers, reach[f]));
            if (stepped.getLInfDistance(outputs) < 100 * tolerancePu) {
                return true;
            }
            outputs = round < MIXED_ROUNDS ? mixing.next(outputs, stepped) : stepped;
        }
        forget();
        return false;
    }

    private void inject() {
        for (int f = 0; f < followers.size(); f++) {
            Complex output = output(f);
            places.get(followers.get(f).generator()).forEach(place -> injections.set(place, -output.getReal(), -output.getImaginary()));
        }
    }

    private Complex output(int follower) {
        return new Complex(outputs.getEntry(2 * follower), outputs.getEntry(2 * follower + 1)).multiply(followers.get(follower).mva());
    }

    private RealVector inUnits(IntFunction<Complex> mva) {
        return new ArrayRealVector(IntStream.range(0, followers.size()).mapToObj(f -> mva.apply(f).divide(followers.get(f).mva()))
                .flatMapToDouble(power -> DoubleStream.of(power.getReal(), power.getImaginary())).toArray());
    }

    /** By follower: how far its voltage moves when each one's power changes by its unit. */
    private double[] reaches(double[] voltage, double[] factors) {
        double[] change = new double[voltage.length];
        for (VoltageFollower follower : followers) {
            follower.legs().forEach(leg -> Injections.addPower(change, leg.from(), leg.to(), 1e6 * follower.mva() * leg.share(), voltage));
        }
        circuit.matrix.solve(factors, change);
        return followers.stream().mapToDouble(follower -> follower.legs().stream().mapToDouble(leg -> Phasors.across(change, leg.from(), leg.to()).abs() / leg.volts()).max().orElseThrow())
                .toArray();
    }
}
