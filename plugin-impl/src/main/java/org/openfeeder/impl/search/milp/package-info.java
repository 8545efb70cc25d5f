// SPDX-License-Identifier: MPL-2.0
/** How the analyses use ojAlgo. */
@NullMarked
package org.openfeeder.impl.search.milp;

import org.jspecify.annotations.NullMarked;
