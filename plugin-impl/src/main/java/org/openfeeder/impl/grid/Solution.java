// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.grid;

import java.util.Map;

/** The solved state of a part at one level. Indices are those of the part's points and limits. */
public interface Solution {

    double lossesMw();

    double voltagePu(int point);

    /** In the unit of the limit's type. */
    double flow(int limit);

    double sourceMw();

    double sourceMvar();

    /** Adds the position of every tap changer and the sections of every shunt, by id. */
    void addSettings(Map<String, Integer> taps, Map<String, Integer> sections);
}
