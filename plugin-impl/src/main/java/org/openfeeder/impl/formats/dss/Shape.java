// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import org.apache.commons.math3.complex.Complex;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A LoadShape or a TShape. Its first value holds at the end of its first interval. */
final class Shape implements Replay {

    /** OpenDSS's shape named {@code default}. */
    static final String BUILT_IN = "npts=24 mult=(.677 .6256 .6087 .5833 .58028 .6025 .657 .7477 .832 .88 .94 .989 .985 .98 .9898 .999 1 .958 .936 .913 .876 .876 .828 .756)";
    private static final int MAX_POINTS = 10_000_000;

    private final Element element;
    private final DataFiles data;
    private int count;
    /** 0 where each point has its own hour. */
    private double intervalHours = 1;
    private double[] hours = new double[0];
    private double[] active = new double[0];
    private double[] reactive = new double[0];
    private double activeBase;
    private double reactiveBase;
    private boolean actual;

    Shape(Element element, DataFiles data) {
        this.element = element;
        this.data = data;
    }

    /** Whether its values are kW and kvar, told without reading them. */
    static boolean isActual(Element shape) {
        return shape.last("useactual", "action").filter(value -> value.name().equals("useactual") && value.flag()).isPresent();
    }

    @Override
    public void set(Argument value) {
        switch (value.name()) {
            case "npts" -> count = value.whole(0, MAX_POINTS);
            case "interval" -> intervalHours = value.number();
            case "minterval" -> intervalHours = value.number() / 60;
            case "sinterval" -> intervalHours = value.number() / 3600;
            case "mult", "pmult", "temp" -> setActive(data.numbers(value, count));
            case "qmult" -> reactive = data.numbers(value, count);
            case "hour" -> {
                hours = data.numbers(value, count);
                intervalHours = 0;
            }
            case "csvfile", "sngfile", "dblfile", "pqcsvfile" -> read(value);
            case "useactual" -> actual = value.flag();
            case "pbase" -> activeBase = value.number();
            case "qbase" -> reactiveBase = value.number();
            case "action" -> normalise(value.word().startsWith("n"));
            default -> { }
        }
    }

    boolean isActual() {
        return actual;
    }

    boolean varies() {
        return points() > 1;
    }

    boolean treatsBothPowersAlike() {
        return !actual && reactive.length == 0;
    }

    /** The shortest, where they differ. */
    double intervalHours() {
        return intervalHours > 0 ? intervalHours : IntStream.range(1, points()).mapToDouble(i -> hourOf(i) - hourOf(i - 1)).filter(gap -> gap > 0).min().orElse(1);
    }

    double lengthHours() {
        return intervalHours > 0 ? points() * intervalHours : hourOf(points() - 1);
    }

    /** The largest active value, with the reactive one of that moment. */
    Complex peak() {
        int at = IntStream.range(0, points()).reduce((best, i) -> Math.abs(active[i]) > Math.abs(active[best]) ? i : best).orElse(-1);
        return new Complex(at < 0 ? 1 : active[at], element.number("qmax", at < 0 || at >= reactive.length ? 0 : reactive[at]));
    }

    /** Without reactive values, a multiplier serves for both powers. */
    double at(double hour, boolean ofReactive) {
        if (points() == 0) {
            return 1;
        }
        if (ofReactive && reactive.length == 0) {
            return actual ? 0 : at(hour, false);
        }
        double[] values = ofReactive ? reactive : active;
        if (values.length < points()) {
            throw element.error("has fewer reactive values than active ones");
        }
        boolean holds = element.last("interpolation").filter(value -> value.word().startsWith("e")).isPresent();
        if (intervalHours > 0 || points() == 1) {
            return values[points() == 1 ? 0 : Math.floorMod((long) (holds ? Math.floor(hour / intervalHours + 1e-9) : Math.rint(hour / intervalHours)) - 1, points())];
        }
        return between(values, hour > lengthHours() ? hour % lengthHours() : hour, holds);
    }

    private double between(double[] values, double hour, boolean holds) {
        int found = Arrays.binarySearch(hours, 0, points(), hour + 1e-5);
        int before = Math.clamp(found >= 0 ? found : -found - 2, 0, points() - 1);
        return holds || before + 1 == points() || hour <= hourOf(before) + 1e-5 ? values[before]
                : values[before] + (hour - hourOf(before)) / (hourOf(before + 1) - hourOf(before)) * (values[before + 1] - values[before]);
    }

    private int points() {
        return Math.min(count, active.length);
    }

    private double hourOf(int point) {
        if (point >= hours.length) {
            throw element.error("has no interval, and lacks the hour of a point");
        }
        return hours[point];
    }

    private void setActive(double[] values) {
        active = values;
        count = values.length;
    }

    private void read(Argument file) {
        int first = intervalHours == 0 ? 1 : 0;
        List<double[]> columns = data.columns(file, count, first + (file.name().equals("pqcsvfile") ? 2 : 1));
        hours = first > 0 ? columns.getFirst() : hours;
        setActive(columns.get(first));
        reactive = columns.size() > first + 1 ? columns.getLast() : reactive;
    }

    private void normalise(boolean wanted) {
        if (wanted) {
            active = normalised(active, activeBase);
            reactive = normalised(reactive, reactiveBase);
            actual = false;
        }
    }

    private static double[] normalised(double[] values, double base) {
        double most = base > 0 ? base : Arrays.stream(values).map(Math::abs).max().orElse(0);
        return Arrays.stream(values).map(value -> most == 0 ? value : value / most).toArray();
    }
}
