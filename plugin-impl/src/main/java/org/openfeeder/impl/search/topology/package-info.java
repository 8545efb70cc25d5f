// SPDX-License-Identifier: MPL-2.0
/** Which switches to open. */
@NullMarked
package org.openfeeder.impl.search.topology;

import org.jspecify.annotations.NullMarked;
