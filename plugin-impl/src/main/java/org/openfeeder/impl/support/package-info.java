// SPDX-License-Identifier: MPL-2.0
/** Small tools that know nothing of networks. */
@NullMarked
package org.openfeeder.impl.support;

import org.jspecify.annotations.NullMarked;
