// SPDX-License-Identifier: MPL-2.0
/** What an upgrade may choose from, and a mix of choices as a feeder. */
@NullMarked
package org.openfeeder.impl.search.upgrade.choices;

import org.jspecify.annotations.NullMarked;
