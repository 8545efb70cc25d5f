// SPDX-License-Identifier: MPL-2.0
/** The orderings and graphs that both load flows are built on. */
@NullMarked
package org.openfeeder.impl.flow.sparse;

import org.jspecify.annotations.NullMarked;
