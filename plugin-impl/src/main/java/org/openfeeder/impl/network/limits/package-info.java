// SPDX-License-Identifier: MPL-2.0
/** The limits that a study holds a network to. */
@NullMarked
package org.openfeeder.impl.network.limits;

import org.jspecify.annotations.NullMarked;
