// SPDX-License-Identifier: MPL-2.0
/** Solves designs on the AC equations, and prices them. */
@NullMarked
package org.openfeeder.impl.search.upgrade.rating;

import org.jspecify.annotations.NullMarked;
