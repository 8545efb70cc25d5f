// SPDX-License-Identifier: MPL-2.0
/** The validating stage: every state of a result comes from here, out of a copy of the network with the plan applied. */
@NullMarked
package org.openfeeder.impl.study.validate;

import org.jspecify.annotations.NullMarked;
