// SPDX-License-Identifier: MPL-2.0
/** What a new conductor, transformer or regulator is electrically. Searches and the changes to IIDM both build on it, and so agree. */
@NullMarked
package org.openfeeder.impl.network.upgrade;

import org.jspecify.annotations.NullMarked;
