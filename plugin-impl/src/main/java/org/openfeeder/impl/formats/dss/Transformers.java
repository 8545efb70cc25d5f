// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import com.google.common.collect.Iterables;
import org.openfeeder.impl.network.phase.PhaseTransformer;
import org.openfeeder.impl.network.phase.TapControl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Reads a Transformer with its RegControls. */
final class Transformers {

    private final Element element;
    private final TransformerData data;

    private Transformers(Element element) {
        this.element = element;
        data = TransformerData.of(element);
    }

    static Unit read(Element element, List<Element> controls, Library library) {
        Transformers reader = new Transformers(element);
        return reader.toUnit(controls.stream().map(control -> RegControls.read(control, element, reader.data, library)).toList(), library.options().frequency);
    }

    private Unit toUnit(List<TapControl> controls, double circuitFrequency) {
        int count = data.windings.size();
        List<Connection> ends = IntStream.range(0, count).mapToObj(w -> Connection.of(data.buses.getOrDefault(w, element.ownBus(w + 1)), data.phases, data.phases + 1)).toList();
        List<String> buses = new ArrayList<>(ends.stream().map(Connection::bus).distinct().toList());
        List<Boolean> closed = IntStream.range(0, count).mapToObj(w -> element.isConnected(w + 1, data.phases)).toList();
        List<Boolean> connected = new ArrayList<>(buses.stream().map(bus -> closed.get(Iterables.indexOf(ends, end -> end.bus().equals(bus)))).toList());
        if (buses.size() > 3 || IntStream.range(0, count).anyMatch(w -> !closed.get(w).equals(connected.get(buses.indexOf(ends.get(w).bus()))))) {
            throw element.error("has more than three buses, or an open winding that shares its bus, which is not supported");
        }
        double frequency = circuitFrequency / element.positive("basefreq", circuitFrequency);
        List<PhaseTransformer.Winding> coils = IntStream.range(0, count).mapToObj(w -> winding(data.windings.get(w), ends.get(w), buses.indexOf(ends.get(w).bus()) + 1)).toList();
        double[] between = Arrays.stream(data.reactancesPercent).map(percent -> percent / 100 * frequency).toArray();
        if (between[0] == 0 && coils.get(0).resistance() + coils.get(1).resistance() == 0) {
            throw element.error("has no impedance");
        }
        if (buses.size() == 1) {
            buses.add(buses.getFirst());
            connected.add(connected.getFirst());
        }
        WindingData first = data.windings.getFirst();
        return new Unit(element, buses, connected, null, new PhaseTransformer(element.id(), 1000 * first.kva, coils, between, data.noLoadPercent / 100,
                data.magnetisingPercent / 100 / frequency, data.antiFloatPpm / 1e6, controls), data.normalKva / first.kv / (data.phases == 1 ? 1 : data.phases / Math.sqrt(3)), 0);
    }

    private PhaseTransformer.Winding winding(WindingData own, Connection end, int side) {
        int phases = data.phases;
        int direction = deltaDirection();
        int[] to = IntStream.range(0, phases).map(k -> end.nodes()[!own.delta || phases == 1 ? phases : Math.floorMod(k + direction, 3)]).toArray();
        // Only a regulator needs the range, and scripts leave nonsense in it elsewhere.
        WindingData range = own.hasTapRange() ? own : new WindingData();
        return new PhaseTransformer.Winding(side, end.from(phases), to, Connection.legVolts(own.kv, phases, own.delta), own.resistancePercent / 100, own.tap, range.minTap, range.maxTap,
                range.steps, own.delta || own.neutralR < 0 || to[0] == 0 ? new double[0] : new double[] {Math.max(own.neutralR, 1e-6), own.neutralX});
    }

    /** Between a wye and a delta, the low side lags by 30 degrees unless {@code leadlag} says otherwise. */
    private int deltaDirection() {
        WindingData first = data.windings.get(0);
        WindingData second = data.windings.get(1);
        boolean leads = element.last("leadlag").filter(value -> value.word().matches("le.*|e.*")).isPresent();
        return first.delta == second.delta || (first.kv >= second.kv ? first : second).delta == leads ? 1 : -1;
    }
}
