// SPDX-License-Identifier: MPL-2.0
/** A linear model of an upgrade around one solved design, and the mixes of measures that it proposes. */
@NullMarked
package org.openfeeder.impl.search.upgrade.model;

import org.jspecify.annotations.NullMarked;
