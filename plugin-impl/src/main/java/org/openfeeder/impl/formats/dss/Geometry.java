// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Wires or cables, and where they lie.
 *
 * @param owner names it in errors
 * @param phases the first so many conductors; of cables, only those have a screen
 * @param reduce whether the others are earthed and eliminated
 */
record Geometry(Element owner, List<Conductor> conductors, int phases, boolean reduce) {

    private static final double EPSILON0 = 8.854e-12;

    int size() {
        return reduce && phases > 0 ? Math.min(phases, conductors.size()) : conductors.size();
    }

    /** For one metre. */
    LineMatrices matrices(EarthReturn earth) {
        boolean cables = conductors.stream().anyMatch(conductor -> conductor.wire().isCable());
        check(cables);
        int count = conductors.size();
        LineMatrices all = LineMatrices.of(count + (cables ? phases : 0), (i, j) -> impedance(Math.max(i, j), Math.min(i, j), earth)).reducedTo(count);
        return all.withSusceptances((cables ? cableCapacitances() : overheadCapacitances()).scalarMultiply(2 * Math.PI * earth.frequency() * EPSILON0)).reducedTo(size());
    }

    private void check(boolean cables) {
        if (cables && (phases < 1 || phases > conductors.size() || !conductors.stream().limit(phases).allMatch(conductor -> conductor.wire().isCable()))) {
            throw owner.error("has cables, but not one for each of its nphases");
        }
        for (int i = 0; i < conductors.size(); i++) {
            if (!cables && conductors.get(i).height() <= 0) {
                throw owner.error("lacks the height of a conductor");
            }
            for (int j = 0; j < i; j++) {
                if (conductors.get(i).distanceTo(conductors.get(j)) < conductors.get(i).wire().radius() + conductors.get(j).wire().radius()) {
                    throw owner.error("has conductors " + (j + 1) + " and " + (i + 1) + " in the same place");
                }
            }
        }
    }

    /** The screens follow the conductors; {@code later} is not before {@code earlier}. */
    private Complex impedance(int later, int earlier, EarthReturn earth) {
        Conductor a = conductors.get(later % conductors.size());
        Conductor b = conductors.get(earlier % conductors.size());
        boolean screen = later >= conductors.size();
        double distance = later == earlier ? screen ? a.wire().screenGmr() : a.wire().gmr()
                : screen && earlier < conductors.size() ? a.wire().fromScreenTo(a.distanceTo(b)) : a.distanceTo(b);
        double resistance = later != earlier ? 0 : screen ? a.wire().screenResistance() : a.wire().resistance(earth);
        return earth.impedance(distance, a.across() - b.across(), Math.abs(a.height()) + Math.abs(b.height())).add(resistance);
    }

    private RealMatrix cableCapacitances() {
        return MatrixUtils.createRealDiagonalMatrix(IntStream.range(0, conductors.size()).mapToDouble(k -> k < phases ? conductors.get(k).wire().cableCapacitance() : 0).toArray());
    }

    /** The inverse of Maxwell's potential coefficients. */
    private RealMatrix overheadCapacitances() {
        return MatrixUtils.inverse(MatrixUtils.createRealMatrix(conductors.stream().map(a -> conductors.stream().mapToDouble(b ->
                Math.log(Math.hypot(a.across() - b.across(), a.height() + b.height()) / (a.equals(b) ? a.wire().chargeRadius() : a.distanceTo(b))) / (2 * Math.PI)).toArray())
                .toArray(double[][]::new)));
    }

    /** Its place is in metres. */
    record Conductor(Wire wire, double across, double height) {

        double distanceTo(Conductor other) {
            return Math.hypot(across - other.across, height - other.height);
        }
    }
}
