// SPDX-License-Identifier: MPL-2.0
/** The plugin's own balanced AC load flow. */
@NullMarked
package org.openfeeder.impl.flow.balanced;

import org.jspecify.annotations.NullMarked;
