// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow;

import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.network.model.Regulation;

import java.util.List;

/**
 * A radial part in the terms of the branch-flow equations, for bounds. Voltages are squared pu, and powers MW and Mvar. A bus comes before
 * the one that feeds it; the source's has the number after the last.
 */
public record RadialModel(List<Bus> buses, int[] siteBus, double sourceSquared) {
    public int root() {
        return buses.size();
    }

    /**
     * A bus with the branch that feeds it.
     *
     * @param links one, or where a regulator moves the branch's tap, one for each position, from the lowest voltage up
     * @param draws by level
     */
    public record Bus(int parent, List<Link> links, @Nullable Regulator regulator, List<List<Draw>> draws) { }

    /** A series impedance between two sides. */
    public record Link(double r, double x, Side near, Side far, boolean inLosses) {
        public double squaredImpedance() {
            return r * r + x * x;
        }
    }

    /**
     * One end of a link.
     *
     * @param scale from its bus's voltage to that at the impedance
     * @param g as its bus sees it
     * @param maxCurrent as MVA at 1 pu
     */
    public record Side(double scale, double g, double b, double maxCurrent, double maxMva) { }

    /** A power that goes with this exponent of the squared voltage. It has a range where a control decides it. */
    public record Draw(double exponent, double leastMw, double mostMw, double leastMvar, double mostMvar) {
        public static Draw of(double exponent, double mw, double mvar) {
            return new Draw(exponent, mw, mw, mvar, mvar);
        }
    }

    /**
     * What moves a tap. From outside its deadband it steps while that brings the voltage nearer its target.
     *
     * @param positions by link
     * @param startLinks by level
     * @param regulation null unless it is the only tap changer to watch the bus that it feeds
     * @param stride after how many steps it looks at its deadband again, as far as that is certain
     */
    public record Regulator(int control, int[] positions, int[] startLinks, @Nullable Regulation regulation, int stride) { }
}
