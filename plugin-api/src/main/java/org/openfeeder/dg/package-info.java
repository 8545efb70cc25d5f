// SPDX-License-Identifier: MPL-2.0
/** DG siting: where to put distributed generation, and how much. */
@NullMarked
package org.openfeeder.dg;

import org.jspecify.annotations.NullMarked;
