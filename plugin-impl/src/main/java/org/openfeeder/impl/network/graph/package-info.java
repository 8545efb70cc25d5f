// SPDX-License-Identifier: MPL-2.0
/** A feeder as a graph of what may be switched, and its radial states. */
@NullMarked
package org.openfeeder.impl.network.graph;

import org.jspecify.annotations.NullMarked;
