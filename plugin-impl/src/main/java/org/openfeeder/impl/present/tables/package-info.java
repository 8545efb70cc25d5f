// SPDX-License-Identifier: MPL-2.0
/** Results for people and spreadsheets: the console summary and CSV. */
@NullMarked
package org.openfeeder.impl.present.tables;

import org.jspecify.annotations.NullMarked;
