// SPDX-License-Identifier: MPL-2.0
/** The three-phase load flow, in volts and amperes: current injections on a sparse factorisation that only a tap move changes. */
@NullMarked
package org.openfeeder.impl.flow.threephase;

import org.jspecify.annotations.NullMarked;
