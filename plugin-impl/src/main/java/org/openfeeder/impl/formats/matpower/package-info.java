// SPDX-License-Identifier: MPL-2.0
/** The importer of MATPOWER's text cases. */
@NullMarked
package org.openfeeder.impl.formats.matpower;

import org.jspecify.annotations.NullMarked;
