// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.apply;

import com.powsybl.iidm.network.Bus;
import com.powsybl.iidm.network.Generator;
import com.powsybl.iidm.network.LineAdder;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.TopologyKind;
import com.powsybl.iidm.network.VoltageLevel;
import com.powsybl.iidm.network.extensions.SlackTerminal;
import org.openfeeder.StudyException;
import org.openfeeder.impl.network.model.BusMap;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederNode;
import org.openfeeder.impl.network.model.Source;
import org.openfeeder.impl.network.read.BusAddress;
import org.openfeeder.impl.network.read.Isolation;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/**
 * Makes a network fit for OpenLoadFlow's security analysis, which solves one island alone, and leaves the slack when most buses are cut off from it.
 * Every source holds its voltage, and draws its active power from the first by a lossless line. Empty buses keep the first's side the greater.
 * No flow within the network changes.
 */
public final class SecurityCase {
    private static final String PREFIX = "open-feeder-slack-";
    /** What a line carries for each radian. */
    private static final double TIE_MW = 10_000;
    /** So many empty buses hang from each other one, which keeps the matrix sparse. */
    private static final int FAN = 10;

    private SecurityCase() {
    }

    /** Takes the ids that contingencies open. Equipment among them gets breakers where it has none, or its fault would spread to the source. */
    public static void prepare(Network network, Feeder feeder, Stream<String> opened) {
        addCommonSlack(network, feeder);
        opened.distinct().flatMap(id -> Isolation.terminals(network.getIdentifiable(id))).filter(terminal -> terminal.getVoltageLevel().getTopologyKind() == TopologyKind.NODE_BREAKER)
            .forEach(IsolationChanges::insertBreaker);
    }

    private static void addCommonSlack(Network network, Feeder feeder) {
        List<Source> sources = new BusMap(feeder).activeSources();
        if (sources.stream().anyMatch(source -> feeder.nodes().get(source.node()).kind() == FeederNode.Kind.INTERNAL)) {
            throw new StudyException("A network that is fed over a boundary line cannot be given a common slack");
        }
        List<Generator> holders = sources.stream().map(source -> holder(network, feeder, source)).toList();
        BusAddress first = addressOf(network, feeder, sources.getFirst());
        sources.stream().skip(1).forEach(source -> join(network, PREFIX + "tie-" + source.id(), first, addressOf(network, feeder, source)));
        SlackTerminal.reset(network);
        SlackTerminal.attach(holders.getFirst().getTerminal().getBusView().getBus());
        VoltageLevel padding = network.newVoltageLevel().setId(PREFIX + "buses").setNominalV(first.voltageLevel().getNominalV()).setTopologyKind(TopologyKind.BUS_BREAKER).add();
        BusAddress hub = first;
        for (int i = 0; i <= feeder.nodes().size(); i++) {
            BusAddress empty = new BusAddress(padding, padding.getBusBreakerView().newBus().setId(PREFIX + "bus-" + i).add(), -1);
            join(network, PREFIX + "line-" + i, hub, empty);
            hub = i % FAN == 0 ? empty : hub;
        }
    }

    private static Generator holder(Network network, Feeder feeder, Source source) {
        FeederNode node = feeder.nodes().get(source.node());
        Optional.ofNullable(network.getGenerator(source.id())).ifPresent(own -> Bays.holdPower(own, 0, 0));
        Generator holder = Bays.addGenerator(network, PREFIX + source.id(), node.id(), 0, 0).setMinP(-1).setMaxP(1);
        Bays.holdVoltage(holder, source.voltagePu() * node.nominalKv());
        return holder;
    }

    private static BusAddress addressOf(Network network, Feeder feeder, Source source) {
        return BusAddress.of(network, feeder.nodes().get(source.node()).id());
    }

    private static void join(Network network, String id, BusAddress one, BusAddress other) {
        LineAdder line = network.newLine().setId(id).setFictitious(true).setR(0).setX(one.voltageLevel().getNominalV() * other.voltageLevel().getNominalV() / TIE_MW)
            .setVoltageLevel1(one.voltageLevel().getId()).setVoltageLevel2(other.voltageLevel().getId());
        attach(one, line::setBus1, line::setNode1);
        attach(other, line::setBus2, line::setNode2);
        line.add();
    }

    private static void attach(BusAddress address, Consumer<String> atBus, IntConsumer atNode) {
        Bus bus = address.configuredBus();
        if (bus != null) {
            atBus.accept(bus.getId());
            return;
        }
        VoltageLevel.NodeBreakerView view = address.voltageLevel().getNodeBreakerView();
        int node = view.getMaximumNodeIndex() + 1;
        view.newInternalConnection().setNode1(address.node()).setNode2(node).add();
        atNode.accept(node);
    }
}
