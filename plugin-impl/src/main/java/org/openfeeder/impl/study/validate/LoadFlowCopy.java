// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.validate;

import com.google.common.base.Suppliers;
import com.powsybl.iidm.network.Battery;
import com.powsybl.iidm.network.BoundaryLine;
import com.powsybl.iidm.network.ExponentialLoadModel;
import com.powsybl.iidm.network.Generator;
import com.powsybl.iidm.network.Load;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.ThreeWindingsTransformer;
import com.powsybl.iidm.network.extensions.VoltageRegulation;
import com.powsybl.loadflow.LoadFlowParameters;
import com.powsybl.loadflow.LoadFlowResult;
import com.powsybl.loadflow.LoadFlowRunParameters;
import com.powsybl.openloadflow.OpenLoadFlowProvider;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.flow.balanced.Circuit;
import org.openfeeder.impl.flow.balanced.CircuitControl;
import org.openfeeder.impl.flow.balanced.CircuitSolver;
import org.openfeeder.impl.flow.balanced.VoltageHolder;
import org.openfeeder.impl.network.apply.Bays;
import org.openfeeder.impl.network.apply.CallingThread;
import org.openfeeder.impl.network.model.BusMap;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederGenerator;
import org.openfeeder.impl.network.model.FeederLoad;
import org.openfeeder.impl.network.model.FeederNode;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.network.model.Source;
import org.openfeeder.impl.network.read.Windings;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A copy of the network made ready for OpenLoadFlow. Each source and each bus that holds a voltage gets an ideal generator
 * in place of its own, since OpenLoadFlow's checks of plausibility switch the regulation of small units off.
 * OpenLoadFlow has one slack an island, so a further source is given the active power that the plugin found for it. Its angle is then the check.
 */
final class LoadFlowCopy {

    private static final String STAND_IN = "open-feeder-stand-in-";

    private final Network network;
    private final Feeder feeder;
    private final List<Source> slacks;
    private final List<Source> sources;
    private final Map<String, Double> scheduledMw = new HashMap<>();
    private final Map<Integer, Generator> standIns = new HashMap<>();
    /** By the index of the load. OpenLoadFlow 2.3.0 counts an exponential load twice, so a constant power takes its place. */
    private final Map<Integer, ExponentialLoad> exponentialLoads = new HashMap<>();

    LoadFlowCopy(Network network, Feeder feeder, List<Circuit> circuits) {
        this.network = network;
        this.feeder = feeder;
        slacks = circuits.stream().map(Circuit::source).distinct().toList();
        sources = circuits.stream().flatMap(circuit -> circuit.sources().stream()).distinct().toList();
        network.getBatteries().forEach(battery -> battery.removeExtension(VoltageRegulation.class));
        network.getTwoWindingsTransformers().forEach(transformer -> transformer.getOptionalPhaseTapChanger().ifPresent(Bays::stopRegulating));
        network.getThreeWindingsTransformerStream().flatMap(ThreeWindingsTransformer::getLegStream).forEach(leg -> leg.getOptionalPhaseTapChanger().ifPresent(Bays::stopRegulating));
        Stream.concat(sources.stream().map(Source::node), circuits.stream().flatMap(circuit -> circuit.holders().stream()).map(VoltageHolder::node))
            .filter(node -> !isBoundary(node)).forEach(node -> standIns.put(node, Bays.addGenerator(network, STAND_IN + node, feeder.nodes().get(node).id(), 0, 0)));
        replaceExponentialLoads();
    }

    private void replaceExponentialLoads() {
        Supplier<BusMap> map = Suppliers.memoize(() -> new BusMap(feeder));
        for (int i = 0; i < feeder.loads().size(); i++) {
            FeederLoad load = feeder.loads().get(i);
            if (load.isLoad() && network.getLoad(load.id()).getModel().orElse(null) instanceof ExponentialLoadModel && map.get().source(map.get().bus(load.node())) >= 0) {
                String busId = feeder.nodes().get(map.get().siteNode(load.node())).id();
                exponentialLoads.put(i, new ExponentialLoad(busId, Bays.addGenerator(network, STAND_IN + "load-" + i, busId, 0, 0)));
            }
        }
    }

    Network network() {
        return network;
    }

    /** Sets the level's powers, and the positions and reactive limits at which the plugin's own load flow settled. */
    void set(Level level, List<Circuit> circuits, List<CircuitSolver> solvers) {
        setPowers(level);
        setExponentialLoads(level, circuits, solvers);
        sources.forEach(source -> holdVoltage(source.node(), source.voltagePu()));
        for (int c = 0; c < circuits.size(); c++) {
            Circuit circuit = circuits.get(c);
            CircuitSolver solver = solvers.get(c);
            for (int s = 1; s < circuit.sources().size(); s++) {
                schedule(circuit.sources().get(s), solver.sourcePower(s).getReal());
            }
            for (int h = 0; h < circuit.holders().size(); h++) {
                VoltageHolder holder = circuit.holders().get(h);
                if (!solver.isSaturated(h)) {
                    holdVoltage(holder.node(), solver.busVoltagePu(holder.bus()));
                } else if (isBoundary(holder.node())) {
                    generation(holder.node()).setTargetQ(solver.holderMvar(h));
                } else {
                    Bays.holdPower(standIn(holder.node()), 0, solver.holderMvar(h));
                }
            }
            for (int i = 0; i < circuit.equipmentControls().size(); i++) {
                CircuitControl control = circuit.equipmentControls().get(i);
                if (control.isTapChanger()) {
                    Windings.tapChanger(network, control.id()).setTapPosition(solver.position(i));
                } else {
                    network.getShuntCompensator(control.id()).setSectionCount(solver.position(i));
                }
            }
        }
    }

    /** Returns the MW and Mvar of each source by its id, or null if an island that has one was not solved. */
    @Nullable Map<String, Complex> solve(Consumer<LoadFlowParameters> adjustment) {
        List<String> slackIds = slacks.stream().map(this::slackBusId).toList();
        boolean shifts = feeder.branches().stream().anyMatch(branch -> Math.abs(branch.pi().angle()) > 0.1);
        for (Supplier<LoadFlowParameters> attempt : LoadFlowSettings.attempts(slackIds, shifts)) {
            LoadFlowParameters parameters = attempt.get();
            adjustment.accept(parameters);
            LoadFlowResult result = new OpenLoadFlowProvider().run(network, network.getVariantManager().getWorkingVariantId(),
                new LoadFlowRunParameters().setParameters(parameters).setComputationManager(CallingThread.INSTANCE)).join();
            Map<String, Double> slackMw = new HashMap<>();
            result.getComponentResults().stream().filter(component -> component.getStatus() == LoadFlowResult.ComponentResult.Status.CONVERGED)
                .flatMap(component -> component.getSlackBusResults().stream()).forEach(slack -> slackMw.put(slack.getId(), slack.getActivePowerMismatch()));
            if (slackMw.keySet().containsAll(slackIds)) {
                return sources.stream().collect(Collectors.toMap(Source::id,
                    source -> new Complex(scheduledMw.getOrDefault(source.id(), slackMw.getOrDefault(slackBusId(source), 0.0)), sourceMvar(source))));
            }
        }
        return null;
    }

    /** By id: the MW and Mvar that a stand-in delivered for an exponential load, or for the generators that hold a voltage. */
    Map<String, Complex> powersOfStandIns(List<Circuit> circuits) {
        Function<Generator, Complex> output = standIn -> new Complex(-standIn.getTerminal().getP(), -standIn.getTerminal().getQ());
        Map<String, Complex> powers = new HashMap<>();
        exponentialLoads.forEach((load, replaced) -> powers.put(feeder.loads().get(load).id(), output.apply(replaced.standIn())));
        circuits.stream().flatMap(circuit -> circuit.holders().stream()).filter(holder -> !isBoundary(holder.node()))
            .forEach(holder -> powers.put(holder.id(), output.apply(standIn(holder.node()))));
        return powers;
    }

    /** Where the last run's regulation left each tap changer and shunt. */
    Map<String, Integer> solvedPositions(List<Circuit> circuits) {
        return circuits.stream().flatMap(circuit -> circuit.equipmentControls().stream()).collect(Collectors.toMap(CircuitControl::id, control -> (control.isTapChanger()
            ? Windings.tapChanger(network, control.id()).findSolvedTapPosition() : network.getShuntCompensator(control.id()).findSolvedSectionCount()).orElse(control.present())));
    }

    private void setPowers(Level level) {
        for (int i = 0; i < feeder.loads().size(); i++) {
            switch (network.getIdentifiable(feeder.loads().get(i).id())) {
                case Load load -> load.setP0(level.loadMw()[i]).setQ0(level.loadMvar()[i]);
                case BoundaryLine line -> line.setP0(level.loadMw()[i]).setQ0(level.loadMvar()[i]);
                case null, default -> { }
            }
        }
        Set<Integer> replaced = feeder.sources().stream().map(Source::generator).collect(Collectors.toSet());
        for (int i = 0; i < feeder.generators().size(); i++) {
            FeederGenerator generator = feeder.generators().get(i);
            double mw = replaced.contains(i) ? 0 : level.generationMw()[i];
            double mvar = replaced.contains(i) || generator.control() != null ? 0 : level.generationMvar()[i];
            switch (network.getIdentifiable(generator.id())) {
                case Generator unit -> Bays.holdPower(unit, mw, mvar);
                case Battery unit -> unit.setTargetP(mw).setTargetQ(mvar);
                default -> Bays.holdPower(generation(generator.node()), mw, mvar);
            }
        }
    }

    private void setExponentialLoads(Level level, List<Circuit> circuits, List<CircuitSolver> solvers) {
        Map<String, Double> voltages = new HashMap<>();
        for (int c = 0; c < circuits.size() && !exponentialLoads.isEmpty(); c++) {
            for (int site = 0; site < circuits.get(c).sites().size(); site++) {
                voltages.put(circuits.get(c).sites().get(site).id(), solvers.get(c).voltagePu(site));
            }
        }
        exponentialLoads.forEach((i, replaced) -> {
            FeederLoad load = feeder.loads().get(i);
            double pu = Objects.requireNonNull(voltages.get(replaced.busId()));
            network.getLoad(load.id()).setP0(0).setQ0(0);
            Bays.holdPower(replaced.standIn(), -level.loadMw()[i] * Math.pow(pu, load.activeTerms().getFirst().exponent()),
                -level.loadMvar()[i] * Math.pow(pu, load.reactiveTerms().getFirst().exponent()));
        });
    }

    private void schedule(Source source, double mw) {
        scheduledMw.put(source.id(), mw);
        if (isBoundary(source.node())) {
            generation(source.node()).setTargetP(mw);
        } else {
            standIn(source.node()).setMinP(0).setMaxP(Math.abs(mw)).setMinP(-Math.abs(mw)).setTargetP(mw);
        }
    }

    private void holdVoltage(int node, double pu) {
        double kv = pu * feeder.nodes().get(node).nominalKv();
        if (isBoundary(node)) {
            Bays.holdVoltage(generation(node), kv);
        } else {
            Bays.holdVoltage(standIn(node), kv);
        }
    }

    private String slackBusId(Source source) {
        return isBoundary(source.node()) ? feeder.nodes().get(source.node()).id() + "_BUS" : standIn(source.node()).getTerminal().getBusView().getBus().getId();
    }

    private double sourceMvar(Source source) {
        if (!isBoundary(source.node())) {
            return -standIn(source.node()).getTerminal().getQ();
        }
        BoundaryLine line = network.getBoundaryLine(feeder.nodes().get(source.node()).id());
        return line.getBoundary().getQ() + line.getQ0();
    }

    private boolean isBoundary(int node) {
        return feeder.nodes().get(node).kind() == FeederNode.Kind.INTERNAL;
    }

    private Generator standIn(int node) {
        return Objects.requireNonNull(standIns.get(node));
    }

    private BoundaryLine.Generation generation(int node) {
        return network.getBoundaryLine(feeder.nodes().get(node).id()).getGeneration();
    }

    private record ExponentialLoad(String busId, Generator standIn) { }
}
