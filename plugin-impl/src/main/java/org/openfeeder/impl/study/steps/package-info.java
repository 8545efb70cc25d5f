// SPDX-License-Identifier: MPL-2.0
/** A profile's steps in a study: grouping them into levels, and holding plans to every one. */
@NullMarked
package org.openfeeder.impl.study.steps;

import org.jspecify.annotations.NullMarked;
