// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.matpower;

import com.google.common.base.Splitter;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Follows the statements of a case file to its final matrices. What it does not understand, it refuses with the line. */
final class CaseScript {

    /** The fields that a load flow reads. Others, such as costs and names, are passed over. */
    private static final Set<String> DATA_FIELDS = Set.of("baseMVA", "bus", "gen", "branch", "dcline");
    private static final Set<String> HARMLESS_COMMANDS = Set.of("clc", "format", "disp", "fprintf");
    /** What each of MATPOWER's index functions returns, in order. */
    private static final Map<String, String> INDEX_FUNCTIONS = Map.of(
        "idx_bus", "PQ=1 PV=2 REF=3 NONE=4 BUS_I=1 BUS_TYPE PD QD GS BS BUS_AREA VM VA BASE_KV ZONE VMAX VMIN LAM_P LAM_Q MU_VMAX MU_VMIN",
        "idx_brch", "F_BUS=1 T_BUS BR_R BR_X BR_B RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS PF=14 QF PT QT MU_SF MU_ST ANGMIN=12 ANGMAX MU_ANGMIN=20 MU_ANGMAX",
        "idx_gen", "GEN_BUS=1 PG QG QMAX QMIN VG MBASE GEN_STATUS PMAX PMIN MU_PMAX=22 MU_PMIN MU_QMAX MU_QMIN PC1=11 PC2 QC1MIN QC1MAX QC2MIN QC2MAX RAMP_AGC RAMP_10 RAMP_30 RAMP_Q APF",
        "idx_cost", "PW_LINEAR=1 POLYNOMIAL MODEL=1 STARTUP SHUTDOWN NCOST COST");

    private final Tokens tokens;
    private final Map<String, Matrix> variables = new HashMap<>();
    private final Expressions expressions;
    /** What the case's fields start with: the function's result and a dot, or nothing in version 1 of the format. */
    private String prefix = "mpc.";
    private int openIfs;

    CaseScript(String text) {
        tokens = new Tokens(text);
        expressions = new Expressions(tokens, variables);
        skipSeparators();
        if (tokens.accept("function")) {
            prefix = tokens.is("[") ? "" : tokens.name() + ".";
            skipStatement();
        }
        for (skipSeparators(); tokens.kind() != Tokens.Kind.END && !tokens.is("return"); skipSeparators()) {
            statement();
            if (!atSeparator() && tokens.kind() != Tokens.Kind.END) {
                throw tokens.unexpected();
            }
        }
    }

    @Nullable Matrix field(String name) {
        return variables.get(prefix + name);
    }

    private void statement() {
        if (tokens.accept("[")) {
            indexNames();
        } else if (tokens.accept("define_constants")) {
            INDEX_FUNCTIONS.keySet().forEach(function -> indices(function).forEach((name, index) -> variables.put(name, Matrix.of(index))));
        } else if (tokens.accept("if")) {
            condition();
        } else if (tokens.accept("end") || tokens.accept("endfunction")) {
            openIfs--;
        } else if (HARMLESS_COMMANDS.contains(tokens.text()) && tokens.kind() == Tokens.Kind.NAME) {
            skipStatement();
        } else {
            assignment();
        }
    }

    private void assignment() {
        int line = tokens.line();
        String name = expressions.variable();
        if (name.contains(".") && name.startsWith(prefix) && !DATA_FIELDS.contains(name.substring(prefix.length()))) {
            skipStatement();
        } else if (tokens.accept("=")) {
            if ((name + ".").equals(prefix)) {
                throw tokens.error("the case is made by a call or a copy, and nothing is executed. Save the finished case with MATPOWER's savecase");
            }
            variables.put(name, expressions.expression());
        } else if (variables.containsKey(name) && tokens.accept("(")) {
            assignPart(name);
        } else {
            throw new StudyException("line " + line + ": the statement that starts with '" + name + "' is not understood, and nothing is executed");
        }
    }

    private void assignPart(String name) {
        Matrix old = expressions.value(name);
        int[][] at = expressions.subscripts(old);
        tokens.expect("=");
        Matrix value = expressions.expression();
        boolean vectors = Math.min(at[0].length, at[1].length) == 1 && Math.min(value.rows(), value.columns()) == 1;
        if (!value.isScalar() && (value.values().length != at[0].length * at[1].length || value.rows() != at[0].length && !vectors)) {
            throw tokens.error(value.values().length == 0 ? "deleting rows or columns is not understood" : "the two sides differ in size");
        }
        expressions.spend(old.values().length / 16);
        double[] values = old.values().clone();
        int next = 0;
        for (int row : at[0]) {
            for (int column : at[1]) {
                values[row * old.columns() + column] = value.values()[value.isScalar() ? 0 : next++];
            }
        }
        variables.put(name, new Matrix(old.rows(), old.columns(), values, old.lines()));
    }

    private void indexNames() {
        List<String> names = new ArrayList<>();
        while (!tokens.accept("]")) {
            names.add(tokens.accept("~") ? "~" : tokens.name());
            tokens.accept(",");
        }
        tokens.expect("=");
        String function = tokens.name();
        List<Integer> values = INDEX_FUNCTIONS.containsKey(function) ? List.copyOf(indices(function).values()) : List.of();
        if (names.size() > values.size()) {
            throw tokens.error("the call of '" + function + "' is not understood, and nothing is executed");
        }
        IntStream.range(0, names.size()).forEach(i -> variables.put(names.get(i), Matrix.of(values.get(i))));
    }

    private static Map<String, Integer> indices(String function) {
        Map<String, Integer> indices = new LinkedHashMap<>();
        int index = 0;
        for (String entry : Splitter.on(' ').split(Objects.requireNonNull(INDEX_FUNCTIONS.get(function)))) {
            List<String> parts = Splitter.on('=').splitToList(entry);
            index = parts.size() == 2 ? Integer.parseInt(parts.get(1)) : index + 1;
            indices.put(parts.getFirst(), index);
        }
        return indices;
    }

    /** Some stock cases keep optional changes under {@code if flag ... end}. */
    private void condition() {
        Matrix flag = expressions.expression();
        if (!flag.isScalar() || !atSeparator() || openIfs < 0) {
            throw tokens.error("only 'if' with a plain number is understood");
        }
        if (flag.values()[0] != 0) {
            openIfs++;
            return;
        }
        for (int open = 1; open > 0; skipStatement()) {
            skipSeparators();
            if (tokens.kind() == Tokens.Kind.END || open == 1 && (tokens.is("else") || tokens.is("elseif"))) {
                throw tokens.unexpected();
            }
            open += tokens.is("end") ? -1 : Stream.of("if", "for", "while", "switch", "try").anyMatch(tokens::is) ? 1 : 0;
        }
    }

    private void skipStatement() {
        for (int open = 0; open > 0 || !atSeparator() && tokens.kind() != Tokens.Kind.END; tokens.take()) {
            open += tokens.is("[") || tokens.is("(") || tokens.is("{") ? 1 : tokens.is("]") || tokens.is(")") || tokens.is("}") ? -1 : 0;
            if (tokens.kind() == Tokens.Kind.END || open < 0) {
                throw tokens.unexpected();
            }
        }
    }

    private boolean atSeparator() {
        return tokens.is(";") || tokens.is(",") || tokens.is("\n");
    }

    private void skipSeparators() {
        while (atSeparator()) {
            tokens.take();
        }
    }
}
