// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.itests.benchmark;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Sets;
import com.powsybl.iidm.network.Line;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.Terminal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The connected lines of a bus-breaker network of one source, as a tree from that source. */
public final class Tree {
    private final Map<String, Line> feeding = new LinkedHashMap<>();

    public Tree(Network network) {
        ListMultimap<String, Line> byBus = ArrayListMultimap.create();
        network.getLineStream().filter(Tree::isClosed).forEach(line -> Stream.of(from(line), to(line)).forEach(bus -> byBus.put(bus, line)));
        String root = bus(network.getGenerators().iterator().next().getTerminal());
        for (Deque<String> open = new ArrayDeque<>(List.of(root)); !open.isEmpty();) {
            String bus = open.remove();
            byBus.get(bus).stream().filter(line -> !other(line, bus).equals(root) && feeding.putIfAbsent(other(line, bus), line) == null).forEach(line -> open.add(other(line, bus)));
        }
    }

    public static boolean isClosed(Line line) {
        return line.getTerminal1().isConnected() && line.getTerminal2().isConnected();
    }

    public static void set(Line line, boolean closed) {
        Stream.of(line.getTerminal1(), line.getTerminal2()).forEach(closed ? Terminal::connect : Terminal::disconnect);
    }

    public static String bus(Terminal terminal) {
        return terminal.getBusBreakerView().getConnectableBus().getId();
    }

    public static String from(Line line) {
        return bus(line.getTerminal1());
    }

    public static String to(Line line) {
        return bus(line.getTerminal2());
    }

    /** All but the source's, nearest first. */
    public Set<String> buses() {
        return feeding.keySet();
    }

    public Line feeding(String bus) {
        return feeding.get(bus);
    }

    public String parent(String bus) {
        return other(feeding(bus), bus);
    }

    /** The lines of the loop that closing this one would make. */
    public Set<Line> loop(Line tie) {
        return Sets.symmetricDifference(path(from(tie)), path(to(tie)));
    }

    private Set<Line> path(String bus) {
        return Stream.iterate(bus, feeding::containsKey, this::parent).map(feeding::get).collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private static String other(Line line, String bus) {
        return from(line).equals(bus) ? to(line) : from(line);
    }
}
