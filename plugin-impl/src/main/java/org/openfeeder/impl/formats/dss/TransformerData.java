// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A Transformer or an XfmrCode, as its values build it up. */
final class TransformerData implements Replay {

    private static final int MAX_WINDINGS = 8;
    private static final Map<String, String> ARRAYS = Map.of("buses", "bus", "conns", "conn", "kvs", "kv", "kvas", "kva", "taps", "tap", "%rs", "%r");
    private static final Map<String, Integer> PAIRS = Map.of("xhl", 0, "x12", 0, "xht", 1, "x13", 1, "xlt", 2, "x23", 2);
    private static final double[] DEFAULT_PERCENT = {7, 35, 30};

    int phases = 3;
    List<WindingData> windings = List.of(new WindingData(), new WindingData());
    /** By winding. They outlast what resets the windings. */
    final Map<Integer, Argument> buses = new HashMap<>();
    /** Between each pair of windings. */
    double[] reactancesPercent;
    double noLoadPercent;
    double magnetisingPercent;
    double antiFloatPpm = 1;
    /** NaN unless the script gives it. */
    double normalKva = Double.NaN;
    private final Element element;
    /** What {@code xhl}, {@code xht} and {@code xlt} have set. They take effect, all three, at the end of a command that sets any. */
    private double[] namedPercent = DEFAULT_PERCENT.clone();
    private boolean namedChanged;
    private int active;

    private TransformerData(Element element) {
        this.element = element;
        reactancesPercent = new double[] {element.kind == ElementClass.XFMRCODE ? 0 : DEFAULT_PERCENT[0]};
    }

    static TransformerData of(Element element) {
        return element.replay(new TransformerData(element));
    }

    @Override
    public void set(Argument value) {
        String ofEach = ARRAYS.get(value.name());
        Integer pair = PAIRS.get(value.name());
        if (ofEach != null) {
            List<Argument> items = Argument.split(value.text(), value.place());
            IntStream.range(0, Math.min(windings.size(), items.size())).filter(w -> !items.get(w).text().isEmpty()).forEach(w -> setOf(w, items.get(w).named(ofEach)));
            active = windings.size() - 1;
        } else if (pair != null) {
            namedPercent[pair] = value.number() == 0 && element.kind == ElementClass.TRANSFORMER ? DEFAULT_PERCENT[pair] : value.number();
            namedChanged = true;
        } else {
            setOther(value);
        }
    }

    @Override
    public void endEdit() {
        if (namedChanged && windings.size() <= 3) {
            System.arraycopy(namedPercent, 0, reactancesPercent, 0, reactancesPercent.length);
        }
        namedChanged = false;
    }

    private void setOther(Argument value) {
        switch (value.name()) {
            case "phases" -> phases = value.whole(1, 3);
            case "windings" -> reset(value.whole(2, MAX_WINDINGS));
            case "wdg" -> active = value.whole(1, windings.size()) - 1;
            case "xscarray" -> reactancesPercent = value.numbers(reactancesPercent.length);
            case "%loadloss" -> windings.subList(0, 2).forEach(winding -> winding.resistancePercent = value.number() / 2);
            case "%noloadloss" -> noLoadPercent = value.number();
            case "%imag" -> magnetisingPercent = value.number();
            case "ppm_antifloat" -> antiFloatPpm = value.number();
            case "normhkva" -> normalKva = value.number();
            // The first winding's rating is every winding's, and two windings have one.
            case "kva" -> (active == 0 || windings.size() == 2 ? windings : List.of(winding(active, value))).forEach(winding -> winding.set(value));
            case "tapnum" -> winding(value.items().getFirst().whole(1, MAX_WINDINGS) - 1, value).moveTo(value.items().getLast().number());
            case "solvedtap" -> winding(value.items().getFirst().whole(1, MAX_WINDINGS) - 1, value).tap = value.items().getLast().number();
            case "like", "xfmrcode" -> copy(of(element.referredBy(value).getFirst()), value.name().equals("xfmrcode"));
            case "bus", "conn", "kv", "tap", "%r", "rneut", "xneut", "maxtap", "mintap", "numtaps" -> setOf(active, value);
            default -> { }
        }
    }

    private void setOf(int winding, Argument value) {
        winding(winding, value).set(value);
        if (value.name().equals("bus")) {
            buses.put(winding, value);
        }
    }

    private WindingData winding(int index, Argument value) {
        if (index >= windings.size()) {
            throw value.error("is for winding " + (index + 1) + " of " + windings.size());
        }
        return windings.get(index);
    }

    /** Every winding goes back to its defaults. */
    private void reset(int count) {
        windings = Stream.generate(WindingData::new).limit(count).toList();
        double[] before = reactancesPercent;
        reactancesPercent = IntStream.range(0, count * (count - 1) / 2).mapToDouble(pair -> pair < before.length ? before[pair] : DEFAULT_PERCENT[2]).toArray();
    }

    /** Only a code brings its magnetising current and its ppm. */
    private void copy(TransformerData model, boolean isCode) {
        phases = model.phases;
        windings = model.windings;
        reactancesPercent = model.reactancesPercent;
        namedPercent = model.namedPercent;
        noLoadPercent = model.noLoadPercent;
        normalKva = model.normalKva;
        if (isCode) {
            magnetisingPercent = model.magnetisingPercent;
            antiFloatPpm = model.antiFloatPpm;
            endEdit();
        }
    }
}
