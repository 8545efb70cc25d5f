// SPDX-License-Identifier: MPL-2.0
/** A quadratic model of the losses around the loops, and the branch and bound that lists trees by it. */
@NullMarked
package org.openfeeder.impl.search.topology.loops;

import org.jspecify.annotations.NullMarked;
