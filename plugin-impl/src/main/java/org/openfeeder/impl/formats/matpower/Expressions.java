// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.matpower;

import org.openfeeder.StudyException;
import org.openfeeder.impl.support.Words;

import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Works out the arithmetic that case files hold: numbers, matrices, variables, indexing, and a few functions of one number. */
final class Expressions {

    private static final int MAX_DEPTH = 60;
    private static final int MAX_RANGE = 2_000_000;
    private static final long MAX_WORK = 200_000_000;
    private static final Map<String, DoubleUnaryOperator> FUNCTIONS = Map.of("sqrt", Math::sqrt, "sin", Math::sin, "cos", Math::cos, "tan", Math::tan,
        "asin", Math::asin, "acos", Math::acos, "atan", Math::atan, "abs", Math::abs, "exp", Math::exp, "log", Math::log);
    private static final Map<String, Double> CONSTANTS = Map.of("pi", Math.PI, "Inf", Double.POSITIVE_INFINITY, "inf", Double.POSITIVE_INFINITY,
        "NaN", Double.NaN, "nan", Double.NaN, "true", 1.0, "false", 0.0);

    private final Tokens tokens;
    private final Map<String, Matrix> variables;
    /** Between square brackets a space separates two elements. */
    private boolean inBrackets;
    private int endValue = -1;
    private int depth;
    private long work;

    Expressions(Tokens tokens, Map<String, Matrix> variables) {
        this.tokens = tokens;
        this.variables = variables;
    }

    Matrix expression() {
        Matrix first = sum();
        if (!tokens.accept(":")) {
            return first;
        }
        Matrix last = sum();
        if (!first.isScalar() || !last.isScalar() || tokens.is(":") || !(last.values()[0] - first.values()[0] < MAX_RANGE)) {
            throw tokens.error("only a range such as 2:5 is understood");
        }
        return counted(Matrix.row(IntStream.rangeClosed(0, (int) Math.floor(last.values()[0] - first.values()[0])).mapToDouble(i -> first.values()[0] + i).toArray()));
    }

    /** A variable's name, with its field if it has one. */
    String variable() {
        String name = tokens.name();
        return tokens.accept(".") ? name + "." + tokens.name() : name;
    }

    Matrix value(String name) {
        Matrix value = variables.get(name);
        if (value == null) {
            throw tokens.error("'" + name + "' is not known. Only numbers, the case's own variables and simple arithmetic are understood; nothing is executed");
        }
        return value;
    }

    /** Reads {@code rows, columns)} and gives the chosen rows and columns, from 0. */
    int[][] subscripts(Matrix matrix) {
        int[] rows = subscript(matrix.rows());
        tokens.expect(",");
        int[] columns = subscript(matrix.columns());
        tokens.expect(")");
        spend((long) rows.length * columns.length);
        return new int[][] {rows, columns};
    }

    /** A few lines could otherwise ask for any amount of time and memory. */
    void spend(long numbers) {
        work += numbers;
        if (work > MAX_WORK || numbers > MAX_WORK / 4) {
            throw tokens.error("the file computes more than the limit of " + MAX_WORK + " numbers");
        }
    }

    private int[] subscript(int size) {
        if (tokens.accept(":")) {
            return IntStream.range(0, size).toArray();
        }
        int outerEnd = endValue;
        endValue = size;
        double[] chosen = parenthesised().values();
        endValue = outerEnd;
        for (double index : chosen) {
            if (!(index >= 1 && index <= size) || index != Math.rint(index)) {
                throw tokens.error("index " + Words.number(index) + " is not one of 1 to " + size);
            }
        }
        return Arrays.stream(chosen).mapToInt(index -> (int) index - 1).toArray();
    }

    private Matrix sum() {
        Matrix value = product();
        while ((tokens.is("+") || tokens.is("-")) && !(inBrackets && tokens.hasSpaceBefore() && !tokens.hasSpaceAfter())) {
            value = "+".equals(tokens.take()) ? combine(value, product(), Double::sum) : combine(value, product(), (a, b) -> a - b);
        }
        return value;
    }

    private Matrix product() {
        Matrix value = signed(this::power);
        while (tokens.is("*") || tokens.is("/") || tokens.is(".*") || tokens.is("./")) {
            String operator = tokens.take();
            Matrix right = signed(this::power);
            if (!right.isScalar() && ("/".equals(operator) || "*".equals(operator) && !value.isScalar())) {
                throw tokens.error("a product or quotient of matrices is not understood");
            }
            value = combine(value, right, operator.endsWith("*") ? (a, b) -> a * b : (a, b) -> a / b);
        }
        return value;
    }

    private Matrix signed(Supplier<Matrix> operand) {
        boolean negative = false;
        while (tokens.is("-") || tokens.is("+")) {
            negative ^= "-".equals(tokens.take());
        }
        return negative ? counted(operand.get().map(value -> -value)) : operand.get();
    }

    private Matrix power() {
        Matrix value = primary();
        while (tokens.is("^") || tokens.is(".^")) {
            boolean elementwise = ".^".equals(tokens.take());
            Matrix exponent = signed(this::primary);
            if (!elementwise && !(value.isScalar() && exponent.isScalar())) {
                throw tokens.error("a power of a matrix is not understood");
            }
            value = combine(value, exponent, Math::pow);
        }
        return value;
    }

    private Matrix primary() {
        if (tokens.kind() == Tokens.Kind.NUMBER) {
            return Matrix.of(Double.parseDouble(tokens.take().replace('d', 'e').replace('D', 'e')));
        }
        if (tokens.accept("(")) {
            return closed(parenthesised());
        }
        if (tokens.accept("[")) {
            return nested(true, this::literal);
        }
        if (endValue >= 0 && tokens.accept("end")) {
            return Matrix.of(endValue);
        }
        String name = variable();
        if (!variables.containsKey(name) && CONSTANTS.containsKey(name)) {
            return Matrix.of(CONSTANTS.get(name));
        }
        if (!variables.containsKey(name) && FUNCTIONS.containsKey(name) && tokens.accept("(")) {
            return counted(closed(parenthesised()).map(FUNCTIONS.get(name)));
        }
        Matrix matrix = value(name);
        if (inBrackets && tokens.hasSpaceBefore() || !tokens.accept("(")) {
            return matrix;
        }
        int[][] at = subscripts(matrix);
        return new Matrix(at[0].length, at[1].length, Arrays.stream(at[0]).boxed().flatMapToDouble(row -> Arrays.stream(at[1]).mapToDouble(column -> matrix.get(row, column))).toArray(),
            new int[0]);
    }

    private Matrix literal() {
        DoubleStream.Builder values = DoubleStream.builder();
        IntStream.Builder lines = IntStream.builder();
        int rows = 0;
        int columns = 0;
        while (!tokens.accept("]")) {
            if (tokens.accept(";") || tokens.accept("\n")) {
                continue;
            }
            int line = tokens.line();
            int count = literalRow(values);
            if (rows > 0 && count != columns) {
                throw new StudyException("line " + line + ": this row has " + count + " numbers, and the rows above have " + columns);
            }
            lines.add(line);
            columns = count;
            rows++;
        }
        return new Matrix(rows, columns, values.build().toArray(), lines.build().toArray());
    }

    private int literalRow(DoubleStream.Builder values) {
        int count = 0;
        while (!tokens.is(";") && !tokens.is("\n") && !tokens.is("]")) {
            Matrix element = counted(expression());
            if (element.rows() > 1) {
                throw tokens.error("joining matrices is not understood");
            }
            Arrays.stream(element.values()).forEach(values);
            count += element.values().length;
            // Without this, 1.2.3 would be two numbers.
            if (!tokens.accept(",") && !tokens.hasSpaceBefore() && !tokens.is(";") && !tokens.is("\n") && !tokens.is("]")) {
                throw tokens.unexpected();
            }
        }
        return count;
    }

    private Matrix parenthesised() {
        return nested(false, this::expression);
    }

    private Matrix closed(Matrix value) {
        tokens.expect(")");
        return value;
    }

    private Matrix nested(boolean brackets, Supplier<Matrix> inner) {
        if (++depth > MAX_DEPTH) {
            throw tokens.error("brackets are nested deeper than the limit of " + MAX_DEPTH);
        }
        boolean outer = inBrackets;
        inBrackets = brackets;
        Matrix value = inner.get();
        inBrackets = outer;
        depth--;
        return value;
    }

    private Matrix combine(Matrix left, Matrix right, DoubleBinaryOperator operator) {
        Matrix result = left.combine(right, operator);
        if (result == null) {
            throw tokens.error("the matrices differ in size");
        }
        return counted(result);
    }

    private Matrix counted(Matrix value) {
        spend(value.values().length);
        return value;
    }
}
