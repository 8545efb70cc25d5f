// SPDX-License-Identifier: MPL-2.0
/** Asking one question of every bus: what DG siting, locational value and hosting capacity share. */
@NullMarked
package org.openfeeder.impl.search.survey;

import org.jspecify.annotations.NullMarked;
