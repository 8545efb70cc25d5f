// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.model;

/** What one change does in the model. */
interface Effect {

    /** It reaches no row but those at this bus and beyond. */
    int bus();

    /** What it adds to a row that it reaches. */
    double on(LimitRow row);

    /** What it adds to the present cost of the losses. */
    double lossCost();
}
