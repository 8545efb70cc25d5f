// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.model;

import java.util.List;
import java.util.Map;

/**
 * A network's own load shapes on one axis of time. Step k, counted from 1, is at k times {@code stepHours}.
 *
 * @param columns each by step
 * @param active by the id of a load or a generator; the others keep their power
 * @param notes for whoever studies it
 */
public record ShapeTable(double stepHours, List<double[]> columns, Map<String, Follower> active, Map<String, Follower> reactive, List<String> notes) {

    /**
     * A power, in MW or Mvar, that is a multiple of a column.
     *
     * @param column -1 for a constant
     * @param imported the network's own power when this was made
     */
    public record Follower(int column, double scale, double imported) {

        /** It follows what a user has made of the network's power since. */
        public Drive drive(double present) {
            return new Drive(column, imported == 0 ? scale : scale * present / imported);
        }
    }
}
