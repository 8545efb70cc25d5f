// SPDX-License-Identifier: MPL-2.0
/** The most power that buses can take: up from nothing, margin by margin and tap by tap, to the first limit of each kind. */
@NullMarked
package org.openfeeder.impl.search.hosting;

import org.jspecify.annotations.NullMarked;
