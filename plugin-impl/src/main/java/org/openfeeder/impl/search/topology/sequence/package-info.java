// SPDX-License-Identifier: MPL-2.0
/** The order in which a crew reaches a topology. */
@NullMarked
package org.openfeeder.impl.search.topology.sequence;

import org.jspecify.annotations.NullMarked;
