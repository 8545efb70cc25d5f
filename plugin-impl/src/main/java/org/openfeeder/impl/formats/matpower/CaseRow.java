// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.matpower;

import org.openfeeder.StudyException;

import java.util.List;
import java.util.stream.IntStream;

/** A row of one of a case's matrices. Columns count from 1, as MATPOWER's manual does. */
record CaseRow(String table, Matrix matrix, int row) {

    static List<CaseRow> of(CaseScript script, String table, int columns) {
        Matrix matrix = script.field(table);
        if (matrix == null) {
            throw new StudyException("it has no mpc." + table);
        }
        List<CaseRow> rows = IntStream.range(0, matrix.rows()).mapToObj(row -> new CaseRow(table, matrix, row)).toList();
        if (!rows.isEmpty() && matrix.columns() < columns) {
            throw rows.getFirst().error("it has " + matrix.columns() + " columns, and needs " + columns);
        }
        return rows;
    }

    /** May be infinite. */
    double limit(int column) {
        double value = matrix.get(row, column - 1);
        if (Double.isNaN(value)) {
            throw error("column " + column + " is not a number");
        }
        return Math.clamp(value, -Double.MAX_VALUE, Double.MAX_VALUE);
    }

    double get(int column) {
        if (Math.abs(limit(column)) > 1e30) {
            throw error("column " + column + " is not finite");
        }
        return limit(column);
    }

    long whole(int column) {
        if (get(column) != Math.rint(get(column))) {
            throw error("column " + column + " must be a whole number");
        }
        return (long) get(column);
    }

    StudyException error(String message) {
        return new StudyException((row < matrix.lines().length ? "line " + matrix.lines()[row] + ", " : "") + table + " row " + (row + 1) + ": " + message);
    }
}
