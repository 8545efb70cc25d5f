// SPDX-License-Identifier: MPL-2.0
/** Where generators go, how large they are, and how much a bus can take. */
@NullMarked
package org.openfeeder.impl.search.generators;

import org.jspecify.annotations.NullMarked;
