// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.commands;

import com.powsybl.action.Action;
import com.powsybl.action.ActionList;
import com.powsybl.action.SwitchAction;
import com.powsybl.action.TerminalsConnectionAction;
import com.powsybl.contingency.Contingency;
import com.powsybl.contingency.ContingencyContext;
import com.powsybl.contingency.ContingencyElementFactory;
import com.powsybl.contingency.strategy.OperatorStrategy;
import com.powsybl.contingency.strategy.OperatorStrategyList;
import com.powsybl.contingency.strategy.condition.TrueCondition;
import com.powsybl.iidm.network.Network;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.FeederSwitch;
import org.openfeeder.reconfiguration.ReconfigurationPlan;
import org.openfeeder.restoration.ContingencyPlan;
import org.openfeeder.restoration.RestorationResult;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * A result as the inputs of PowSyBl's security analysis. Each contingency is an event's isolation: the failed equipment itself would trip the
 * breakers upstream, which the crew closes again. Each event with operations has a strategy of its own id.
 */
record SecurityAnalysisInputs(List<Contingency> contingencies, ActionList actions, OperatorStrategyList strategies) {
    private static final String KEEP = "keep ";

    /** An event that is isolated already has no contingency. */
    static SecurityAnalysisInputs of(RestorationResult result, Network network, Feeder feeder) {
        List<Contingency> contingencies = new ArrayList<>();
        Map<String, Action> actions = new LinkedHashMap<>();
        List<OperatorStrategy> strategies = new ArrayList<>();
        for (ContingencyPlan plan : result.contingencies()) {
            List<String> opened = Stream.concat(result.isolation().stream(), plan.isolation().stream()).distinct().toList();
            if (!opened.isEmpty()) {
                contingencies.add(new Contingency(plan.id(), opened.stream().map(id -> ContingencyElementFactory.create(network.getIdentifiable(id))).toList()));
            }
            List<Action> operations = new ReconfigurationPlan.Builder().objective(0).state(result.initial()).operations(plan.operations()).sequence(plan.sequence()).build()
                .actions(network).getActions();
            if (!operations.isEmpty()) {
                List<Action> own = Stream.concat(operations.stream(), keepingClosed(feeder, Set.copyOf(opened), plan)).toList();
                own.forEach(action -> actions.putIfAbsent(action.getId(), action));
                strategies.add(new OperatorStrategy(plan.id(), opened.isEmpty() ? ContingencyContext.none() : ContingencyContext.specificContingency(plan.id()), new TrueCondition(),
                    own.stream().map(Action::getId).toList()));
            }
        }
        return new SecurityAnalysisInputs(List.copyOf(contingencies), new ActionList(List.copyOf(actions.values())), new OperatorStrategyList(strategies));
    }

    /** OpenLoadFlow takes every link of a dark section for open. Unless each is closed again, a tie would feed one bus, and any plan would pass. */
    private static Stream<Action> keepingClosed(Feeder feeder, Set<String> isolation, ContingencyPlan plan) {
        Feeder isolated = feeder.withConnections(feeder.branches().stream().filter(branch -> !isolation.contains(branch.id())).toList(),
            feeder.switches().stream().filter(link -> !isolation.contains(link.id())).toList());
        IntPredicate dark = feeder.energised().and(isolated.energised().negate());
        Stream<Action> branches = isolated.branches().stream().filter(branch -> branch.isClosed() && branch.kind() != FeederBranch.Kind.BOUNDARY_LINE && dark.test(branch.from().node()))
            .map(FeederBranch::id).distinct().filter(id -> !plan.open().contains(id)).map(id -> new TerminalsConnectionAction(KEEP + id, id, false));
        Stream<Action> switches = isolated.switches().stream().filter(link -> link.closed() && link.kind() != FeederSwitch.Kind.LINK && dark.test(link.from()))
            .map(FeederSwitch::id).filter(id -> !plan.open().contains(id)).map(id -> new SwitchAction(KEEP + id, id, false));
        return Stream.concat(branches, switches);
    }
}
