// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import com.powsybl.iidm.network.Branch;
import com.powsybl.iidm.network.BranchAdder;
import com.powsybl.iidm.network.Line;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.RatioTapChanger;
import com.powsybl.iidm.network.RatioTapChangerAdder;
import com.powsybl.iidm.network.Substation;
import com.powsybl.iidm.network.ThreeWindingsTransformerAdder;
import com.powsybl.iidm.network.TwoSides;
import com.powsybl.iidm.network.TwoWindingsTransformer;
import org.apache.commons.math3.complex.Complex;
import org.openfeeder.impl.network.phase.PhaseData;
import org.openfeeder.impl.network.phase.PhaseLine;
import org.openfeeder.impl.network.phase.PhaseTransformer;
import org.openfeeder.impl.network.phase.Protection;
import org.openfeeder.impl.network.phase.TapControl;
import org.openfeeder.impl.network.read.AssetReader;
import org.openfeeder.impl.network.read.PhaseExtension;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Writes the units between two buses as one IIDM branch: the balanced branch that has their losses and voltage drop when they share their power evenly. */
final class BranchWriter {
    private final Network network;
    private final Buses buses;
    private final Map<Element, Protection> protection;

    BranchWriter(Network network, Buses buses, Map<Element, Protection> protection) {
        this.network = network;
        this.buses = buses;
        this.protection = protection;
    }

    void write(List<Unit> units) {
        List<PhaseLine> lines = units.stream().map(Unit::line).filter(Objects::nonNull).toList();
        List<PhaseTransformer> transformers = units.stream().map(Unit::transformer).filter(Objects::nonNull).toList();
        Unit first = units.stream().filter(unit -> unit.transformer() != null).findFirst().orElse(units.getFirst());
        if (first.buses().size() == 3) {
            writeThreeWindings(first, transformers.getFirst());
            return;
        }
        Branch<?> branch = transformers.isEmpty() ? writeLine(units, lines) : writeTransformer(first, lines, transformers);
        units.stream().map(unit -> unit.element().id()).filter(id -> !id.equals(branch.getId())).forEach(branch::addAlias);
        double amperes = units.stream().mapToDouble(Unit::amperes).filter(rating -> rating > 0).min().orElse(0) * units.stream().mapToInt(Unit::phases).sum() / 3;
        if (amperes > 0) {
            branch.getOrCreateSelectedOperationalLimitsGroup1().newCurrentLimits().setPermanentLimit(amperes).add();
        }
        if (amperes > 0 && transformers.isEmpty()) {
            branch.getOrCreateSelectedOperationalLimitsGroup2().newCurrentLimits().setPermanentLimit(amperes).add();
        }
    }

    private Line writeLine(List<Unit> units, List<PhaseLine> lines) {
        Unit first = units.getFirst();
        // Where no conductor is on a phase, as in a neutral's own line, they all stand in for one.
        boolean hasPhases = units.stream().anyMatch(unit -> unit.phases() > 0);
        Complex admittance = Complex.ZERO;
        double susceptance = 0;
        for (PhaseLine line : lines) {
            int[] phases = IntStream.range(0, line.nodes1().length).filter(k -> !hasPhases || line.nodes1()[k] >= 1 && line.nodes1()[k] <= 3).toArray();
            double coupling = buses.isSplitPhase(first.buses().getFirst()) ? -1 : -0.5;
            ToDoubleFunction<double[]> balanced = matrix -> Arrays.stream(phases).mapToDouble(i -> Arrays.stream(phases)
                .mapToDouble(j -> matrix[i * line.nodes1().length + j] * (i == j ? 1 : coupling)).sum()).sum();
            if (phases.length > 0) {
                admittance = admittance.add(new Complex(balanced.applyAsDouble(line.r()), balanced.applyAsDouble(line.x())).multiply(3.0 / phases.length / phases.length).reciprocal());
                susceptance += balanced.applyAsDouble(line.b()) / 3;
            }
        }
        if (admittance.isInfinite() || admittance.isNaN() || admittance.abs() == 0) {
            throw first.element().error("has no positive-sequence impedance");
        }
        Complex z = admittance.reciprocal();
        Line line = ends(network.newLine(), first).setR(z.getReal()).setX(z.getImaginary()).setB1(susceptance / 2).setB2(susceptance / 2).add();
        PhaseExtension.attach(line, PhaseData.ofLine(lines, new PhaseData.Equivalent(line.getR(), line.getX(), 0, 0),
                units.stream().map(unit -> protection.get(unit.element())).filter(Objects::nonNull).min(Comparator.comparingDouble(Protection::amperes)).orElse(null)));
        if (first.km() > 0) {
            line.setProperty(AssetReader.LENGTH_PROPERTY, Double.toString(first.km()));
        }
        return line;
    }

    private TwoWindingsTransformer writeTransformer(Unit first, List<PhaseLine> lines, List<PhaseTransformer> units) {
        PhaseTransformer model = units.getFirst();
        double mva = units.stream().mapToDouble(PhaseTransformer::va).sum() / 1e6;
        double kv2 = Buses.windingAt(model, 2).ratedKv();
        Complex z = units.stream().map(unit -> impedancePu(unit).divide(unit.va() / 1e6).reciprocal()).reduce(Complex.ZERO, Complex::add).reciprocal().multiply(kv2 * kv2);
        TapControl control = model.controls().stream().findFirst().orElse(null);
        int tappedSide = control == null ? 0 : model.windings().get(control.tapWinding()).side();
        IntToDoubleFunction tap = side -> units.stream().mapToDouble(unit -> Buses.windingAt(unit, side).tap()).average().orElseThrow();
        double fixed2 = tappedSide == 2 ? 1 : tap.applyAsDouble(2);
        TwoWindingsTransformer transformer = ends(substation(first).newTwoWindingsTransformer(), first).setRatedS(mva)
            .setRatedU1(Buses.windingAt(model, 1).ratedKv() * (tappedSide == 1 ? 1 : tap.applyAsDouble(1))).setRatedU2(kv2 * fixed2)
            .setR(z.getReal() * fixed2 * fixed2).setX(z.getImaginary() * fixed2 * fixed2).setG(model.noLoadLoss() * mva / kv2 / kv2).setB(-model.magnetising() * mva / kv2 / kv2).add();
        RatioTapChanger changer = control == null ? null : writeTapChanger(transformer, first, units, control, tap.applyAsDouble(tappedSide));
        PhaseExtension.attach(transformer, PhaseData.ofBranch(lines, units, new PhaseData.Equivalent(transformer.getR(), transformer.getX(), changer == null ? 0 : changer.getTapPosition(),
            changer == null ? 0 : changer.getTargetV() / changer.getRegulationTerminal().getVoltageLevel().getNominalV())));
        return transformer;
    }

    /** IIDM has no line-drop compensation, so the target is raised by the drop at the load that the script gives. */
    private RatioTapChanger writeTapChanger(TwoWindingsTransformer transformer, Unit first, List<PhaseTransformer> units, TapControl control, double tap) {
        PhaseTransformer.Winding tapped = units.getFirst().windings().get(control.tapWinding());
        PhaseTransformer.Winding watched = units.getFirst().windings().get(control.watchedWinding());
        int low = -tapped.steps() / 2;
        Complex kva = buses.beyondKva(first.buses().get(watched.side() - 1)).divide(units.stream().mapToInt(PhaseTransformer::phases).sum());
        double drop = 1000 * (control.dropR() * kva.getReal() + control.dropX() * kva.getImaginary()) / control.targetVolts();
        double kvPerVolt = watched.kvPerVolt();
        RatioTapChangerAdder adder = transformer.newRatioTapChanger().setLowTapPosition(low).setTapPosition(Math.clamp(tapped.positionOf(tap), low, -low))
            .setLoadTapChangingCapabilities(true).setRegulating(units.stream().flatMap(unit -> unit.controls().stream()).anyMatch(own -> own.maxSteps() > 0))
            .setRegulationTerminal(transformer.getTerminal(watched.side() == 1 ? TwoSides.ONE : TwoSides.TWO)).setTargetDeadband(control.bandVolts() * kvPerVolt)
            .setTargetV(Math.max(control.targetVolts() + drop, control.targetVolts() / 2) * kvPerVolt);
        for (int position = low; position <= -low; position++) {
            double ratio = tapped.tapAt(position);
            double percent = tapped.side() == 2 ? 100 * (ratio * ratio - 1) : 0;
            adder.beginStep().setRho(tapped.side() == 2 ? ratio : 1 / ratio).setR(percent).setX(percent).endStep();
        }
        return adder.add();
    }

    private void writeThreeWindings(Unit unit, PhaseTransformer model) {
        if (model.windings().size() > 3) {
            throw unit.element().error("has more than three windings on three buses, which is not supported");
        }
        double kv0 = model.windings().getFirst().ratedKv();
        double ohms = kv0 * kv0 / (model.va() / 1e6);
        ThreeWindingsTransformerAdder adder = substation(unit).newThreeWindingsTransformer().setId(unit.element().id()).setRatedU0(kv0);
        for (int w = 0; w < 3; w++) {
            PhaseTransformer.Winding winding = model.windings().get(w);
            String bus = unit.buses().get(w);
            (w == 0 ? adder.newLeg1() : w == 1 ? adder.newLeg2() : adder.newLeg3()).setVoltageLevel(NetworkWriter.levelId(bus)).setConnectableBus(bus)
                .setBus(unit.connected().get(w) ? bus : null).setRatedS(w == 0 ? model.va() / 1e6 : Double.NaN).setRatedU(winding.ratedKv() * winding.tap())
                .setR(winding.resistance() * ohms).setX(starReactance(model, w) * ohms)
                .setG(w == 1 ? model.noLoadLoss() / ohms : 0).setB(w == 1 ? -model.magnetising() / ohms : 0).add();
        }
        PhaseExtension.attach(adder.add(), PhaseData.ofBranch(List.of(), List.of(model), null));
    }

    /** The halves of a centre-tapped winding work in parallel. */
    private static Complex impedancePu(PhaseTransformer unit) {
        List<PhaseTransformer.Winding> windings = unit.windings();
        if (windings.size() != 3 || windings.get(1).side() != windings.get(2).side()) {
            return new Complex(windings.get(0).resistance() + windings.get(1).resistance(), unit.reactance(0, 1));
        }
        IntFunction<Complex> star = w -> new Complex(windings.get(w).resistance(), starReactance(unit, w));
        return star.apply(0).add(star.apply(1).add(star.apply(2)).divide(4));
    }

    private static double starReactance(PhaseTransformer unit, int winding) {
        int next = (winding + 1) % 3;
        int last = (winding + 2) % 3;
        return (unit.reactance(winding, next) + unit.reactance(winding, last) - unit.reactance(next, last)) / 2;
    }

    private Substation substation(Unit unit) {
        return network.getVoltageLevel(NetworkWriter.levelId(unit.buses().getFirst())).getSubstation().orElseThrow();
    }

    private static <A extends BranchAdder<?, A>> A ends(A adder, Unit unit) {
        String from = unit.buses().get(0);
        String to = unit.buses().get(1);
        return adder.setId(unit.element().id()).setVoltageLevel1(NetworkWriter.levelId(from)).setConnectableBus1(from).setBus1(unit.connected().get(0) ? from : null)
            .setVoltageLevel2(NetworkWriter.levelId(to)).setConnectableBus2(to).setBus2(unit.connected().get(1) ? to : null);
    }
}
