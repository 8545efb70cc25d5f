// SPDX-License-Identifier: MPL-2.0
/** A proof on the AC equations for an area of few loops, whatever stands in it. */
@NullMarked
package org.openfeeder.impl.search.topology.rings;

import org.jspecify.annotations.NullMarked;
