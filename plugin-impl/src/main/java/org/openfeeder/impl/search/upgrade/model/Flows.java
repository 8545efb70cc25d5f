// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.model;

import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.network.graph.SupplyTree;
import org.openfeeder.impl.network.limits.VoltagePoint;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.TapTable;
import org.openfeeder.impl.network.phase.PhaseData;
import org.openfeeder.impl.network.phase.PhaseTransformer;
import org.openfeeder.impl.network.phase.TapControl;
import org.openfeeder.impl.search.upgrade.rating.Solved;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A solved design on its supply tree, at one level: what reaches each bus, and which regulator holds its voltage. */
final class Flows {

    static final int PHASES = 3;

    final double[] voltagePu;
    /** By bus and phase; NaN for one that it lacks. */
    final double[][] phasePu;
    /** By bus: the MW and Mvar that reach it. */
    final Complex[] power;
    /** By bus and phase: three times that phase's power, or what stands for it, so that an impedance turns it into a drop. */
    final Complex[][] phasePower;
    /** By bus, in pu: what a resistance turns into losses. */
    final double[] currentSquared;
    /** By phase and bus: the depth of the last bus on its way whose voltage a regulator holds. */
    final int[][] heldDepth;
    private final Feeder feeder;
    private final SupplyTree tree;
    private final boolean regulators;
    private final Map<String, @Nullable Complex[]> powers = new HashMap<>();
    private final Map<String, Integer> positions = new HashMap<>();

    Flows(Solved solved, SupplyTree tree, int level) {
        this.tree = tree;
        feeder = solved.grid().feeder();
        regulators = solved.grid().rules().regulators();
        int size = feeder.nodes().size();
        voltagePu = new double[size];
        phasePu = new double[size][];
        power = new Complex[size];
        phasePower = new Complex[size][];
        currentSquared = new double[size];
        heldDepth = new int[PHASES][size];
        Arrays.stream(tree.order()).forEach(bus -> phasePu[bus] = new double[] {Double.NaN, Double.NaN, Double.NaN});
        solved.parts().stream().filter(state -> state.level() == level).forEach(this::read);
        Arrays.stream(tree.order()).forEach(this::follow);
    }

    static int phaseOf(VoltagePoint point) {
        return point.phase().isEmpty() ? 0 : Integer.parseInt(point.phase()) - 1;
    }

    /** Those, from 0, in which power enters a branch. */
    int[] phasesOf(FeederBranch branch) {
        @Nullable Complex[] own = powersOf(branch);
        return IntStream.range(0, own.length).filter(phase -> own[phase] != null).toArray();
    }

    /** Of the branch alone, as {@link #currentSquared}. */
    double currentSquaredOf(FeederBranch branch) {
        double pu = Math.max(0.5, voltagePu[tree.bus(branch.from().node())]);
        return phasesOf(branch).length * sizesOf(branch).map(mva -> mva * mva).sum() / (pu * pu);
    }

    /** What a balanced branch would carry with the current of this one's most loaded phase, as MVA at nominal voltage. */
    double peakMva(FeederBranch branch) {
        return phasesOf(branch).length * sizesOf(branch).max().orElse(0) / Math.max(0.5, voltagePu[tree.bus(branch.from().node())]);
    }

    int positionOr(String controlId, int otherwise) {
        return positions.getOrDefault(controlId, otherwise);
    }

    /** By phase: a tap changer's position; null for a phase that it does not act on. */
    @Nullable Integer[] tapsOf(FeederBranch branch) {
        TapTable taps = Objects.requireNonNull(branch.taps());
        PhaseData data = feeder.phases().get(branch.id());
        @Nullable Integer[] byPhase = new Integer[PHASES];
        if (data == null) {
            byPhase[0] = positionOr(branch.windingId(), taps.position());
            return byPhase;
        }
        for (PhaseTransformer unit : data.transformers()) {
            for (TapControl control : unit.controls()) {
                int position = Math.clamp(positionOr(unit.tapId(control.tapWinding()), taps.position()), taps.lowPosition(), taps.highPosition());
                Arrays.stream(unit.windings().get(control.watchedWinding()).from()).filter(node -> node >= 1 && node <= PHASES).forEach(node -> byPhase[node - 1] = position);
            }
        }
        return byPhase;
    }

    private @Nullable Complex[] powersOf(FeederBranch branch) {
        return powers.getOrDefault(branch.windingId(), new Complex[0]);
    }

    private DoubleStream sizesOf(FeederBranch branch) {
        return Arrays.stream(powersOf(branch)).filter(Objects::nonNull).mapToDouble(Complex::abs);
    }

    private void read(Solved.PartState state) {
        Part part = state.part();
        powers.putAll(state.powers());
        int[] moved = state.reading().positions();
        IntStream.range(0, moved.length).forEach(control -> positions.put(part.controls().get(control).id(), moved[control]));
        for (int i = 0; i < part.points().size(); i++) {
            VoltagePoint point = part.points().get(i);
            phasePu[tree.bus(part.sites().get(point.site()).node())][phaseOf(point)] = state.reading().voltagePu()[i];
        }
    }

    private void follow(int bus) {
        int parent = tree.parent(bus);
        voltagePu[bus] = Arrays.stream(phasePu[bus]).filter(pu -> pu > 0).average().orElse(parent < 0 ? 1 : voltagePu[parent]);
        Complex[] byPhase = {Complex.ZERO, Complex.ZERO, Complex.ZERO};
        BitSet live = new BitSet();
        IntStream.range(0, PHASES).forEach(phase -> heldDepth[phase][bus] = parent < 0 ? 0 : heldDepth[phase][parent]);
        for (int index : tree.feeding(bus)) {
            FeederBranch branch = feeder.branches().get(index);
            int direction = tree.bus(branch.to().node()) == bus ? 1 : -1;
            for (int phase : phasesOf(branch)) {
                byPhase[phase] = byPhase[phase].add(Objects.requireNonNull(powersOf(branch)[phase]).multiply(direction));
                live.set(phase);
            }
            noteHold(branch, bus);
        }
        int count = live.cardinality();
        power[bus] = byPhase[0].add(byPhase[1]).add(byPhase[2]);
        phasePower[bus] = IntStream.range(0, PHASES).mapToObj(phase -> live.get(phase) ? byPhase[phase].multiply(count) : power[bus]).toArray(Complex[]::new);
        currentSquared[bus] = count * Arrays.stream(byPhase).mapToDouble(own -> own.abs() * own.abs()).sum() / Math.pow(voltagePu[parent < 0 ? bus : parent], 2);
    }

    /** One at the end of its range holds nothing. */
    private void noteHold(FeederBranch branch, int bus) {
        TapTable taps = branch.taps();
        if (regulators && taps != null && taps.regulation() != null && taps.regulation().enabled()) {
            @Nullable Integer[] byPhase = tapsOf(branch);
            for (int phase = 0; phase < PHASES; phase++) {
                Integer position = byPhase[phase];
                if (position != null && position > taps.lowPosition() && position < taps.highPosition()) {
                    heldDepth[phase][bus] = tree.depth(bus);
                }
            }
        }
    }
}
