// SPDX-License-Identifier: MPL-2.0
/** The reading stage: from an IIDM network to the feeder model. */
@NullMarked
package org.openfeeder.impl.network.read;

import org.jspecify.annotations.NullMarked;
