// SPDX-License-Identifier: MPL-2.0
/** Restoration and N-1. */
@NullMarked
package org.openfeeder.impl.analysis.restoration;

import org.jspecify.annotations.NullMarked;
