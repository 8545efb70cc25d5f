// SPDX-License-Identifier: MPL-2.0
/** The phase data of unbalanced equipment, as it is stored. Nodes are numbered within their bus: 1 to 3 are phases, 0 is the ground, and higher ones are neutrals. */
@NullMarked
package org.openfeeder.impl.network.phase;

import org.jspecify.annotations.NullMarked;
