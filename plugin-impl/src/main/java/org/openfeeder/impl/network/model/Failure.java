// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.model;

import com.google.common.collect.Maps;

import java.util.List;
import java.util.Set;

/**
 * One event, isolated.
 *
 * @param opened the switches to open, and the equipment to take out
 * @param touched the ids of all that has failed, or touches a section that must stay dead
 * @param enclosedSources the ids of the sources in such a section, or left with nothing to feed
 */
public record Failure(List<String> opened, Set<String> touched, Set<String> enclosedSources) {
    public boolean loses(Source source) {
        return enclosedSources.contains(source.id()) || opened.contains(source.id());
    }

    /** The feeder once it is isolated. What is taken out keeps its place in the lists. */
    public Feeder isolate(Feeder feeder) {
        Set<String> out = Set.copyOf(opened);
        Feeder cut = Rewiring.switching(Maps.toMap(out, id -> false)).applyTo(feeder);
        return new Feeder(cut.nodes(), cut.branches(), cut.switches(), cut.loads().stream().map(load -> out.contains(load.id()) ? load.at(-1) : load).toList(),
            cut.generators().stream().map(unit -> out.contains(unit.id()) ? unit.at(node -> -1) : unit).toList(), cut.shunts().stream().filter(shunt -> !out.contains(shunt.id())).toList(),
            cut.sources().stream().filter(source -> !loses(source)).toList(), cut.phases());
    }
}
