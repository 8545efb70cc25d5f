// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.atlas;

import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import com.powsybl.iidm.network.Identifiable;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.Substation;
import com.powsybl.iidm.network.VoltageLevel;
import org.openfeeder.Plan;
import org.openfeeder.State;
import org.openfeeder.StudyParameters;
import org.openfeeder.StudyResult;
import org.openfeeder.check.NetworkCheckResult;
import org.openfeeder.impl.network.apply.Changes;
import org.openfeeder.impl.network.apply.StoredFlows;
import org.openfeeder.impl.network.limits.GridRules;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.phase.PhaseLine;
import org.openfeeder.impl.network.phase.PhaseTransformer;
import org.openfeeder.impl.network.read.BusAddress;
import org.openfeeder.impl.network.read.Coordinates;
import org.openfeeder.impl.network.read.FeederReader;
import org.openfeeder.impl.network.read.Names;
import org.openfeeder.impl.network.read.NetworkSnapshot;
import org.openfeeder.impl.network.read.PhaseExtension;
import org.openfeeder.impl.present.tables.Pictures;
import org.openfeeder.impl.present.tables.Presentation;
import org.openfeeder.impl.support.Words;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A result with the network that it is about, before its plan and after. */
public final class Atlas {

    public final Presentation presentation;
    public final Pictures pictures;
    public final Names names;
    public final GridRules rules;
    public final Coordinates coordinates;
    /** As given. */
    public final Diagram before;
    /** With the plan, if there is one. It has every bus and branch of the other. */
    public final Diagram diagram;
    /** As given, and then with the plan if there is one. */
    public final List<State> states;
    /** The link of each branch and switch that is one, under any of its ids. */
    public final Map<String, Integer> linkById = new LinkedHashMap<>();
    /** The point of all else. */
    public final Map<String, Integer> pointById = new TreeMap<>(Words.ID_ORDER);
    private final Map<String, Boolean> closedBefore = new HashMap<>();

    /** Takes the network as it was studied, before any plan is applied. */
    public Atlas(Presentation presentation, StudyParameters parameters, Network network) {
        this.presentation = presentation;
        pictures = presentation.pictures().get();
        names = new Names(network);
        rules = GridRules.of(parameters, List.of());
        StudyResult result = presentation.result();
        Plan plan = presentation.plan();
        states = plan == null ? List.of(result.initial()) : List.of(result.initial(), plan.state());
        Network copy = NetworkSnapshot.of(network, null).open();
        if (StoredFlows.areAllThereIs(copy)) {
            StoredFlows.adopt(copy);
        }
        Set<String> shown = Streams.concat(pictures.marks().stream().map(Pictures.Mark::id), result.initial().levels().getFirst().voltagesPu().keySet().stream(),
            plan == null ? Stream.empty() : plan.isolation().stream()).collect(Collectors.toSet());
        Feeder given = FeederReader.read(copy, result.sources(), 1.0, told -> { });
        Coordinates givenPlaces = Coordinates.of(network, copy, given);
        before = new Diagram(given, givenPlaces, shown);
        (plan == null ? Changes.NONE : Changes.of(plan)).applyToCopy(copy);
        Feeder planned = plan == null ? given : FeederReader.read(copy, result.sources(), 1.0, told -> { });
        coordinates = plan == null ? givenPlaces : Coordinates.of(network, copy, planned);
        diagram = plan == null ? before : new Diagram(planned, coordinates, shown);
        given.switches().forEach(link -> closedBefore.put(link.id(), link.closed()));
        given.branches().forEach(branch -> closedBefore.put(branch.windingId(), branch.isClosed()));
        index(copy);
    }

    public boolean hasPlan() {
        return states.size() > 1;
    }

    /** What the plan adds counts as closed. */
    public boolean wasClosed(Diagram.Link link) {
        return closedBefore.getOrDefault(link.id(), true);
    }

    /** Of one of the states, over all that was studied. */
    public Extremes extremes(int state) {
        return presentation.result() instanceof NetworkCheckResult check ? Extremes.overEveryStep(check) : Extremes.overLevels(states.get(state));
    }

    public boolean knows(String id) {
        return linkById.containsKey(id) || pointById.containsKey(id);
    }

    /** A voltage level or a substation is where its first bus is. */
    private void index(Network planned) {
        pointById.putAll(diagram.pointById);
        for (int link = 0; link < diagram.links.size(); link++) {
            Diagram.Link own = diagram.links.get(link);
            for (String id : Iterables.concat(List.of(own.id(), own.equipmentId()), unitsOf(planned, own.equipmentId()))) {
                linkById.putIfAbsent(id, link);
            }
        }
        // An internal connection has no id.
        linkById.remove("");
        for (int point = 0; point < diagram.size(); point++) {
            for (String busId : diagram.busIds.get(point)) {
                VoltageLevel level = BusAddress.of(planned, busId).voltageLevel();
                pointById.putIfAbsent(level.getId(), point);
                pointById.putIfAbsent(level.getSubstation().map(Substation::getId).orElse(busId), point);
            }
        }
    }

    /** The single-phase units that a branch stands for. */
    private static List<String> unitsOf(Network network, String id) {
        return Optional.of(id).filter(own -> !own.isEmpty()).<Identifiable<?>>map(network::getIdentifiable).flatMap(PhaseExtension::dataOf).stream()
            .flatMap(data -> Stream.concat(data.lines().stream().map(PhaseLine::name), data.transformers().stream().map(PhaseTransformer::name))).toList();
    }
}
