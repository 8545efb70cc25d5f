// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import com.google.common.primitives.Doubles;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.openfeeder.LoadShapes;
import org.openfeeder.StudyException;
import org.openfeeder.impl.network.model.ShapeTable;
import org.openfeeder.impl.support.Words;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/** Puts the shapes of one mode on one axis: at the script's step or else the shortest of their intervals, for as long as the longest of them. Shorter ones repeat. */
final class ShapeTableBuilder {

    private static final int MAX_STEPS = 2_000_000;
    private static final long MAX_CELLS = 150_000_000;

    private final Set<Shape> shapes = new LinkedHashSet<>();
    private final List<Consumer<double[]>> samplers = new ArrayList<>();
    private final List<double[]> columns = new ArrayList<>();
    private final Map<Object, Integer> columnByKey = new HashMap<>();
    private final Map<String, ShapeTable.Follower> active = new LinkedHashMap<>();
    private final Map<String, ShapeTable.Follower> reactive = new LinkedHashMap<>();
    private final Notes notes = new Notes();

    private ShapeTableBuilder() {
    }

    /** It has no column if nothing varies. A stated step of 0 is none. */
    static ShapeTable of(LoadShapes mode, double statedStepHours, List<DssInjection> injections, List<Vsource> sources) {
        sources.stream().map(Vsource::element).flatMap(source -> (mode == LoadShapes.DAILY ? source.last("daily") : source.last("yearly", "daily")).stream()).findFirst().ifPresent(shape -> {
            throw shape.unsupported();
        });
        ShapeTableBuilder builder = new ShapeTableBuilder();
        injections.stream().filter(injection -> injection.element().isEnabled()).forEach(injection -> injection.course().describe(mode, builder.new Entry(injection)));
        return builder.build(statedStepHours);
    }

    private ShapeTable build(double statedStepHours) {
        List<Shape> varying = shapes.stream().filter(Shape::varies).toList();
        if (varying.isEmpty()) {
            return new ShapeTable(1, List.of(), Map.of(), Map.of(), List.of());
        }
        double shortest = varying.stream().mapToDouble(Shape::intervalHours).min().orElseThrow();
        double stepHours = Math.max(shortest, statedStepHours);
        if (stepHours > 1.001 * shortest) {
            notes.add("The script's stepsize passes over values of its load shapes, and peaks with them. Leave it out to study them at their own interval",
                    Words.number(60 * shortest) + " min");
        }
        long steps = Math.max(1, Math.round(varying.stream().mapToDouble(Shape::lengthHours).max().orElseThrow() / stepHours));
        if (steps > MAX_STEPS) {
            throw new StudyException("The load shapes make " + steps + " steps of " + Words.number(3600 * stepHours) + " s, which is more than the limit of " + MAX_STEPS);
        }
        double[] hours = LongStream.rangeClosed(1, steps).mapToDouble(step -> step * stepHours).toArray();
        samplers.forEach(sampler -> sampler.accept(hours));
        return new ShapeTable(stepHours, columns, active, reactive, notes.all());
    }

    private int column(Object key, Supplier<double[]> values) {
        return columnByKey.computeIfAbsent(key, unseen -> {
            columns.add(values.get());
            if ((long) columns.size() * columns.getFirst().length > MAX_CELLS) {
                throw new StudyException("The load shapes have more than the limit of " + MAX_CELLS + " numbers");
            }
            return columns.size() - 1;
        });
    }

    /** Takes what one load or plant follows. Powers are in kW and kvar. */
    final class Entry {

        private final DssInjection injection;

        private Entry(DssInjection injection) {
            this.injection = injection;
        }

        /** Without a shape, it is constant. */
        void active(@Nullable Shape shape, double kw) {
            if (shape == null) {
                putActive(-1, kw);
            } else {
                shapes.add(shape);
                samplers.add(hours -> putActive(column(shape, () -> Arrays.stream(hours).map(hour -> shape.at(hour, false)).toArray()), kw));
            }
        }

        /** Takes a shape that the active power follows too. */
        void reactive(@Nullable Shape shape, double kvar) {
            if (shape == null) {
                putReactive(-1, kvar);
            } else {
                reactive(shape.treatsBothPowersAlike() ? shape : List.of(shape), hour -> shape.at(hour, true), kvar);
            }
        }

        /** Those with equal keys share a column. */
        void reactive(Object key, DoubleUnaryOperator byHour, double kvar) {
            samplers.add(hours -> putReactive(column(key, () -> Arrays.stream(hours).map(byHour).toArray()), kvar));
        }

        /** Powers that are no multiple of a shape. Plants that differ only in size share their columns. */
        void both(List<Shape> followed, Function<double[], List<Complex>> byHours, double size) {
            shapes.addAll(followed);
            samplers.add(hours -> {
                List<Complex> powers = byHours.apply(hours);
                double[] kw = powers.stream().mapToDouble(power -> (float) (power.getReal() / size)).toArray();
                double[] kvar = powers.stream().mapToDouble(power -> (float) (power.getImaginary() / size)).toArray();
                putActive(column(Doubles.asList(kw), () -> kw), size);
                putReactive(column(Doubles.asList(kvar), () -> kvar), size);
            });
        }

        void note(String message) {
            notes.add(message, injection.element().id());
        }

        private void putActive(int column, double kw) {
            active.put(injection.element().id(), new ShapeTable.Follower(column, kw / 1000, injection.kw() / 1000));
        }

        private void putReactive(int column, double kvar) {
            reactive.put(injection.element().id(), new ShapeTable.Follower(column, kvar / 1000, injection.kvar() / 1000));
        }
    }
}
