// SPDX-License-Identifier: MPL-2.0
/** Positions of tap changers and banks, for one level or a schedule. */
@NullMarked
package org.openfeeder.impl.search.settings;

import org.jspecify.annotations.NullMarked;
