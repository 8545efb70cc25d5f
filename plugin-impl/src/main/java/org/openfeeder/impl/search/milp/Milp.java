// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.milp;

import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.optimisation.integer.IntegerStrategy;
import org.ojalgo.type.context.NumberContext;
import org.openfeeder.impl.search.SearchControl;

import java.util.stream.IntStream;

/** Small integer problems on ojAlgo. One thread and a cap on nodes make the answer the same on every machine. */
public final class Milp {

    private static final long MAX_MILLIS = 5000;

    private Milp() {
    }

    public static ExpressionsBasedModel newModel(int maxNodes, SearchControl control) {
        Optimisation.Options options = new Optimisation.Options();
        options.integer(IntegerStrategy.newConfigurable().withParallelism(() -> 1).withGapTolerance(NumberContext.of(4)));
        options.iterations_abort = maxNodes;
        options.time_abort = Math.clamp((long) (1000 * control.secondsLeft()), 1, MAX_MILLIS);
        options.time_suffice = options.time_abort;
        return new ExpressionsBasedModel(options);
    }

    /** Adds "the plane is not positive", for variables that count in {@code variableUnit} and a row divided by {@code rowUnit}. */
    public static Expression addRow(ExpressionsBasedModel model, Plane plane, Variable[] variables, double variableUnit, double rowUnit) {
        Expression row = model.addExpression().upper(-plane.constant() / rowUnit);
        IntStream.range(0, variables.length).forEach(i -> row.set(variables[i], plane.slope()[i] * variableUnit / rowUnit));
        return row;
    }

    /** The values of the variables in their order, or null if no integer point was found. It need not be the optimum. */
    public static double @Nullable [] minimise(ExpressionsBasedModel model) {
        Optimisation.Result result = model.minimise();
        return result.getState().isFeasible() ? result.toRawCopy1D() : null;
    }
}
