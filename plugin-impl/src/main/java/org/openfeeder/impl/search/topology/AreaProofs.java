// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology;

import com.google.common.base.Suppliers;
import org.openfeeder.impl.search.topology.proof.ChainBound;
import org.openfeeder.impl.search.topology.proof.TopologyProof;
import org.openfeeder.impl.search.topology.rating.AreaProblem;
import org.openfeeder.impl.search.topology.rating.Configuration;
import org.openfeeder.impl.search.topology.rating.Shortlist;
import org.openfeeder.impl.search.topology.rings.RingProof;
import org.openfeeder.reconfiguration.ReconfigurationParameters;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/** Chooses among an area's proofs by the time that they would take, and gives the best of their bounds. */
final class AreaProofs {
    /** The rings' bound is the tighter and the dearer. They get this share of the time, unless the other proof is known to take less. */
    private static final double RING_SHARE = 0.3;
    private static final double ALWAYS_BY_LOOPS_SECONDS = 0.3;

    private final AreaProblem problem;
    private final Shortlist shortlist;
    private final ReconfigurationParameters parameters;
    private final Supplier<Optional<RingProof>> rings;
    private Configuration centre;
    private TopologyProof loops;
    private double loopSeconds = Double.NaN;
    private double ringBoundMw = Double.NaN;

    AreaProofs(AreaProblem problem, Shortlist shortlist, ReconfigurationParameters parameters, Configuration centre) {
        this.problem = problem;
        this.shortlist = shortlist;
        this.parameters = parameters;
        this.centre = centre;
        loops = newProof();
        rings = Suppliers.memoize(() -> parameters.fixHeaviestLinesPercent() == 0 ? RingProof.of(problem, shortlist) : Optional.empty());
    }

    void centreOn(Configuration other) {
        if (other.isBetterThan(centre) && !problem.control.stoppedEarly()) {
            centre = other;
            loops = newProof();
            loopSeconds = Double.NaN;
        }
    }

    /** Takes one core's seconds, as estimated. Returns whether the shortlist now holds the best topologies for certain. */
    boolean runWithin(double seconds) {
        if (!parameters.prove() || problem.control.shouldStop()) {
            return false;
        }
        loopSeconds = Double.isNaN(loopSeconds) ? loops.estimateSeconds() : loopSeconds;
        RingProof ring = loopSeconds > Math.min(seconds, ALWAYS_BY_LOOPS_SECONDS) ? rings.get().orElse(null) : null;
        if (ring != null) {
            boolean finished = ring.run(RING_SHARE * Math.min(seconds, loopSeconds));
            ringBoundMw = ring.lowerBoundMw();
            if (finished && shortlist.all().stream().anyMatch(found -> found.outcome().isWithinLimits())) {
                return true;
            }
        }
        return loopSeconds <= seconds && loops.run();
    }

    /** The same on the calling thread. */
    boolean runBriefly(double seconds) {
        return parameters.prove() && !problem.control.shouldStop() && loops.runBriefly(seconds);
    }

    /** On the losses of the topologies within the limits that the shortlist lacks; NaN if none is known. */
    double lowerBoundMw() {
        return DoubleStream.of(loops.lowerBoundMw(), ringBoundMw, ChainBound.of(problem, centre)).filter(bound -> bound > Double.NEGATIVE_INFINITY).max().orElse(Double.NaN);
    }

    private TopologyProof newProof() {
        TopologyProof proof = new TopologyProof(problem, shortlist, centre);
        proof.keepHeaviestClosed(parameters.fixHeaviestLinesPercent() / 100);
        return proof;
    }
}
