// SPDX-License-Identifier: MPL-2.0
/** Tap coordination. */
@NullMarked
package org.openfeeder.impl.analysis.tap;

import org.jspecify.annotations.NullMarked;
