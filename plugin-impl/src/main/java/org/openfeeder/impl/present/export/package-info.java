// SPDX-License-Identifier: MPL-2.0
/** Results for GIS and for spreadsheets. */
@NullMarked
package org.openfeeder.impl.present.export;

import org.jspecify.annotations.NullMarked;
