// SPDX-License-Identifier: MPL-2.0
/** Reads OpenDSS scripts into IIDM. Property orders, defaults and side effects follow OpenDSS's documentation and source. */
@NullMarked
package org.openfeeder.impl.formats.dss;

import org.jspecify.annotations.NullMarked;
