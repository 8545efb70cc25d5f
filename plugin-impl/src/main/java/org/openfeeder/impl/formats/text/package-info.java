// SPDX-License-Identifier: MPL-2.0
/** Text files as people and their programs save them. */
@NullMarked
package org.openfeeder.impl.formats.text;

import org.jspecify.annotations.NullMarked;
