// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.run;

import org.openfeeder.impl.network.limits.GridRules;

/**
 * What an analysis asks of its study.
 *
 * @param maxSteps a profile of more steps is grouped into levels, even without {@code levelHours}
 * @param usesIdleBanks whether a bank that is off by its breaker is offered to the search
 * @param skipsUnsolvedSteps whether a step without a solution is only reported; a plan cannot be judged without it
 * @param isolatesOutages false where they are the event that is studied
 */
public record StudyKind(GridRules rules, int maxSteps, boolean usesIdleBanks, boolean skipsUnsolvedSteps, boolean isolatesOutages) {
}
