// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.itests.benchmark.peers;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;

import java.util.Map;

final class Rows {
    private Rows() {
    }

    static MPConstraint add(MPSolver solver, double low, double high, Map<MPVariable, Double> terms) {
        MPConstraint row = solver.makeConstraint(low, high);
        terms.forEach(row::setCoefficient);
        return row;
    }
}
