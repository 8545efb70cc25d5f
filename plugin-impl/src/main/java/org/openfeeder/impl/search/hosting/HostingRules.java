// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.hosting;

import org.openfeeder.hosting.CapacityKind;
import org.openfeeder.hosting.HostingCapacityParameters;
import org.openfeeder.impl.flow.NewPlant;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.network.model.PowerFactor;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * What is connected, and what it may do.
 *
 * @param maxVoltageChangePu infinite for no limit
 * @param tolerance by which a limit that is broken already may grow: in pu, or as a share of a rating or of a reverse flow
 * @param thorough whether every kind of limit is searched to the watt; else only the first, to a thousandth, and the others are estimated
 * @param mix unlike plants and loads that make one MW together; empty for the same at every site
 */
public record HostingRules(CapacityKind kind, double reactiveShare, double maxVoltageChangePu, double tolerance, boolean thorough, List<NewPlant> mix) {

    public static HostingRules of(HostingCapacityParameters parameters, boolean thorough) {
        return new HostingRules(parameters.kind(), PowerFactor.reactiveShare(parameters.powerFactor()),
                Objects.requireNonNullElse(parameters.maxVoltageChangePercent(), Double.POSITIVE_INFINITY) / 100, parameters.brokenLimitTolerancePercent() / 100, thorough, List.of());
    }

    public HostingRules withMix(List<NewPlant> oneMw) {
        return new HostingRules(kind, reactiveShare, maxVoltageChangePu, tolerance, thorough, oneMw);
    }

    /** The same power at each of the sites; or so much of the mix, which is at those sites. */
    public List<NewPlant> plants(int[] sites, double mw) {
        if (!mix.isEmpty()) {
            return mix.stream().map(own -> new NewPlant(own.site(), mw * own.mw(), mw * own.mvar(), own.followsGeneration())).toList();
        }
        double fedMw = kind == CapacityKind.LOAD ? -mw : mw;
        return Arrays.stream(sites).mapToObj(site -> new NewPlant(site, fedMw, fedMw * reactiveShare, kind == CapacityKind.GENERATION)).toList();
    }

    /** Of a mix, only the first limit is asked for. */
    boolean searchesEveryKind() {
        return thorough && mix.isEmpty();
    }

    boolean runsAt(Level level) {
        return kind == CapacityKind.LOAD || level.generationFactor() > 0;
    }

    boolean limitsVoltageChange() {
        return Double.isFinite(maxVoltageChangePu);
    }

    /** How close a capacity must be to the power that breaks a limit. */
    double accuracyMw(double mw) {
        return Math.max(1e-6, (thorough ? 1e-8 : 1e-3) * mw);
    }

    /** The same for the power at which a control moves, which the load flow's rounding blurs. */
    double moveAccuracyMw(double mw) {
        return Math.max(1e-6, (thorough ? 2e-4 : 1e-3) * mw);
    }

    /** How far the buses' own voltage may move, in size and angle, between two probes. */
    double stepPu() {
        return thorough ? 0.05 : 0.12;
    }

    /** Of a load flow in which their voltage has moved so far. */
    double tolerancePu(double movedPu) {
        return thorough ? 0 : Math.max(1e-8, 2e-6 * movedPu);
    }
}
