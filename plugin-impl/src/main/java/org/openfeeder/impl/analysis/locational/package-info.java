// SPDX-License-Identifier: MPL-2.0
/** Locational value. */
@NullMarked
package org.openfeeder.impl.analysis.locational;

import org.jspecify.annotations.NullMarked;
