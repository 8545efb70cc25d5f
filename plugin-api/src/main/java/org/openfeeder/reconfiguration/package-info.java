// SPDX-License-Identifier: MPL-2.0
/** Reconfiguration: the radial topology with the least losses. */
@NullMarked
package org.openfeeder.reconfiguration;

import org.jspecify.annotations.NullMarked;
