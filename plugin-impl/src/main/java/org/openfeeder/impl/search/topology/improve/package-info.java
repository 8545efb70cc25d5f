// SPDX-License-Identifier: MPL-2.0
/** Heuristics that improve a topology. */
@NullMarked
package org.openfeeder.impl.search.topology.improve;

import org.jspecify.annotations.NullMarked;
