// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade;

import org.openfeeder.impl.search.upgrade.rating.RatedDesign;

/** The best design of a search, and whether no other can cost less. */
public record BestDesign(RatedDesign best, boolean proven) {
}
