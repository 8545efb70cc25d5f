// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.steps;

import org.openfeeder.ServiceBands;
import org.openfeeder.impl.flow.Part;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** What one part's steps add up to. Its size does not grow with the steps, but for the regulators' moves. Indices are the part's. */
public final class Tally {

    /** Less than this outside a limit is rounding: in pu for a voltage, as a share for a flow. */
    public static final double TOLERANCE = 1e-6;

    public final Part part;
    public final List<String> branchIds;
    /** By point. */
    public final Peaks lowestPu;
    public final Peaks highestPu;
    /** By limit. */
    public final Peaks loading;
    /** By site: what its band is multiplied by, and its hours outside that band and in the two worse classes of service. */
    public final double[] bandFactors;
    public final double[] hoursOutsideBand;
    public final double[] hoursPrecarious;
    public final double[] hoursCritical;
    /** By branch. */
    public final double[] maxAmperes;
    public final double[] lossesMwh;
    public final double[] hoursOverLimit;

    final ServiceBands service;
    final Curves curves;
    /** The controls' positions from each step on at which any changed. */
    private final NavigableMap<Integer, int[]> moves = new TreeMap<>();
    private double solvedHours;

    Tally(Part part, List<String> branchIds, double[] bandFactors, ServiceBands service, Curves curves) {
        this.part = part;
        this.branchIds = branchIds;
        this.bandFactors = bandFactors;
        this.service = service;
        this.curves = curves;
        lowestPu = Peaks.lowest(part.points().size());
        highestPu = Peaks.highest(part.points().size());
        loading = Peaks.highest(part.limits().size());
        hoursOutsideBand = new double[bandFactors.length];
        hoursPrecarious = new double[bandFactors.length];
        hoursCritical = new double[bandFactors.length];
        maxAmperes = new double[branchIds.size()];
        lossesMwh = new double[branchIds.size()];
        hoursOverLimit = new double[branchIds.size()];
    }

    /** Of the steps at which this part has a solution. */
    public double solvedHours() {
        return solvedHours;
    }

    public int positionAt(int step, int control) {
        return Objects.requireNonNull(moves.floorEntry(step)).getValue()[control];
    }

    /** The steps of position that a control moves in all, from where the network has it. */
    public int operations(int control) {
        int position = part.controls().get(control).present();
        int sum = 0;
        for (int[] positions : moves.values()) {
            sum += Math.abs(positions[control] - position);
            position = positions[control];
        }
        return sum;
    }

    /** One for other steps of the same part. */
    Tally emptyFor(int firstStep, int count) {
        return new Tally(part, branchIds, bandFactors, service, new Curves(firstStep, count));
    }

    BlockTally block(int firstStep, int n, double[] hours) {
        double[] own = Arrays.copyOfRange(hours, firstStep, firstStep + n);
        solvedHours += Arrays.stream(own).sum();
        return new BlockTally(this, firstStep, own);
    }

    void notePositions(int step, int[] positions) {
        if (moves.isEmpty() || !Arrays.equals(moves.lastEntry().getValue(), positions)) {
            moves.put(step, positions);
        }
    }

    /** Adds all but the curves. */
    void add(Tally later) {
        lowestPu.add(later.lowestPu);
        highestPu.add(later.highestPu);
        loading.add(later.loading);
        Lanes.addMultiple(1, later.hoursOutsideBand, hoursOutsideBand, bandFactors.length);
        Lanes.addMultiple(1, later.hoursPrecarious, hoursPrecarious, bandFactors.length);
        Lanes.addMultiple(1, later.hoursCritical, hoursCritical, bandFactors.length);
        Lanes.raise(maxAmperes, later.maxAmperes, branchIds.size());
        Lanes.addMultiple(1, later.lossesMwh, lossesMwh, branchIds.size());
        Lanes.addMultiple(1, later.hoursOverLimit, hoursOverLimit, branchIds.size());
        later.moves.forEach(this::notePositions);
        solvedHours += later.solvedHours;
    }
}
