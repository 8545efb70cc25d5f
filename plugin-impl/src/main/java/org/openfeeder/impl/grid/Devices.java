// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.grid;

import java.util.Arrays;

/** New equipment to try in a part. Mutable, so that a search can reuse one. */
public final class Devices {

    private int count;
    private int[] sites = new int[4];
    private double[] values = new double[12];

    public Devices clear() {
        count = 0;
        return this;
    }

    /** Constant power. */
    public Devices addGenerator(int site, double mw, double mvar) {
        return add(site, mw, mvar, 0);
    }

    /** Constant impedance, rated at nominal voltage. */
    public Devices addBank(int site, double mvar) {
        return add(site, 0, 0, mvar);
    }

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

    private Devices add(int site, double mw, double mvar, double bankMvar) {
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
