// SPDX-License-Identifier: MPL-2.0
/** Feeding again what a failure has left dark: the most load, in the fewest operations, at the least losses. */
@NullMarked
package org.openfeeder.impl.search.topology.restore;

import org.jspecify.annotations.NullMarked;
