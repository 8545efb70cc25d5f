// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.openfeeder.StudyException;
import org.openfeeder.impl.support.Words;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * One value of a command.
 *
 * @param name in lower case; empty where the value is given by its position
 */
record Argument(String name, String text, Place place) {
    private static final String OPENING = "\"'([{";
    private static final String CLOSING = "\"')]}";
    private static final Splitter ITEMS = Splitter.on(CharMatcher.whitespace().or(CharMatcher.anyOf(",|"))).omitEmptyStrings();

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
            if (at < line.length() && line.charAt(at) == '=') {
                if (!name.isEmpty() || text.isEmpty()) {
                    throw place.error(name.isEmpty() ? "'=' has no name before it" : name + " has no value");
                }
                name = text.toLowerCase(Locale.ROOT);
                at = skip(line, at + 1, " \t");
            } else {
                arguments.add(new Argument(name, text.strip(), place));
                name = "";
                at = skip(line, at, ", \t");
            }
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

    double[] numbers(int count) {
        if (items().size() != count) {
            throw error("needs " + Words.count(count, "number"));
        }
        return items().stream().mapToDouble(Argument::number).toArray();
    }

    /** A symmetric matrix, from its lower triangle or from all of it. */
    RealMatrix matrix(int size) {
        List<List<Argument>> rows = Splitter.on('|').omitEmptyStrings().trimResults().splitToStream(text).map(row -> new Argument(name, row, place).items()).toList();
        List<Argument> all = items();
        RealMatrix matrix = MatrixUtils.createRealMatrix(size, size);
        for (int i = 0; i < size; i++) {
            if (rows.size() == size ? rows.get(i).size() <= i : rows.size() != 1 || all.size() != size * size && all.size() != size * (size + 1) / 2) {
                throw error("is not a matrix of " + Words.count(size, "phase"));
            }
            for (int j = 0; j <= i; j++) {
                double value = (rows.size() == size ? rows.get(i).get(j) : all.get((all.size() == size * size ? i * size : i * (i + 1) / 2) + j)).number();
                matrix.setEntry(i, j, value);
                matrix.setEntry(j, i, value);
            }
        }
        return matrix;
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
