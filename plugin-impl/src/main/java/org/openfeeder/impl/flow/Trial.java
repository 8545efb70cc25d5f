// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow;

import org.openfeeder.impl.network.model.Rewiring;

import java.util.Arrays;
import java.util.Map;

/**
 * What a search tries in a part: new devices, held positions, switch states and replaced branches. Sites and controls are
 * by their index in the part as it stands. Mutable, so that a search can reuse one.
 */
public final class Trial {

    private static final int FREE = Integer.MIN_VALUE;

    private int count;
    private int[] sites = new int[4];
    private double[] values = new double[12];
    private int[] positions = new int[0];
    private Rewiring rewiring = Rewiring.NONE;

    public Trial clear() {
        count = 0;
        Arrays.fill(positions, FREE);
        rewiring = Rewiring.NONE;
        return this;
    }

    /** Constant power. */
    public Trial addGenerator(int site, double mw, double mvar) {
        return add(site, mw, mvar, 0);
    }

    /** Constant impedance, rated at nominal voltage. */
    public Trial addBank(int site, double mvar) {
        return add(site, 0, 0, mvar);
    }

    /** Keeps a tap changer or a shunt at this position, whether it regulates or not. */
    public Trial hold(int control, int position) {
        if (control >= positions.length) {
            int known = positions.length;
            positions = Arrays.copyOf(positions, control + 1);
            Arrays.fill(positions, known, control, FREE);
        }
        positions[control] = position;
        return this;
    }

    /** Holds those of the controls that are in the part, by id. */
    public Trial hold(Part part, Map<String, Integer> byId) {
        for (int control = 0; control < part.controls().size(); control++) {
            Integer position = byId.get(part.controls().get(control).id());
            if (position != null) {
                hold(control, position);
            }
        }
        return this;
    }

    /** Switching may join feeders, so the state is then that of all that the part's source feeds. */
    public Trial rewire(Rewiring changes) {
        rewiring = changes;
        return this;
    }

    /** A new trial that holds the same positions, and has nothing else. */
    public Trial holdsAlone() {
        Trial copy = new Trial();
        copy.positions = positions.clone();
        return copy;
    }

    public Rewiring rewiring() {
        return rewiring;
    }

    public boolean holdsAny() {
        return Arrays.stream(positions).anyMatch(position -> position != FREE);
    }

    public boolean holds(int control) {
        return control < positions.length && positions[control] != FREE;
    }

    public int positionOr(int control, int otherwise) {
        return holds(control) ? positions[control] : otherwise;
    }

    /** Of the new devices. */
    public int count() {
        return count;
    }

    public int site(int device) {
        return sites[device];
    }

    public double mw(int device) {
        return values[3 * device];
    }

    public double mvar(int device) {
        return values[3 * device + 1];
    }

    public double bankMvar(int device) {
        return values[3 * device + 2];
    }

    Trial add(int site, double mw, double mvar, double bankMvar) {
        if (count == sites.length) {
            sites = Arrays.copyOf(sites, 2 * count);
            values = Arrays.copyOf(values, 6 * count);
        }
        sites[count] = site;
        values[3 * count] = mw;
        values[3 * count + 1] = mvar;
        values[3 * count + 2] = bankMvar;
        count++;
        return this;
    }
}
