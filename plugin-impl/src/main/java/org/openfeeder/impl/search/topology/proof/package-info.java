// SPDX-License-Identifier: MPL-2.0
/** Bounds on the AC losses, and the count of the trees that they leave. */
@NullMarked
package org.openfeeder.impl.search.topology.proof;

import org.jspecify.annotations.NullMarked;
