// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.network.model.FeederShunt;
import org.openfeeder.impl.network.model.PiModel;
import org.openfeeder.impl.network.model.Regulation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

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
        /** Takes the limits by side, side 1 first. It is forward if side 1 is the near one. */
        public static Link of(PiModel pi, boolean forward, boolean inLosses, double[] maxCurrent, double[] maxMva) {
            double scale = pi.ratio() * pi.ratio();
            Side one = new Side(scale, scale * pi.g1(), scale * pi.b1(), maxCurrent[0], maxMva[0]);
            Side two = new Side(1, pi.g2(), pi.b2(), maxCurrent[1], maxMva[1]);
            return new Link(pi.r(), pi.x(), forward ? one : two, forward ? two : one, inLosses);
        }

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

        public static Draw ofAnySections(FeederShunt shunt) {
            return new Draw(1, Doubles.min(shunt.g()), Doubles.max(shunt.g()), -Doubles.max(shunt.b()), -Doubles.min(shunt.b()));
        }

        /** One for each exponent. */
        public static List<Draw> joined(List<Draw> draws) {
            Map<Double, Draw> byExponent = new TreeMap<>();
            draws.forEach(draw -> byExponent.merge(draw.exponent, draw,
                (a, b) -> new Draw(a.exponent, a.leastMw + b.leastMw, a.mostMw + b.mostMw, a.leastMvar + b.leastMvar, a.mostMvar + b.mostMvar)));
            return List.copyOf(byExponent.values());
        }

        public Draw orNothing() {
            return new Draw(exponent, Math.min(0, leastMw), Math.max(0, mostMw), Math.min(0, leastMvar), Math.max(0, mostMvar));
        }
    }

    /**
     * What moves a tap. From outside its deadband it steps while that brings the voltage nearer its target.
     *
     * @param positions by link: the sum of those of its controls
     * @param startLinks by level
     * @param regulation null unless it is the only tap changer to watch the bus that it feeds
     * @param stride after how many steps it looks at its deadband again
     * @param alone whether no other control can move its voltage
     */
    public record Regulator(int[] controls, int[] positions, int[] startLinks, @Nullable Regulation regulation, int stride, boolean alone) {
        public int linkAt(int[] positionsByControl) {
            return Ints.indexOf(positions, Arrays.stream(controls).map(control -> positionsByControl[control]).sum());
        }
    }
}
