// SPDX-License-Identifier: MPL-2.0
/** Hosting capacity: the most generation that each bus can take. */
@NullMarked
package org.openfeeder.hosting;

import org.jspecify.annotations.NullMarked;
