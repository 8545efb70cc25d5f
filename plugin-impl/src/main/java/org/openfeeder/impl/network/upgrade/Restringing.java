// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.upgrade;

import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.PiModel;
import org.openfeeder.impl.network.model.Rating;
import org.openfeeder.impl.network.phase.PhaseData;
import org.openfeeder.impl.network.phase.PhaseLine;
import org.openfeeder.upgrade.LineType;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A line with new conductors on its old route. Its charging, its neutral and the coupling of its phases stay. */
public record Restringing(LineType type, double km) {

    /** What the return through neutral and earth adds to a lone conductor: about the mutual impedance of the IEEE test feeders' overhead lines. */
    private static final Complex RETURN_OHMS_PER_KM = new Complex(0.1, 0.3);

    /** Three for a balanced line, which has no phase data. */
    public static int phasesOf(@Nullable PhaseData data) {
        return data == null ? 3 : data.lines().stream().mapToInt(line -> phaseConductors(line).length).sum();
    }

    /** Of the balanced line that stands for it. */
    public Complex ohms(@Nullable PhaseData data) {
        boolean lone = data != null && data.lines().getFirst().nodes1().length == 1;
        return ownOhms().add(RETURN_OHMS_PER_KM.multiply(lone ? km : 0)).multiply(3.0 / phasesOf(data));
    }

    /** Likewise. */
    public double amperes(@Nullable PhaseData data) {
        return type.maxCurrentA() * phasesOf(data) / 3;
    }

    public PhaseData applyTo(PhaseData data) {
        Complex ohms = ohms(data);
        return PhaseData.ofLine(data.lines().stream().map(this::applyTo).toList(), new PhaseData.Equivalent(ohms.getReal(), ohms.getImaginary(), 0, 0), data.protection());
    }

    /** Takes the nominal voltage of its side 2. */
    public FeederBranch applyTo(FeederBranch line, @Nullable PhaseData data, double kv) {
        Complex pu = ohms(data).divide(kv * kv);
        PiModel old = line.pi();
        Rating rating = Rating.ofAmperes(amperes(data));
        return line.withEnds(line.from().withRating(rating), line.to().withRating(rating))
            .with(new PiModel(pu.getReal(), pu.getImaginary(), old.g1(), old.b1(), old.g2(), old.b2(), old.ratio(), old.angle()), null);
    }

    private Complex ownOhms() {
        return new Complex(type.rOhmPerKm() * km, type.xOhmPerKm() * km);
    }

    private PhaseLine applyTo(PhaseLine line) {
        return new PhaseLine(line.name(), line.nodes1(), line.nodes2(), withSelf(line, line.r(), Complex::getReal), withSelf(line, line.x(), Complex::getImaginary), line.b(), false);
    }

    /** The positive-sequence impedance is the self impedance less the mutual one. */
    private double[] withSelf(PhaseLine line, double[] matrix, ToDoubleFunction<Complex> part) {
        int size = line.nodes1().length;
        int[] phases = phaseConductors(line);
        int[] beside = phases.length > 1 ? phases : IntStream.range(0, size).toArray();
        double mutual = Arrays.stream(phases).flatMap(own -> Arrays.stream(beside).filter(other -> other != own).map(other -> own * size + other)).mapToDouble(at -> matrix[at])
            .average().orElse(km * part.applyAsDouble(RETURN_OHMS_PER_KM));
        double[] changed = matrix.clone();
        Arrays.stream(phases).forEach(own -> changed[own * size + own] = part.applyAsDouble(ownOhms()) + mutual);
        return changed;
    }

    private static int[] phaseConductors(PhaseLine line) {
        return IntStream.range(0, line.nodes1().length).filter(k -> line.nodes1()[k] >= 1 && line.nodes1()[k] <= 3).toArray();
    }
}
