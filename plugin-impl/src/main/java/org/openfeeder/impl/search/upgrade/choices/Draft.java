// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.choices;

import com.google.common.collect.Maps;
import org.openfeeder.impl.flow.Grid;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.FeederGenerator;
import org.openfeeder.impl.network.model.FeederNode;
import org.openfeeder.impl.network.model.FeederShunt;
import org.openfeeder.impl.network.model.Rewiring;
import org.openfeeder.impl.network.phase.PhaseData;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A feeder that choices are being made in. What they add comes after what was there, so that indices stay. */
public final class Draft {

    final Feeder base;
    final List<FeederNode> nodes;
    final List<FeederBranch> branches;
    final List<FeederGenerator> generators;
    final List<FeederShunt> shunts;
    final Map<String, PhaseData> phases;
    final Map<String, Boolean> switched = new HashMap<>();
    /** By the id of a new switched bank. */
    final Map<String, Set<Integer>> offLevels = new HashMap<>();
    private final Grid given;

    public Draft(Grid given, Design design) {
        this.given = given;
        base = given.feeder();
        nodes = new ArrayList<>(base.nodes());
        branches = new ArrayList<>(base.branches());
        generators = new ArrayList<>(base.generators());
        shunts = new ArrayList<>(base.shunts());
        phases = new HashMap<>(base.phases());
        design.choices().forEach(choice -> choice.applyTo(this));
    }

    /** With every new bank on. */
    public Grid grid() {
        Feeder built = new Feeder(nodes, branches, base.switches(), base.loads(), generators, shunts, base.sources(), phases);
        List<FeederGenerator> added = generators.subList(base.generators().size(), generators.size());
        return new Grid(given.loadFlow(), switched.isEmpty() ? built : Rewiring.switching(switched).applyTo(built),
            given.levels().stream().map(level -> level.with(added)).toList(), given.rules());
    }

    /** By id: the sections of the new switched banks. At level -1 they are all off. */
    public Map<String, Integer> sectionsAt(int level) {
        return Maps.transformValues(offLevels, off -> level < 0 || off.contains(level) ? 0 : 1);
    }
}
