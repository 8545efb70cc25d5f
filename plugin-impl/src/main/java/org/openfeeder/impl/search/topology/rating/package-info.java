// SPDX-License-Identifier: MPL-2.0
/** Topologies solved in AC, and the best of them. */
@NullMarked
package org.openfeeder.impl.search.topology.rating;

import org.jspecify.annotations.NullMarked;
