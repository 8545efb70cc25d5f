// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.read;

import com.google.common.collect.Maps;
import com.powsybl.iidm.network.BoundaryLineFilter;
import com.powsybl.iidm.network.Connectable;
import com.powsybl.iidm.network.Ground;
import com.powsybl.iidm.network.Identifiable;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.StaticVarCompensator;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederGenerator;
import org.openfeeder.impl.network.model.Source;
import org.openfeeder.impl.support.Words;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a network's working variant into the feeder model, and refuses by name what the model cannot hold. */
public final class FeederReader {

    /** "false" on a shunt compensator that cannot be switched, such as a bank that a plan bought as fixed. */
    public static final String SWITCHED_PROPERTY = "openFeederSwitched";
    /** "true" on a load that follows no load factor, such as one that a plan has connected. */
    public static final String CONSTANT_PROPERTY = "openFeederConstant";
    /** On a network: what its importer has to tell every study, a line each. */
    public static final String NOTES_PROPERTY = "openFeederNotes";

    private static final int MAX_NODES = 2_000_000;

    private FeederReader() {
    }

    /**
     * Reads the network and settles its sources.
     *
     * @param sourceIds generators or buses; empty to have them found
     * @param sourceVoltagePu null for each source's own target
     */
    public static Feeder read(Network network, List<String> sourceIds, @Nullable Double sourceVoltagePu, Consumer<String> warnings) {
        refuseUnsupported(network);
        NodeTable nodes = new NodeTable(network);
        if (nodes.nodes().size() > MAX_NODES) {
            throw new StudyException("The network has " + nodes.nodes().size() + " buses and nodes; the limit is " + MAX_NODES);
        }
        RatingReader ratings = new RatingReader();
        BranchReader branches = new BranchReader(nodes, ratings);
        InjectionReader injections = new InjectionReader(nodes);
        network.getLines().forEach(branches::add);
        network.getTieLines().forEach(branches::add);
        network.getTwoWindingsTransformers().forEach(branches::add);
        network.getThreeWindingsTransformers().forEach(branches::add);
        network.getLoads().forEach(injections::add);
        network.getGenerators().forEach(injections::add);
        network.getBatteries().forEach(injections::add);
        network.getShuntCompensators().forEach(injections::add);
        network.getStaticVarCompensators().forEach(injections::add);
        network.getBoundaryLines(BoundaryLineFilter.UNPAIRED).forEach(line -> injections.add(line, branches.add(line)));
        network.getVoltageLevels().forEach(injections::addFictitious);
        Feeder equipment = injections.toFeeder(branches.branches()).withPhases(PhaseExtension.read(network));
        Feeder feeder = equipment.withSources(new SourceFinder(network, nodes, equipment, warnings).find(sourceIds, sourceVoltagePu));
        requireSetpoints(feeder);
        ratings.tell(warnings);
        if ("MATPOWER".equals(network.getSourceFormat()) && network.getVoltageLevelStream().anyMatch(level -> level.getNominalV() == 1)) {
            warnings.accept("The MATPOWER case has no base voltage, and 1 kV stands for it: per-unit voltages, powers and losses hold, but ohms and amperes do not. "
                + "A .mat file keeps its base voltages only with matpower.import.ignore-base-voltage=false");
        }
        return feeder;
    }

    /** Reads a network that was made from one with these sources. They keep their voltages and angles. */
    public static Feeder reread(Network network, List<Source> sources) {
        Map<String, Source> byId = Maps.uniqueIndex(sources, Source::id);
        Feeder feeder = read(network, sources.stream().map(Source::id).toList(), 1.0, told -> { });
        return feeder.withSources(feeder.sources().stream().map(source -> {
            Source known = Objects.requireNonNull(byId.get(source.id()));
            return new Source(source.id(), source.node(), known.voltagePu(), known.angle(), source.generator());
        }).toList());
    }

    static StudyException missing(String kind, String id, String what) {
        return new StudyException(kind + " '" + id + "' has no " + what + ". The file holds equipment but no operating point "
            + "(in CGMES, the SSH profile: give the zip or the folder, not one file of it)");
    }

    private static void requireSetpoints(Feeder feeder) {
        Set<Integer> sources = feeder.sources().stream().map(Source::generator).collect(Collectors.toSet());
        for (int i = 0; i < feeder.generators().size(); i++) {
            FeederGenerator generator = feeder.generators().get(i);
            if (!Double.isFinite(generator.mw()) && !sources.contains(i)) {
                throw missing("Generator", generator.id(), "active power");
            }
        }
    }

    private static void refuseUnsupported(Network network) {
        refuse("HVDC converter", network.getHvdcConverterStationStream(), "Replace it by a load or a generator");
        refuse("AC/DC converter", Stream.concat(network.getVoltageSourceConverterStream(), network.getLineCommutatedConverterStream()), "Replace it by a load or a generator");
        refuse("Ground", network.getGroundStream(), "Open its earthing switch");
        refuse("Static var compensator in voltage mode", network.getStaticVarCompensatorStream()
            .filter(unit -> unit.isRegulating() && unit.getRegulationMode() == StaticVarCompensator.RegulationMode.VOLTAGE), "Replace it by a generator that regulates voltage");
    }

    private static void refuse(String kind, Stream<? extends Connectable<?>> equipment, String advice) {
        List<String> ids = equipment.filter(FeederReader::isLive).map(Identifiable::getId).toList();
        if (!ids.isEmpty()) {
            throw new StudyException(kind + " " + Words.list(ids) + " is connected, and cannot be modelled. " + advice);
        }
    }

    private static boolean isLive(Connectable<?> equipment) {
        // An earthed section that is cut off from all generation is an ordinary outage.
        return equipment.getTerminals().stream().map(terminal -> terminal.getBusView().getBus()).filter(Objects::nonNull)
            .anyMatch(bus -> !(equipment instanceof Ground) || bus.getConnectedComponent().getBusStream().anyMatch(other -> other.getGeneratorStream().findAny().isPresent()));
    }
}
