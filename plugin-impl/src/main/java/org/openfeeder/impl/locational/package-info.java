// SPDX-License-Identifier: MPL-2.0
/** Locational value. */
@NullMarked
package org.openfeeder.impl.locational;

import org.jspecify.annotations.NullMarked;
