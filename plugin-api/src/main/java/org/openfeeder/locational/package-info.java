// SPDX-License-Identifier: MPL-2.0
/** Locational value: what a bank or a generator is worth at each bus. */
@NullMarked
package org.openfeeder.locational;

import org.jspecify.annotations.NullMarked;
