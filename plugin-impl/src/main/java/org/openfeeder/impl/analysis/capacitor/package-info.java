// SPDX-License-Identifier: MPL-2.0
/** Capacitor allocation. */
@NullMarked
package org.openfeeder.impl.analysis.capacitor;

import org.jspecify.annotations.NullMarked;
