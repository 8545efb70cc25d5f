// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.run;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a study's plans start with, and must leave alone.
 *
 * @param isolation what is opened to isolate the outages
 * @param locked the ids that no plan operates
 * @param bankSwitches for each bank that is off by its breaker: what a plan that uses it closes
 */
public record Restrictions(List<String> isolation, Set<String> locked, Map<String, String> bankSwitches) {
}
