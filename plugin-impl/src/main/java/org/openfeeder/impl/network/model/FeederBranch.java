// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.model;

import org.jspecify.annotations.Nullable;

import java.util.function.IntUnaryOperator;

/**
 * A line, a two-winding transformer, or one leg of a three-winding one.
 *
 * @param leg 1 to 3 for a leg, else 0
 * @param pi at the present tap position
 * @param vectorShift in radians: what its vector group turns side 2 by, where {@code pi} leaves that out
 */
public record FeederBranch(String id, Kind kind, int leg, BranchEnd from, BranchEnd to, PiModel pi, @Nullable TapTable taps, double vectorShift) {

    /** The transformer's id, or for a leg that id with {@code _leg_N}. */
    public String windingId() {
        return leg == 0 ? id : id + "_leg_" + leg;
    }

    /** A boundary line belongs to the neighbour as much as to the user. */
    public boolean countsInLosses() {
        return kind != Kind.BOUNDARY_LINE && kind != Kind.SOURCE_TIE;
    }

    public boolean isClosed() {
        return from.connected() && to.connected();
    }

    public FeederBranch withEnds(BranchEnd newFrom, BranchEnd newTo) {
        return new FeederBranch(id, kind, leg, newFrom, newTo, pi, taps, vectorShift);
    }

    public FeederBranch with(PiModel newPi, @Nullable TapTable newTaps) {
        return new FeederBranch(id, kind, leg, from, to, newPi, newTaps, vectorShift);
    }

    /** Takes 1 or 2. */
    public BranchEnd end(int side) {
        return side == 1 ? from : to;
    }

    /** Between other ends, and with other numbers for the nodes. */
    public FeederBranch at(BranchEnd newFrom, BranchEnd newTo, IntUnaryOperator place) {
        return new FeederBranch(id, kind, leg, newFrom, newTo, pi,
            taps == null ? null : new TapTable(taps.lowPosition(), taps.position(), taps.steps(), taps.onLoad(), Regulation.at(taps.regulation(), place)), vectorShift);
    }

    public enum Kind { LINE, TIE_LINE, BOUNDARY_LINE, TRANSFORMER,
        /** No equipment: how a load flow holds a further source. */
        SOURCE_TIE
    }
}
