// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.openfeeder.StudyException;
import org.openfeeder.impl.network.model.PowerFactor;
import org.openfeeder.impl.support.Words;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One value of a command.
 *
 * @param name in lower case; empty where the value is given by its position
 */
record Argument(String name, String text, Place place) {
    private static final String OPENING = "\"'([{";
    private static final String CLOSING = "\"')]}";
    private static final Splitter ITEMS = Splitter.on(CharMatcher.whitespace().or(CharMatcher.anyOf(",|"))).omitEmptyStrings();

    /** An empty value is kept: it ends a list of properties. */
    static List<Argument> split(String line, Place place) {
        List<Argument> arguments = new ArrayList<>();
        String name = "";
        int at = skip(line, 0, ", \t");
        while (at < line.length() && !isComment(line, at)) {
            int quote = OPENING.indexOf(line.charAt(at));
            int end = quote < 0 ? endOfWord(line, at) : line.indexOf(CLOSING.charAt(quote), at + 1);
            // OpenDSS closes a bracket that the line leaves open.
            end = end < 0 ? line.length() : end;
            String text = line.substring(quote < 0 ? at : at + 1, end);
            at = skip(line, quote < 0 ? end : end + 1, " \t");
            boolean isName = line.startsWith("=", at);
            if (isName && (!name.isEmpty() || text.isEmpty())) {
                throw place.error(name.isEmpty() ? "'=' has no name before it" : name + " has no value");
            }
            if (!isName) {
                arguments.add(new Argument(name, text.strip(), place));
            }
            name = isName ? text.toLowerCase(Locale.ROOT) : "";
            at = skip(line, isName || line.startsWith(",", at) ? at + 1 : at, " \t");
        }
        if (!name.isEmpty()) {
            arguments.add(new Argument(name, "", place));
        }
        return arguments;
    }

    Argument named(String property) {
        return new Argument(property, text, place);
    }

    String word() {
        return text.toLowerCase(Locale.ROOT);
    }

    boolean flag() {
        if (text.isEmpty() || "ytnf".indexOf(word().charAt(0)) < 0) {
            throw error("is neither yes nor no");
        }
        return word().startsWith("y") || word().startsWith("t");
    }

    double number() {
        Double plain = Doubles.tryParse(text);
        double value = plain != null ? plain : ReversePolish.evaluate(ITEMS.splitToList(word()));
        if (!Double.isFinite(value) || Math.abs(value) > 1e15) {
            throw error("is not a number");
        }
        return value;
    }

    double positive() {
        double value = number();
        if (value <= 0) {
            throw error("must be above 0");
        }
        return value;
    }

    int whole(int least, int most) {
        double value = number();
        if (value < least || value > most || value != Math.rint(value)) {
            throw error("must be a whole number from " + least + " to " + most);
        }
        return (int) value;
    }

    List<Argument> items() {
        return ITEMS.splitToStream(text).map(item -> new Argument(name, CharMatcher.anyOf("\"'").trimFrom(item), place)).toList();
    }

    /** Surplus numbers are dropped, and missing ones are 0. */
    double[] numbers(int count) {
        return Arrays.copyOf(items().stream().limit(count).mapToDouble(Argument::number).toArray(), count);
    }

    Complex complex() {
        return new Complex(numbers(2)[0], numbers(2)[1]);
    }

    /** A symmetric matrix from its rows, of which surplus ones are dropped. Without bars, it takes a whole matrix or a lower triangle. */
    RealMatrix matrix(int size) {
        List<List<Argument>> rows = Splitter.on('|').splitToStream(text).map(row -> new Argument(name, row, place).items()).toList();
        List<Argument> all = rows.getFirst();
        if (rows.size() == 1 && (all.size() == size * size || all.size() == size * (size + 1) / 2)) {
            boolean whole = all.size() == size * size;
            rows = IntStream.range(0, size).mapToObj(i -> all.subList(whole ? i * size : i * (i + 1) / 2, all.size()).subList(0, i + 1)).toList();
        }
        RealMatrix matrix = MatrixUtils.createRealMatrix(size, size);
        for (int i = 0; i < Math.min(size, rows.size()); i++) {
            if (rows.get(i).size() > size) {
                throw error("is not a matrix of " + Words.count(size, "phase"));
            }
            for (int j = 0; j < rows.get(i).size(); j++) {
                matrix.setEntry(i, j, rows.get(i).get(j).number());
                matrix.setEntry(j, i, matrix.getEntry(i, j));
            }
        }
        return matrix;
    }

    /** The first of these that it starts with, or is the start of. */
    String choice(String... choices) {
        return Stream.of(choices).filter(choice -> word().equals(choice)).findFirst()
                .or(() -> Stream.of(choices).filter(choice -> !text.isEmpty() && (choice.startsWith(word()) || word().startsWith(choice))).findFirst())
                .orElseThrow(() -> error("is not one of " + String.join(", ", choices)));
    }

    /** The reactive power for each unit of active power. */
    double tangent() {
        if (number() == 0 || Math.abs(number()) > 1) {
            throw error("is not a power factor");
        }
        return PowerFactor.reactiveShare(number());
    }

    /** In metres; 0 for no unit. */
    double lengthUnit() {
        return switch (word().substring(0, Math.min(2, word().length()))) {
            case "no" -> 0;
            case "mi" -> 1609.344;
            case "kf" -> 304.8;
            case "km" -> 1000;
            case "m", "me" -> 1;
            case "ft" -> 0.3048;
            case "in" -> 0.0254;
            case "cm" -> 0.01;
            case "mm" -> 0.001;
            default -> throw error("is not one of none, mi, kft, km, m, ft, in, cm and mm");
        };
    }

    /** A unit where none means metres. */
    double metres() {
        return lengthUnit() == 0 ? 1 : lengthUnit();
    }

    boolean isDelta() {
        if (!word().matches("[wyd].*|l[ln]")) {
            throw error("is neither wye nor delta");
        }
        return word().startsWith("d") || word().equals("ll");
    }

    StudyException error(String fault) {
        return place.error((name.isEmpty() ? "" : name + "=") + "'" + Ascii.truncate(text, 60, "...") + "' " + fault);
    }

    StudyException unsupported() {
        return error("would change the answer, and is not supported");
    }

    private static boolean isComment(String line, int at) {
        return line.charAt(at) == '!' || line.startsWith("//", at);
    }

    private static int skip(String line, int from, String characters) {
        int at = from;
        while (at < line.length() && characters.indexOf(line.charAt(at)) >= 0) {
            at++;
        }
        return at;
    }

    private static int endOfWord(String line, int from) {
        int at = from;
        while (at < line.length() && ", \t=".indexOf(line.charAt(at)) < 0 && !isComment(line, at)) {
            at++;
        }
        return at;
    }
}
