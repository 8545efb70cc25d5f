// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.graph;

import com.google.common.collect.Sets;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.FeederGenerator;
import org.openfeeder.impl.network.model.FeederLoad;
import org.openfeeder.impl.network.model.FeederNode;
import org.openfeeder.impl.network.model.FeederSwitch;
import org.openfeeder.impl.network.phase.PhaseData;
import org.openfeeder.impl.network.phase.PhaseLine;
import org.openfeeder.impl.support.DisjointSets;
import org.openfeeder.impl.support.Words;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Decides which elements a study may open and close. */
public final class Switchable {

    private final Feeder feeder;
    /** The nodes that stay together whatever the breakers and load-break switches do. */
    private final DisjointSets sections;
    private final BitSet withBusbar = new BitSet();
    private final BitSet withLine = new BitSet();
    private final BitSet withTransformer = new BitSet();
    private final BitSet withSource = new BitSet();
    private final BitSet nodeBreaker = new BitSet();
    private final int[] switchCount;

    private Switchable(Feeder feeder) {
        this.feeder = feeder;
        sections = new DisjointSets(feeder.nodes().size());
        feeder.switches().stream().filter(link -> link.closed() && !breaksLoad(link)).forEach(link -> sections.join(link.from(), link.to()));
        switchCount = new int[feeder.nodes().size()];
        feeder.switches().stream().filter(Switchable::breaksLoad).flatMapToInt(link -> IntStream.of(link.from(), link.to())).forEach(node -> switchCount[sections.find(node)]++);
        for (int node = 0; node < feeder.nodes().size(); node++) {
            FeederNode.Kind kind = feeder.nodes().get(node).kind();
            if (kind == FeederNode.Kind.BUSBAR) {
                withBusbar.set(sections.find(node));
            }
            nodeBreaker.set(node, kind == FeederNode.Kind.BUSBAR || kind == FeederNode.Kind.JUNCTION);
        }
        for (FeederBranch branch : feeder.branches()) {
            Stream.of(branch.from(), branch.to()).forEach(end -> (branch.kind() == FeederBranch.Kind.TRANSFORMER ? withTransformer : withLine).set(sections.find(end.node())));
        }
        feeder.sources().forEach(source -> withSource.set(sections.find(source.node())));
    }

    /** Takes null for those that an operator would use. */
    public static Set<String> of(Feeder feeder, @Nullable List<String> named, Set<String> locked) {
        Switchable rules = new Switchable(feeder);
        if (named != null) {
            rules.check(named);
        }
        return Set.copyOf(Sets.difference(named != null ? Set.copyOf(named) : rules.byDefault(), locked));
    }

    /** Those of them that are under a nominal voltage. */
    public static Set<String> below(Feeder feeder, Set<String> switchable, double kv) {
        IntPredicate isLower = node -> feeder.nodes().get(node).nominalKv() < kv;
        return Stream.concat(feeder.switches().stream().filter(link -> isLower.test(link.from())).map(FeederSwitch::id),
            feeder.branches().stream().filter(branch -> isLower.test(branch.from().node())).map(FeederBranch::id)).filter(switchable::contains).collect(Collectors.toSet());
    }

    /** Those of them that cannot bring supply to a customer or a plant that has none. */
    public static Set<String> leavingDarkAlone(Feeder feeder, Set<String> switchable) {
        DisjointSets islands = feeder.islands();
        IntPredicate energised = feeder.energised();
        Set<Integer> dark = IntStream.concat(feeder.loads().stream().mapToInt(FeederLoad::node), feeder.generators().stream().mapToInt(FeederGenerator::node))
            .filter(node -> node >= 0 && !energised.test(node)).mapToObj(islands::find).collect(Collectors.toSet());
        BiPredicate<Integer, Integer> isClear = (from, to) -> !dark.contains(islands.find(from)) && !dark.contains(islands.find(to));
        return Stream.concat(feeder.switches().stream().filter(link -> isClear.test(link.from(), link.to())).map(FeederSwitch::id),
            feeder.branches().stream().filter(branch -> isClear.test(branch.from().node(), branch.to().node())).map(FeederBranch::id))
            .filter(switchable::contains).collect(Collectors.toSet());
    }

    private Set<String> byDefault() {
        if (feeder.isUnbalanced()) {
            return markedLines(feeder);
        }
        Set<String> switches = feeder.switches().stream().filter(this::isForOperators).map(FeederSwitch::id).collect(Collectors.toSet());
        return !switches.isEmpty() ? switches
            : feeder.branches().stream().filter(branch -> branch.kind() == FeederBranch.Kind.LINE && hasOwnTerminals(branch)).map(FeederBranch::id).collect(Collectors.toSet());
    }

    /** The lines that are marked as switches or stand open, of any number of phases; all lines if none is marked. */
    private static Set<String> markedLines(Feeder feeder) {
        Function<FeederBranch, List<PhaseLine>> units = branch -> Optional.ofNullable(feeder.phases().get(branch.id())).map(PhaseData::lines).orElse(List.of());
        boolean marked = feeder.branches().stream().flatMap(branch -> units.apply(branch).stream()).anyMatch(PhaseLine::isSwitch);
        return feeder.branches().stream().filter(branch -> branch.kind() == FeederBranch.Kind.LINE && !units.apply(branch).isEmpty())
            .filter(branch -> !marked || !branch.isClosed() || units.apply(branch).stream().allMatch(PhaseLine::isSwitch))
            .map(FeederBranch::id).collect(Collectors.toSet());
    }

    private static boolean breaksLoad(FeederSwitch link) {
        return link.kind().breaksLoad();
    }

    private boolean isForOperators(FeederSwitch link) {
        int from = sections.find(link.from());
        int to = sections.find(link.to());
        // Bus-breaker topology has no busbars: there, a coupler is what has a supply on both sides.
        boolean coupler = nodeBreaker.get(link.from()) ? isBusbar(from) && isBusbar(to) : isSupplied(from) && isSupplied(to);
        return breaksLoad(link) && !coupler && !isBay(from) && !isBay(to);
    }

    /** CGMES files often have no busbar sections. A busbar is then where several bays meet, and no line ends. */
    private boolean isBusbar(int section) {
        return withBusbar.get(section) || switchCount[section] >= 3 && !withLine.get(section);
    }

    private boolean isSupplied(int section) {
        return withSource.get(section) || withTransformer.get(section) && (withLine.get(section) || switchCount[section] > 1) && isFedFromAbove(section);
    }

    private boolean isFedFromAbove(int section) {
        double kv = feeder.nodes().get(section).nominalKv();
        return feeder.branches().stream().anyMatch(branch -> sections.find(branch.to().node()) == section && feeder.nodes().get(branch.from().node()).nominalKv() > kv
            || sections.find(branch.from().node()) == section && feeder.nodes().get(branch.to().node()).nominalKv() > kv);
    }

    /** Whether a switch leads to nothing but a load, a generator, a bank or a transformer. */
    private boolean isBay(int section) {
        return switchCount[section] == 1 && !withLine.get(section) && !withBusbar.get(section);
    }

    /** In node-breaker topology a branch is switched by its switches alone. */
    private boolean hasOwnTerminals(FeederBranch branch) {
        return !nodeBreaker.get(branch.from().node()) && !nodeBreaker.get(branch.to().node());
    }

    private void check(List<String> ids) {
        Set<String> switches = feeder.switches().stream().filter(link -> link.kind() != FeederSwitch.Kind.LINK).map(FeederSwitch::id).collect(Collectors.toSet());
        Map<String, FeederBranch> branches = feeder.branches().stream().collect(Collectors.toMap(FeederBranch::id, branch -> branch, (leg, other) -> leg));
        Set<String> fictitious = feeder.switches().stream().filter(link -> link.kind() == FeederSwitch.Kind.FICTITIOUS).map(FeederSwitch::id).collect(Collectors.toSet());
        for (String id : ids) {
            FeederBranch branch = branches.get(id);
            if (branch == null && !switches.contains(id)) {
                throw new StudyException("switchable: the network has no switch, line or transformer '" + id + "'" + Words.suggestion(id, Sets.union(switches, branches.keySet())));
            }
            if (fictitious.contains(id)) {
                throw new StudyException("switchable: '" + id + "' is a fictitious switch, which no crew can operate");
            }
            if (branch != null && (!hasOwnTerminals(branch) || branch.leg() > 0 || branch.kind() == FeederBranch.Kind.BOUNDARY_LINE)) {
                throw new StudyException("switchable: '" + id + "' cannot be opened by itself. List the switches at its ends");
            }
        }
    }
}
