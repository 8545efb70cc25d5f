// SPDX-License-Identifier: MPL-2.0
/** A lower bound on one level's operating cost in a radial part, whatever banks are on: a dynamic programme over the tree, on priced branch-flow equations. */
@NullMarked
package org.openfeeder.impl.search.bound;

import org.jspecify.annotations.NullMarked;
