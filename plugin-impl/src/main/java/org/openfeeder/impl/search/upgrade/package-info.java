// SPDX-License-Identifier: MPL-2.0
/** The search for the cheapest mix of measures. */
@NullMarked
package org.openfeeder.impl.search.upgrade;

import org.jspecify.annotations.NullMarked;
