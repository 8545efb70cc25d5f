// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.restoration;

import com.powsybl.action.Action;
import com.powsybl.action.ActionList;
import com.powsybl.contingency.Contingency;
import com.powsybl.contingency.ContingencyContext;
import com.powsybl.contingency.ContingencyElementFactory;
import com.powsybl.contingency.strategy.OperatorStrategy;
import com.powsybl.contingency.strategy.OperatorStrategyList;
import com.powsybl.contingency.strategy.condition.TrueCondition;
import com.powsybl.iidm.network.Network;
import org.openfeeder.reconfiguration.ReconfigurationPlan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A result as the inputs of PowSyBl's security analysis. Each contingency is an event's isolation: the failed equipment itself would trip the
 * breakers upstream, which the crew closes again. Each event with operations has a strategy of its own id.
 */
public record SecurityAnalysisInputs(List<Contingency> contingencies, ActionList actions, OperatorStrategyList strategies) {
    /** Takes the network that was studied. An event that is isolated already has no contingency. */
    public static SecurityAnalysisInputs of(RestorationResult result, Network network) {
        List<Contingency> contingencies = new ArrayList<>();
        Map<String, Action> actions = new LinkedHashMap<>();
        List<OperatorStrategy> strategies = new ArrayList<>();
        for (ContingencyPlan plan : result.contingencies()) {
            List<String> opened = Stream.concat(result.isolation().stream(), plan.isolation().stream()).distinct().toList();
            if (!opened.isEmpty()) {
                contingencies.add(new Contingency(plan.id(), opened.stream().map(id -> ContingencyElementFactory.create(network.getIdentifiable(id))).toList()));
            }
            List<Action> own = new ReconfigurationPlan.Builder().objective(0).state(result.initial()).operations(plan.operations()).sequence(plan.sequence()).build().actions(network).getActions();
            own.forEach(action -> actions.putIfAbsent(action.getId(), action));
            if (!own.isEmpty()) {
                strategies.add(new OperatorStrategy(plan.id(), opened.isEmpty() ? ContingencyContext.none() : ContingencyContext.specificContingency(plan.id()), new TrueCondition(),
                    own.stream().map(Action::getId).toList()));
            }
        }
        return new SecurityAnalysisInputs(List.copyOf(contingencies), new ActionList(List.copyOf(actions.values())), new OperatorStrategyList(strategies));
    }
}
