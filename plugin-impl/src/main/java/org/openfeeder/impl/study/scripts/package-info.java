// SPDX-License-Identifier: MPL-2.0
/** OpenDSS scripts in and out, where that takes a load flow. */
@NullMarked
package org.openfeeder.impl.study.scripts;

import org.jspecify.annotations.NullMarked;
