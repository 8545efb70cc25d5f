// SPDX-License-Identifier: MPL-2.0
/** Reconfiguration. */
@NullMarked
package org.openfeeder.impl.analysis.reconfiguration;

import org.jspecify.annotations.NullMarked;
