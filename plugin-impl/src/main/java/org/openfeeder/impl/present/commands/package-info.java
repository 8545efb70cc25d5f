// SPDX-License-Identifier: MPL-2.0
/** What the itools commands share: options, inputs, outputs and errors. */
@NullMarked
package org.openfeeder.impl.present.commands;

import org.jspecify.annotations.NullMarked;
