// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.choices;

import org.openfeeder.impl.flow.Hookup;

/**
 * A bus that may take a bank or a generator, with the ids that they would have.
 *
 * @param mostBankKvar 0 where it takes no bank
 */
public record DeviceSite(int node, String busId, Hookup hookup, double mostBankKvar, String bankId, String generatorId) {
}
