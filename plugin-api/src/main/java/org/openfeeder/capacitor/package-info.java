// SPDX-License-Identifier: MPL-2.0
/** Capacitor allocation: where to put which banks, at the least present cost. */
@NullMarked
package org.openfeeder.capacitor;

import org.jspecify.annotations.NullMarked;
