// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.phase;

/**
 * A fuse, recloser or relay on a line. No study lets it act.
 *
 * @param amperes from which it would open in the end
 */
public record Protection(String name, double amperes) {
}
