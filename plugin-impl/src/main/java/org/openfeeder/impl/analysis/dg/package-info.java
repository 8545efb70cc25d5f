// SPDX-License-Identifier: MPL-2.0
/** DG siting. */
@NullMarked
package org.openfeeder.impl.analysis.dg;

import org.jspecify.annotations.NullMarked;
