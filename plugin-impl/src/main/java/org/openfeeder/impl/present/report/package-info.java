// SPDX-License-Identifier: MPL-2.0
/** The HTML report: one page, with no script and nothing to fetch. */
@NullMarked
package org.openfeeder.impl.present.report;

import org.jspecify.annotations.NullMarked;
