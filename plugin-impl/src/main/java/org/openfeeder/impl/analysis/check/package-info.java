// SPDX-License-Identifier: MPL-2.0
/** The network as it is, at every step. */
@NullMarked
package org.openfeeder.impl.analysis.check;

import org.jspecify.annotations.NullMarked;
