// SPDX-License-Identifier: MPL-2.0
/** Tap coordination: tap changers and banks set together. */
@NullMarked
package org.openfeeder.tap;

import org.jspecify.annotations.NullMarked;
