// SPDX-License-Identifier: MPL-2.0
/**
 * What every study shares: load levels, limits, states, results and how a study is run.
 *
 * <p>Parameters and results are immutable values made by their builders. Their interfaces are not meant to be
 * implemented elsewhere, and may gain methods.
 */
@NullMarked
@ValueStyle
package org.openfeeder;

import org.jspecify.annotations.NullMarked;
