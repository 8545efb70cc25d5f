// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import com.google.common.collect.Iterables;
import org.openfeeder.impl.network.phase.PhaseTransformer;
import org.openfeeder.impl.network.phase.TapControl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a Transformer, with its code and its RegControls. */
final class Transformers {
    private static final int MAX_WINDINGS = 8;
    private static final Map<String, String> ARRAYS = Map.of("buses", "bus", "conns", "conn", "kvs", "kv", "kvas", "kva", "taps", "tap", "%rs", "%r");
    private static final Map<String, Integer> REACTANCES = Map.of("xhl", 0, "x12", 0, "xht", 1, "x13", 1, "xlt", 2, "x23", 2);
    private static final Set<String> OF_A_WINDING = Set.of("bus", "conn", "kv", "kva", "tap", "%r", "rneut", "xneut", "maxtap", "mintap", "numtaps");

    /** Its values, a code's included, sorted into those of the whole and those of each winding. */
    private final Element whole;
    private final List<Element> windings = new ArrayList<>();
    private final double[] reactances = DoubleStream.concat(DoubleStream.of(7, 35), DoubleStream.generate(() -> 30)).limit(MAX_WINDINGS * MAX_WINDINGS / 2).toArray();
    private final Element element;
    private int count = 2;
    private int active;

    private Transformers(Element element) {
        this.element = element;
        whole = new Element(element.kind, element.name, element.place);
        Stream.generate(whole::copy).limit(MAX_WINDINGS).forEach(windings::add);
    }

    static Unit read(Element element, List<Element> controls, Options options) {
        Transformers reader = new Transformers(element);
        element.values.forEach(reader::set);
        return reader.toUnit(controls, options);
    }

    private void set(Argument value) {
        String ofEach = ARRAYS.get(value.name());
        Integer pair = REACTANCES.get(value.name());
        if (ofEach != null) {
            List<Argument> items = value.items();
            IntStream.range(0, Math.min(count, items.size())).forEach(w -> windings.get(w).values.add(items.get(w).named(ofEach)));
        } else if (pair != null) {
            reactances[pair] = value.number();
        } else if (OF_A_WINDING.contains(value.name())) {
            // Two windings have one rating.
            windings.get(value.name().equals("kva") && count == 2 ? 0 : active).values.add(value);
        } else {
            setWhole(value);
        }
    }

    private void setWhole(Argument value) {
        switch (value.name()) {
            case "windings" -> count = value.whole(2, MAX_WINDINGS);
            case "wdg" -> active = value.whole(1, count) - 1;
            case "xscarray" -> System.arraycopy(value.numbers(count * (count - 1) / 2), 0, reactances, 0, count * (count - 1) / 2);
            case "%loadloss" -> windings.subList(0, 2).forEach(winding -> winding.values.add(new Argument("%r", Double.toString(value.number() / 2), value.place())));
            case "xfmrcode" -> {
                int before = active;
                active = 0;
                windings.forEach(winding -> winding.values.removeIf(own -> !own.name().equals("bus")));
                element.referredBy(value).getFirst().values.forEach(this::set);
                active = before;
            }
            default -> whole.values.add(value);
        }
    }

    private Unit toUnit(List<Element> controls, Options options) {
        int phases = whole.whole("phases", 1, 3, 3);
        List<Connection> ends = windings.stream().limit(count).map(winding -> Connection.of(winding.require("bus"), phases, phases + 1)).toList();
        List<String> buses = new ArrayList<>(ends.stream().map(Connection::bus).distinct().toList());
        if (buses.size() > 3 || buses.size() < count && !element.openTerminals.isEmpty() && !element.openTerminals.equals(Set.of(1))) {
            throw element.error("has more than three buses, or an open winding that shares its bus, which is not supported");
        }
        Element first = windings.getFirst();
        double kva = first.positive("kva", 1000);
        double frequency = options.frequency / whole.positive("basefreq", options.frequency);
        List<TapControl> regulators = controls.stream().map(control -> control(control, options)).toList();
        List<PhaseTransformer.Winding> coils = IntStream.range(0, count).mapToObj(w -> winding(w, ends.get(w), buses.indexOf(ends.get(w).bus()) + 1, phases)).toList();
        double[] between = Arrays.stream(reactances).limit(count * (count - 1) / 2).map(percent -> percent / 100 * frequency).toArray();
        if (between[0] == 0 && coils.get(0).resistance() + coils.get(1).resistance() == 0) {
            throw element.error("has no impedance");
        }
        List<Boolean> connected = new ArrayList<>(buses.stream().map(bus -> element.isConnected(Iterables.indexOf(ends, end -> end.bus().equals(bus)) + 1)).toList());
        if (buses.size() == 1) {
            buses.add(buses.getFirst());
            connected.add(connected.getFirst());
        }
        return new Unit(element, buses, connected, null, new PhaseTransformer(element.id(), 1000 * kva, coils, between, whole.number("%noloadloss", 0) / 100,
            whole.number("%imag", 0) / 100 / frequency, whole.number("ppm_antifloat", 1) / 1e6, regulators),
            whole.number("normhkva", Double.NaN) / first.positive("kv", 12.47) / (phases == 1 ? 1 : phases / Math.sqrt(3)));
    }

    private PhaseTransformer.Winding winding(int index, Connection end, int side, int phases) {
        Element winding = windings.get(index);
        boolean delta = winding.isDelta();
        int direction = deltaDirection();
        int[] to = IntStream.range(0, phases).map(k -> end.nodes()[!delta || phases == 1 ? phases : Math.floorMod(k + direction, 3)]).toArray();
        double neutral = winding.number("rneut", -1);
        double minTap = winding.positive("mintap", 0.9);
        double maxTap = winding.positive("maxtap", 1.1);
        if (minTap >= maxTap) {
            throw element.error("has a mintap that is not under its maxtap");
        }
        return new PhaseTransformer.Winding(side, end.from(phases), to, Connection.legVolts(winding.positive("kv", 12.47), phases, delta), winding.number("%r", 0.2) / 100,
            winding.positive("tap", 1), minTap, maxTap, winding.whole("numtaps", 1, 1000, 32),
            delta || neutral < 0 || to[0] == 0 ? new double[0] : new double[] {Math.max(neutral, 1e-6), winding.number("xneut", 0)});
    }

    /** Between a wye and a delta, the low side lags by 30 degrees unless {@code leadlag} says otherwise. */
    private int deltaDirection() {
        Element high = windings.get(windings.get(0).positive("kv", 12.47) >= windings.get(1).positive("kv", 12.47) ? 0 : 1);
        boolean leads = whole.last("leadlag").filter(value -> value.word().matches("le.*|e.*")).isPresent();
        return windings.get(0).isDelta() == windings.get(1).isDelta() || high.isDelta() == leads ? 1 : -1;
    }

    private TapControl control(Element control, Options options) {
        int watched = control.whole("winding", 1, count, 1) - 1;
        int moved = control.last("winding", "tapwinding").map(value -> value.whole(1, count) - 1).orElse(0);
        Element winding = windings.get(moved);
        control.last("tapnum").filter(value -> winding.last("tap").filter(tap -> tap.place().command() > value.place().command()).isEmpty()).ifPresent(value -> {
            double low = winding.positive("mintap", 0.9);
            double high = winding.positive("maxtap", 1.1);
            double tap = Math.max(low, Math.min(high, (low + high) / 2 + value.number() * (high - low) / winding.whole("numtaps", 1, 1000, 32)));
            winding.values.add(new Argument("tap", Double.toString(tap), value.place()));
        });
        int maxSteps = options.controlsOn && control.isConnected(1) ? control.whole("maxtapchange", 0, 1000, 16) : 0;
        if (maxSteps == 0) {
            options.requireStated(winding, control, "tap");
        }
        double ratio = control.positive("ptratio", 60);
        double perAmpere = ratio / control.positive("ctprim", 300);
        return new TapControl(watched, moved, Controls.phase(control, "ptphase"), ratio * control.positive("vreg", 120), ratio * control.positive("band", 3),
            ratio * control.number("vlimit", 0), perAmpere * control.number("r", 0), perAmpere * control.number("x", 0), maxSteps, control.number("delay", 15), ratio);
    }
}
