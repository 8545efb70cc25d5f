// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.rings;

import com.google.common.collect.Lists;
import org.openfeeder.impl.flow.RadialModel;
import org.openfeeder.impl.flow.TapGroup;
import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.search.bound.VoltageCost;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What all topologies of a {@link Box} have in common, as a radial model. Vertices that closed switches join are one bus of it. */
final class Trunk {
    private final AreaEquipment equipment;
    private final Area area;
    /** By vertex: its group, or -1. The first groups are the sources'. */
    private final int[] groupOf;
    private final List<Group> groups = new ArrayList<>();

    Trunk(AreaEquipment equipment, BitSet undecided) {
        this.equipment = equipment;
        area = equipment.area;
        groupOf = new int[area.vertices.size()];
        Arrays.setAll(groupOf, vertex -> vertex < area.rootCount ? vertex : -1);
        IntStream.range(0, area.rootCount).forEach(root -> groups.add(new Group(-1, -1, -1, new ArrayList<>(List.of(root)))));
        for (int g = 0; g < groups.size(); g++) {
            List<Integer> members = groups.get(g).vertices();
            for (int member = 0; member < members.size(); member++) {
                spread(members.get(member), undecided);
            }
        }
    }

    int busOf(int vertex) {
        return busOfGroup(groupOf[vertex]);
    }

    /** What the squared voltage of the vertex's bus must be multiplied by: the model's source has 1 pu. */
    double scaleAt(int vertex) {
        return groupOf[vertex] < area.rootCount ? Math.pow(area.sourcePu(groupOf[vertex]), 2) : 1;
    }

    /** Empty where tap changers in parallel cannot be followed. */
    Optional<RadialModel> model() {
        List<RadialModel.Bus> buses = Lists.reverse(groups.subList(area.rootCount, groups.size())).stream().flatMap(group -> bus(group).stream()).toList();
        return buses.size() < groups.size() - area.rootCount ? Optional.empty() : Optional.of(new RadialModel(buses, new int[0], 1));
    }

    /** By bus. */
    List<VoltageCost> bands() {
        return Lists.reverse(groups.subList(area.rootCount - 1, groups.size())).stream().map(group -> {
            int terminals = group.vertices().stream().filter(vertex -> !area.optional[vertex]).mapToInt(vertex -> equipment.data.terminals[vertex]).max().orElse(0);
            return new VoltageCost(0, Double.POSITIVE_INFINITY, 0, equipment.allowedPu(group.vertices().getFirst(), terminals));
        }).toList();
    }

    private void spread(int at, BitSet undecided) {
        for (int i = area.firstIncident[at]; i < area.firstIncident[at + 1]; i++) {
            int e = area.incident[i];
            int next = area.other(e, at);
            if (!undecided.get(e) && groupOf[next] < 0) {
                if (!equipment.data.isSwitch[e]) {
                    groups.add(new Group(e, at, groupOf[at] < area.rootCount ? e : groups.get(groupOf[at]).head(), new ArrayList<>(2)));
                }
                groupOf[next] = equipment.data.isSwitch[e] ? groupOf[at] : groups.size() - 1;
                groups.get(groupOf[next]).vertices().add(next);
            }
        }
    }

    private int busOfGroup(int group) {
        return groups.size() - 1 - Math.max(group, area.rootCount - 1);
    }

    private Optional<RadialModel.Bus> bus(Group group) {
        List<Integer> vertices = group.vertices();
        List<List<RadialModel.Draw>> draws = vertices.size() == 1 ? equipment.draws.get(vertices.getFirst()) : IntStream.range(0, area.levels.size())
            .mapToObj(level -> vertices.stream().flatMap(vertex -> equipment.draws.get(vertex).get(level).stream()).toList()).toList();
        double scale = scaleAt(group.near());
        List<RadialModel.Link> own = equipment.links(group.edge(), group.near());
        List<RadialModel.Link> links = scale == 1 ? own : own.stream().map(link -> AreaEquipment.fedAt(link, scale)).toList();
        TapGroup taps = equipment.taps(group.edge(), group.near());
        if (taps == null) {
            return Optional.of(new RadialModel.Bus(busOf(group.near()), links, null, draws));
        }
        List<Integer> rivals = IntStream.range(0, area.edges.size()).filter(e -> e != group.edge() && equipment.taps(e, area.from[e]) != null && mayShareAFeeder(e, group)).boxed().toList();
        boolean watchesFedBus = watches(group.edge(), group) && rivals.stream().allMatch(e -> isDecided(e) && watchesAnEnd(e) && !watches(e, group));
        return taps.regulator(new int[0], watchesFedBus, rivals.isEmpty() && !equipment.hasRegulatingShunts).map(regulator -> new RadialModel.Bus(busOf(group.near()), links, regulator, draws));
    }

    private boolean mayShareAFeeder(int edge, Group group) {
        return !isDecided(edge) || groups.get(Math.max(groupOf[area.from[edge]], groupOf[area.to[edge]])).head() == group.head();
    }

    private boolean isDecided(int edge) {
        return groupOf[area.from[edge]] >= 0 && groupOf[area.to[edge]] >= 0 && groups.get(Math.max(groupOf[area.from[edge]], groupOf[area.to[edge]])).edge() == edge;
    }

    private boolean watchesAnEnd(int edge) {
        return watches(edge, groups.get(groupOf[area.from[edge]])) || watches(edge, groups.get(groupOf[area.to[edge]]));
    }

    private boolean watches(int edge, Group group) {
        return group.vertices().stream().anyMatch(vertex -> area.vertices.get(vertex).nodes().contains(equipment.watchedNode(edge)));
    }

    /** One bus, with the edge that feeds it, that edge's other vertex, and the first edge of its feeder. */
    private record Group(int edge, int near, int head, List<Integer> vertices) { }
}
