// SPDX-License-Identifier: MPL-2.0
/** Joining the answers of independent parts under the limits that span them. */
@NullMarked
package org.openfeeder.impl.search.combine;

import org.jspecify.annotations.NullMarked;
