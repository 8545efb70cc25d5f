// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.upgrade;

import com.google.auto.service.AutoService;
import org.openfeeder.impl.network.apply.UpgradeChanges;
import org.openfeeder.impl.search.upgrade.choices.Menu;
import org.openfeeder.impl.search.upgrade.rating.Effort;
import org.openfeeder.impl.study.run.AbstractStudyProvider;
import org.openfeeder.impl.study.run.Study;
import org.openfeeder.upgrade.ConnectionAnswer;
import org.openfeeder.upgrade.Upgrade;
import org.openfeeder.upgrade.UpgradePlan;
import org.openfeeder.upgrade.UpgradePlanParameters;
import org.openfeeder.upgrade.UpgradePlanResult;

import java.util.List;

/** Runs an upgrade study. */
@AutoService(UpgradePlan.Provider.class)
public final class UpgradePlanStudy extends AbstractStudyProvider<UpgradePlanParameters, UpgradePlanResult> implements UpgradePlan.Provider {

    /** As an {@link Effort} counts, for each second of the time limit: about a third of what two cores can do. */
    private static final double WORK_A_SECOND = 5e5;
    /** Of that, with a profile: the first round may be overtaken, and later ones start from its plans. */
    private static final double FIRST_ROUND_SHARE = 0.4;
    private static final double LATER_ROUND_SHARE = 0.15;
    /** Each design is solved at every level, so more than a day's hours as levels would leave the search few designs. */
    private static final int MAX_STEPS = 24;

    public UpgradePlanStudy() {
        super(UpgradePlan.ANALYSIS);
    }

    @Override
    protected boolean usesIdleBanks() {
        return true;
    }

    @Override
    protected int maxSteps() {
        return MAX_STEPS;
    }

    @Override
    protected UpgradePlanResult solve(Study study, UpgradePlanParameters parameters) {
        Requests requests = new Requests(study, parameters.connections());
        Study.Groundwork groundwork = study.groundwork(UpgradeChanges.connecting(requests.all()), parameters.lineLengthsKm());
        Menu menu = Menus.of(study, parameters, groundwork);
        double work = WORK_A_SECOND * parameters.timeLimitSeconds();
        Round round = new Round(study, menu, groundwork.feeder(), requests, List.of(), study.steps() == null ? work : FIRST_ROUND_SHARE * work);
        while (study.beginsAnotherRound()) {
            round = new Round(study, menu, groundwork.feeder(), requests, round.designs(), LATER_ROUND_SHARE * work);
        }
        new UpgradeWarnings(study, menu, groundwork.assets(), round).tell(work);
        Upgrade best = round.plans().getFirst();
        ConnectionAnswer connection = requests.answer(best);
        return new UpgradePlanResult.Builder().from(study.conclude(best.state().violations().isEmpty(), round.isProven(), null)).solutions(round.plans()).connection(connection)
            .singleKindPlans(round.singleKindPlans()).leastInvestment(round.leastInvestment()).costWithoutMeasures(round.costWithoutMeasures()).build();
    }
}
