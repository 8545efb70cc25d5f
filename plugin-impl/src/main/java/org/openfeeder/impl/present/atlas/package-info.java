// SPDX-License-Identifier: MPL-2.0
/** A result laid on its network: what the report draws, and what is exported for GIS and spreadsheets. */
@NullMarked
package org.openfeeder.impl.present.atlas;

import org.jspecify.annotations.NullMarked;
