// SPDX-License-Identifier: MPL-2.0
/** Load over time: reading profiles, grouping their steps, and turning levels into each piece of equipment's power. */
@NullMarked
package org.openfeeder.impl.formats.profile;

import org.jspecify.annotations.NullMarked;
