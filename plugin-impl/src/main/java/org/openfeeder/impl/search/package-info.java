// SPDX-License-Identifier: MPL-2.0
/** What every search shares. Searches ask the load flow interface, and know neither IIDM nor which load flow answers. */
@NullMarked
package org.openfeeder.impl.search;

import org.jspecify.annotations.NullMarked;
