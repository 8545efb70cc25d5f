// SPDX-License-Identifier: MPL-2.0
/** What PowSyBl's CGMES importer leaves out. */
@NullMarked
package org.openfeeder.impl.formats.cgmes;

import org.jspecify.annotations.NullMarked;
