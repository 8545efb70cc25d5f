// SPDX-License-Identifier: MPL-2.0
/** Restoration and N-1: what to switch when equipment fails. */
@NullMarked
package org.openfeeder.restoration;

import org.jspecify.annotations.NullMarked;
