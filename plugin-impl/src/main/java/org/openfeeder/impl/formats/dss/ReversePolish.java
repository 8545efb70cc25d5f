// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Doubles;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** OpenDSS's in-line arithmetic. Angles are in degrees. */
final class ReversePolish {
    private static final Map<String, DoubleBinaryOperator> BINARY = Map.of("+", Double::sum, "-", (a, b) -> a - b, "*", (a, b) -> a * b, "/", (a, b) -> a / b, "^", Math::pow,
        "atan2", (a, b) -> Math.toDegrees(Math.atan2(a, b)));
    private static final Map<String, DoubleUnaryOperator> UNARY = ImmutableMap.<String, DoubleUnaryOperator>builder().put("sqr", a -> a * a).put("sqrt", Math::sqrt)
        .put("inv", a -> 1 / a).put("ln", Math::log).put("log10", Math::log10).put("exp", Math::exp).put("sin", a -> Math.sin(Math.toRadians(a)))
        .put("cos", a -> Math.cos(Math.toRadians(a))).put("tan", a -> Math.tan(Math.toRadians(a))).put("asin", a -> Math.toDegrees(Math.asin(a)))
        .put("acos", a -> Math.toDegrees(Math.acos(a))).put("atan", a -> Math.toDegrees(Math.atan(a))).buildOrThrow();

    private ReversePolish() {
    }

    /** NaN unless the words leave exactly one number. */
    static double evaluate(List<String> words) {
        List<Double> stack = new ArrayList<>();
        for (String word : words) {
            DoubleBinaryOperator binary = BINARY.get(word);
            DoubleUnaryOperator unary = UNARY.get(word);
            if (binary != null && stack.size() >= 2) {
                double last = stack.removeLast();
                stack.add(binary.applyAsDouble(stack.removeLast(), last));
            } else if (unary != null && !stack.isEmpty()) {
                stack.add(unary.applyAsDouble(stack.removeLast()));
            } else if ("swap".equals(word) && stack.size() >= 2) {
                Collections.swap(stack, stack.size() - 1, stack.size() - 2);
            } else {
                stack.add("pi".equals(word) ? Math.PI : Objects.requireNonNullElse(Doubles.tryParse(word), Double.NaN));
            }
        }
        return stack.size() == 1 ? stack.getFirst() : Double.NaN;
    }
}
