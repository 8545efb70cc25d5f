// SPDX-License-Identifier: MPL-2.0
/** Upgrade planning: the cheapest mix of measures that keeps a network within its limits. */
@NullMarked
package org.openfeeder.upgrade;

import org.jspecify.annotations.NullMarked;
