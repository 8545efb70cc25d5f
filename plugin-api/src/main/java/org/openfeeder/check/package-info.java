// SPDX-License-Identifier: MPL-2.0
/** Network check: what is wrong with a network as it is. */
@NullMarked
package org.openfeeder.check;

import org.jspecify.annotations.NullMarked;
