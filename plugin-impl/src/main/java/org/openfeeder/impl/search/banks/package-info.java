// SPDX-License-Identifier: MPL-2.0
/** Where capacitor banks go, and when they are on. */
@NullMarked
package org.openfeeder.impl.search.banks;

import org.jspecify.annotations.NullMarked;
