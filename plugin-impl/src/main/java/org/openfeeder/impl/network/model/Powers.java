// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.model;

/** The power of each of a feeder's loads and generators, by their order, at one moment. */
public interface Powers {

    double loadMw(int load);

    double loadMvar(int load);

    double generationMw(int generator);

    double generationMvar(int generator);

    /** NaN where the moment has no time, as a level has not. */
    default double hourOfDay() {
        return Double.NaN;
    }
}
