// SPDX-License-Identifier: MPL-2.0
/** Hosting capacity. */
@NullMarked
package org.openfeeder.impl.analysis.hosting;

import org.jspecify.annotations.NullMarked;
