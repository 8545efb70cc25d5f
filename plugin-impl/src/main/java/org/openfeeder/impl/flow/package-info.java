// SPDX-License-Identifier: MPL-2.0
/** The one question that searches ask: the state of a part, at a level, with a trial. */
@NullMarked
package org.openfeeder.impl.flow;

import org.jspecify.annotations.NullMarked;
