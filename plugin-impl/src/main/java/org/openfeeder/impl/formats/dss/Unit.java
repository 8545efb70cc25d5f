// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import com.google.common.primitives.Doubles;
import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.network.phase.PhaseLine;
import org.openfeeder.impl.network.phase.PhaseTransformer;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A line, or a transformer, between its buses.
 *
 * @param connected for each bus
 * @param amperes the rating of a conductor at the first bus, or NaN
 * @param km a line's length; 0 where the script gives it no unit
 */
record Unit(Element element, List<String> buses, List<Boolean> connected, @Nullable PhaseLine line, @Nullable PhaseTransformer transformer, double amperes, double km) {
    static Unit ofLine(Element element, Connection from, Connection to, LineMatrices matrices, double amperes, double km) {
        List<double[]> rows = Stream.of(matrices.r(), matrices.x(), matrices.b()).map(matrix -> Doubles.concat(matrix.getData())).toList();
        if (rows.stream().flatMapToDouble(Arrays::stream).anyMatch(value -> !Double.isFinite(value)) || matrices.r().getNorm() + matrices.x().getNorm() == 0) {
            throw element.error("has no impedance. For an ideal connection, give switch=yes");
        }
        return new Unit(element, List.of(from.bus(), to.bus()), List.of(element.isConnected(1, matrices.size()), element.isConnected(2, matrices.size())),
            new PhaseLine(element.id(), from.nodes(), to.nodes(), rows.get(0), rows.get(1), rows.get(2), element.flag("switch", false)), null, amperes, km);
    }

    /** The conductors that carry a phase, at the first bus. */
    int phases() {
        return line != null ? (int) Arrays.stream(line.nodes1()).filter(node -> node >= 1 && node <= 3).count() : Objects.requireNonNull(transformer).phases();
    }

    /** Whether both are lines that end on the same phase of some bus. */
    boolean sharesAPhaseWith(Unit other) {
        return !Collections.disjoint(phaseEnds(), other.phaseEnds());
    }

    /** With its two buses the other way round. */
    Unit reversed() {
        PhaseTransformer own = transformer;
        return new Unit(element, buses.reversed(), connected.reversed(), line == null ? null : line.reversed(), own == null ? null : new PhaseTransformer(own.name(), own.va(),
            own.windings().stream().map(w -> new PhaseTransformer.Winding(3 - w.side(), w.from(), w.to(), w.volts(), w.resistance(), w.tap(), w.minTap(), w.maxTap(), w.steps(),
                w.neutralOhms())).toList(), own.reactances(), own.noLoadLoss(), own.magnetising(), own.antiFloat(), own.controls()),
                own == null ? amperes : amperes * Buses.windingAt(own, 1).ratedKv() / Buses.windingAt(own, 2).ratedKv(), km);
    }

    private List<String> phaseEnds() {
        return line == null ? List.of() : IntStream.range(0, 2).boxed().flatMap(end -> Arrays.stream(end == 0 ? line.nodes1() : line.nodes2())
            .filter(node -> node >= 1 && node <= 3).mapToObj(node -> buses.get(end) + "." + node)).toList();
    }
}
