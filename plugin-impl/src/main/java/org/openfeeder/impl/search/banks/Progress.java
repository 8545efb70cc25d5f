// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.banks;

import java.util.ArrayList;
import java.util.List;

/** Tells when the rounds that close a gap have ceased to pay. */
final class Progress {
    private static final int PATIENCE = 3;
    private static final double LEAST_GAIN = 0.05;

    private final List<Double> gaps = new ArrayList<>();

    boolean goesOn(double gap) {
        gaps.add(gap);
        return gap > 0 && (gaps.size() <= PATIENCE || gap < (1 - LEAST_GAIN) * gaps.get(gaps.size() - 1 - PATIENCE));
    }
}
