// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow;

import org.openfeeder.LevelState;
import org.openfeeder.impl.network.limits.FlowLimit;
import org.openfeeder.impl.network.limits.VoltagePoint;
import org.openfeeder.impl.network.model.Source;
import org.openfeeder.impl.network.model.Steps;

import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * An electrically independent piece of a network. A source holds its bus's voltage, so what happens on one feeder
 * of that bus does not reach another.
 */
public interface Part {

    /** The buses that users know. */
    List<Site> sites();

    /** The voltages: one a site, or one for each of its phases. */
    List<VoltagePoint> points();

    List<FlowLimit> limits();

    /** The tap changers and shunts. */
    List<Control> controls();

    /** Those that feed it. The first is its island's reference. */
    List<Source> sources();

    /** The site that a feeder's node is at, or -1 if it is at none of this part. */
    int siteAt(int node);

    /** The customers' demand at a site. */
    double loadMw(int level, int site);

    /** How a new device is connected there. */
    default Hookup hookup(int site) {
        return Hookup.balanced(sites().get(site).nominalKv());
    }

    /** For each site, the sites next to it. */
    int[][] neighbours();

    /** None where they would save little. */
    default List<Pocket> pockets() {
        return List.of();
    }

    /** Empty unless it is balanced and radial, with one source. */
    default Optional<RadialModel> radialModel() {
        return Optional.empty();
    }

    /** The impedance in pu that each site's path from the source shares with this site's: resistances, then reactances. */
    double[][] transferImpedance(int site);

    /** A value that the losses at this level cannot go under, wherever banks of this total rating are put. It may be 0. */
    double lossFloorMw(int level, double bankMvar);

    /** Whether a regulator moves a tap or a bank in its solutions, which makes them jump. */
    boolean isRegulated();

    /** In proportion to the time of one load flow: about the number of buses. */
    int size();

    /** A point's voltage in a validated state. */
    default double voltageIn(LevelState state, VoltagePoint point) {
        return Objects.requireNonNull(state.voltagesPu().get(sites().get(point.site()).id()));
    }

    /** A solver for one thread. */
    StagedSolver newSolver();

    /** For solving many steps, with these plants added. */
    StepModel newStepModel(Steps steps, List<NewPlant> plants);
}
