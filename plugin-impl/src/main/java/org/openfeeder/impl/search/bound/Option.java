// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.bound;

/**
 * One thing to do at a site.
 *
 * @param kind of bank, or -1 for none
 * @param digits the site's state at each level, and then whatever else adds up over the tree
 */
public record Option(int kind, int[] digits, double cost) { }
