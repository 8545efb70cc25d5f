// SPDX-License-Identifier: MPL-2.0
/** The command {@code upgrade-plan}. */
@NullMarked
package org.openfeeder.impl.analysis.upgrade;

import org.jspecify.annotations.NullMarked;
