// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.upgrade;

import com.google.common.primitives.Ints;
import org.apache.commons.math3.complex.Complex;
import org.openfeeder.impl.network.model.BranchEnd;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.PiModel;
import org.openfeeder.impl.network.model.Rating;
import org.openfeeder.impl.network.model.Regulation;
import org.openfeeder.impl.network.model.TapTable;
import org.openfeeder.impl.network.phase.PhaseData;
import org.openfeeder.impl.network.phase.PhaseTransformer;
import org.openfeeder.impl.network.phase.TapControl;
import org.openfeeder.upgrade.RegulatorType;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A new step regulator, from its side 1 to the side 2 that it regulates.
 *
 * @param phases those of its line, each with a unit in wye; empty in a balanced network
 */
public record LineRegulator(String id, RegulatorType type, double kv, List<Integer> phases, double targetPu) {

    public static final int STEPS_EACH_WAY = 16;
    /** On the power that it can pass. An autotransformer transforms only a tenth of that. */
    private static final Complex IMPEDANCE_PU = new Complex(0.001, 0.004);
    /** More than two steps, so that it does not hunt. */
    private static final double BAND_STEPS = 2.4;
    /** After a substation's tap changer. */
    private static final double DELAY_SECONDS = 60;
    private static final double RELAY_VOLTS = 120;
    private static final double ANTI_FLOAT = 1e-6;

    /** Those that a regulator at one end of a line would have; empty if it is more than plain phase conductors. */
    public static List<Integer> phasesAt(PhaseData line, int side) {
        int[] nodes = side == 1 ? line.lines().getFirst().nodes1() : line.lines().getFirst().nodes2();
        return line.lines().size() == 1 && Arrays.stream(nodes).allMatch(node -> node >= 1 && node <= 3) ? Ints.asList(nodes) : List.of();
    }

    public double ratioAt(int position) {
        return 1 + position * step();
    }

    public double deadbandPu() {
        return BAND_STEPS * step();
    }

    /** Of the balanced transformer that stands for it. */
    public double amperes() {
        return type.maxCurrentA() * (phases.isEmpty() ? 1 : phases.size() / 3.0);
    }

    public double mva() {
        return Math.sqrt(3) * kv * amperes() / 1000;
    }

    public Complex ohms() {
        return IMPEDANCE_PU.multiply(kv * kv / mva());
    }

    public FeederBranch between(int fromNode, int toNode) {
        Complex pu = IMPEDANCE_PU.divide(mva());
        List<PiModel> steps = IntStream.rangeClosed(-STEPS_EACH_WAY, STEPS_EACH_WAY).mapToObj(at -> new PiModel(pu.getReal(), pu.getImaginary(), 0, 0, 0, 0, ratioAt(at), 0)).toList();
        TapTable taps = new TapTable(-STEPS_EACH_WAY, 0, steps, true, new Regulation(toNode, targetPu, deadbandPu(), true));
        return new FeederBranch(id, FeederBranch.Kind.TRANSFORMER, 0, new BranchEnd(fromNode, true, Rating.ofAmperes(amperes())), BranchEnd.unlimited(toNode), taps.at(0), taps, 0);
    }

    public Optional<PhaseData> phaseData() {
        return phases.isEmpty() ? Optional.empty()
            : Optional.of(PhaseData.ofBranch(List.of(), phases.stream().map(this::unit).toList(), new PhaseData.Equivalent(ohms().getReal(), ohms().getImaginary(), 0, targetPu)));
    }

    private double step() {
        return type.rangePercent() / 100 / STEPS_EACH_WAY;
    }

    private PhaseTransformer unit(int phase) {
        double volts = 1000 * kv / Math.sqrt(3);
        List<PhaseTransformer.Winding> windings = IntStream.of(1, 2).mapToObj(side -> new PhaseTransformer.Winding(side, new int[] {phase}, new int[1], volts,
            IMPEDANCE_PU.getReal() / 2, 1, ratioAt(-STEPS_EACH_WAY), ratioAt(STEPS_EACH_WAY), 2 * STEPS_EACH_WAY, new double[0])).toList();
        String name = id + "_" + phase;
        TapControl control = new TapControl(1, 1, 0, targetPu * volts, deadbandPu() * volts, 0, 0, 0, STEPS_EACH_WAY, DELAY_SECONDS, volts / RELAY_VOLTS, null, "RegControl." + name);
        return new PhaseTransformer("Transformer." + name, volts * type.maxCurrentA(), windings, new double[] {IMPEDANCE_PU.getImaginary()}, 0, 0, ANTI_FLOAT, List.of(control));
    }
}
