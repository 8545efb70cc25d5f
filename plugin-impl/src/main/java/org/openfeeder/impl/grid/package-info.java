// SPDX-License-Identifier: MPL-2.0
/** What a search may ask of a network: "what is the state with these devices?", whichever load flow answers. */
@NullMarked
package org.openfeeder.impl.grid;

import org.jspecify.annotations.NullMarked;
