// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the arrays of shapes and curves, which stand in the script or in files of their own. A file may hold fewer numbers than are asked for. */
record DataFiles(ScriptFiles files) {

    private static final Splitter CELLS = Splitter.on(CharMatcher.whitespace().or(CharMatcher.is(','))).omitEmptyStrings();

    /** As in {@code mult=(1 2 3)} or {@code mult=(file=a.csv column=2 header=yes)}. */
    double[] numbers(Argument value, int count) {
        if (!value.text().contains("=")) {
            return value.numbers(count);
        }
        List<Argument> parts = Argument.split(value.text(), value.place());
        Argument file = parts.getFirst();
        if (!file.name().equals("file")) {
            return binary(file, count);
        }
        int column = parts.stream().filter(part -> part.name().startsWith("c")).mapToInt(part -> part.whole(1, 100_000)).findFirst().orElse(1);
        boolean header = parts.stream().anyMatch(part -> part.name().startsWith("h") && part.flag());
        return rows(file).skip(header ? 1 : 0).limit(count).mapToDouble(row -> cell(row, column - 1, file)).toArray();
    }

    /** The first few columns of a {@code csvfile}, {@code sngfile} or {@code dblfile}. */
    List<double[]> columns(Argument file, int count, int width) {
        return unzip(file.name().endsWith("csvfile") ? rows(file).limit(count).flatMapToDouble(row -> IntStream.range(0, width).mapToDouble(column -> cell(row, column, file))).toArray()
                : binary(file, count * width), width);
    }

    static List<double[]> unzip(double[] numbers, int width) {
        return IntStream.range(0, width).mapToObj(column -> IntStream.range(0, numbers.length / width).mapToDouble(row -> numbers[row * width + column]).toArray()).toList();
    }

    private Stream<List<String>> rows(Argument file) {
        return files.text(file).stripTrailing().lines().map(CELLS::splitToList);
    }

    private static double cell(List<String> row, int column, Argument file) {
        return column < row.size() ? new Argument(file.text(), CharMatcher.is('"').trimFrom(row.get(column)), file.place()).number() : 0;
    }

    private double[] binary(Argument file, int count) {
        if (!file.name().matches("[sd].*")) {
            throw file.unsupported();
        }
        ByteBuffer bytes = files.bytes(file);
        int size = file.name().startsWith("s") ? Float.BYTES : Double.BYTES;
        double[] numbers = IntStream.range(0, Math.min(count, bytes.limit() / size)).mapToDouble(i -> size == Float.BYTES ? bytes.getFloat(i * size) : bytes.getDouble(i * size)).toArray();
        if (!Arrays.stream(numbers).allMatch(Double::isFinite)) {
            throw file.error("holds something that is no number");
        }
        return numbers;
    }
}
