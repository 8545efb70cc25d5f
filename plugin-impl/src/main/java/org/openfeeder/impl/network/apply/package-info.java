// SPDX-License-Identifier: MPL-2.0
/** The applying stage: from a plan to changes of an IIDM network. */
@NullMarked
package org.openfeeder.impl.network.apply;

import org.jspecify.annotations.NullMarked;
