// SPDX-License-Identifier: MPL-2.0
/** Many steps at once: blocks of them in loops that the compiler vectorises, and what they add up to. */
@NullMarked
package org.openfeeder.impl.flow.steps;

import org.jspecify.annotations.NullMarked;
