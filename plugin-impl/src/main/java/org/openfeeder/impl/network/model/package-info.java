// SPDX-License-Identifier: MPL-2.0
/** The feeder model: immutable, and per unit on 1 MVA and each node's nominal voltage, so that powers read as MW and Mvar. */
@NullMarked
package org.openfeeder.impl.network.model;

import org.jspecify.annotations.NullMarked;
