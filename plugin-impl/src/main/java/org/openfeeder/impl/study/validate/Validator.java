// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.validate;

import com.powsybl.iidm.network.Network;
import org.apache.commons.math3.complex.Complex;
import org.openfeeder.LoadLevel;
import org.openfeeder.State;
import org.openfeeder.StudyException;
import org.openfeeder.impl.flow.Solution;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.flow.balanced.Circuit;
import org.openfeeder.impl.flow.balanced.CircuitSolver;
import org.openfeeder.impl.flow.balanced.Circuits;
import org.openfeeder.impl.formats.profile.Levels;
import org.openfeeder.impl.network.apply.Changes;
import org.openfeeder.impl.network.limits.GridRules;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.network.model.NoLoadAngles;
import org.openfeeder.impl.network.model.Source;
import org.openfeeder.impl.network.read.FeederReader;
import org.openfeeder.impl.network.read.NetworkSnapshot;
import org.openfeeder.impl.support.Words;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gives the state that a plan leads to. It applies the plan's own modifications to a copy, reads that copy afresh, lets the
 * regulators settle on the plugin's load flow, and has OpenLoadFlow solve each level at those positions.
 */
public final class Validator {

    private static final double AGREEMENT_PU = 1e-5;

    private final NetworkSnapshot snapshot;
    private final List<Source> sources;
    private final GridRules rules;
    private final Consumer<String> disagreements;

    public Validator(NetworkSnapshot snapshot, List<Source> sources, GridRules rules, Consumer<String> disagreements) {
        this.snapshot = snapshot;
        this.sources = sources;
        this.rules = rules;
        this.disagreements = disagreements;
    }

    public static String loadFlowName(Feeder feeder) {
        return feeder.isUnbalanced() ? PhaseValidation.LOAD_FLOW : "OpenLoadFlow";
    }

    public Planned apply(Changes changes) {
        Network network = snapshot.open();
        changes.applyToCopy(network);
        return new Planned(network, FeederReader.reread(network, sources));
    }

    /** Takes a copy of the network as given, and uses it up. */
    public State validateAsGiven(Network copy, Feeder feeder, List<LoadLevel> levels) {
        return validate(new Planned(copy, feeder), Scenario.of(Changes.NONE, levels), levels.size()).getFirst();
    }

    public State validate(Scenario scenario) {
        return validate(apply(scenario.changes()), scenario, scenario.levels().size()).getFirst();
    }

    /** The state of the first levels, and then that of the rest if there are more. It uses the planned network up. */
    public List<State> validate(Planned planned, Scenario scenario, int firstLevels) {
        Network network = planned.network();
        Feeder feeder = planned.feeder();
        StateAssembler first = new StateAssembler(scenario.bandFactors(), rules.serviceBands());
        StateAssembler rest = new StateAssembler(scenario.bandFactors(), rules.serviceBands());
        IntFunction<StateAssembler> stateOf = level -> level < firstLevels ? first : rest;
        double deEnergisedKw = feeder.isUnbalanced() ? PhaseValidation.validate(feeder, scenario, rules, stateOf, disagreements) : solve(network, feeder, scenario, stateOf);
        return Stream.of(first, rest).limit(firstLevels < scenario.levels().size() ? 2 : 1).map(state -> state.build(deEnergisedKw)).toList();
    }

    /** Returns the mean load that is not fed. */
    private double solve(Network network, Feeder feeder, Scenario scenario, IntFunction<StateAssembler> stateOf) {
        List<Level> levels = Levels.resolve(feeder, scenario.levels());
        List<Circuit> circuits = Circuits.of(feeder, levels, rules);
        List<CircuitSolver> solvers = circuits.stream().map(Circuit::newSolver).toList();
        LoadFlowCopy copy = new LoadFlowCopy(network, feeder, circuits);
        for (int l = 0; l < levels.size(); l++) {
            Level level = levels.get(l);
            for (int c = 0; c < circuits.size(); c++) {
                if (solvers.get(c).solve(l, new Trial().hold(circuits.get(c), scenario.positions().apply(l))) == null) {
                    throw Divergence.explain(feeder, level, rules, c);
                }
            }
            copy.set(level, circuits, solvers);
            stateOf.apply(l).add(level, solve(copy, level, circuits, solvers));
        }
        return deEnergisedKw(feeder, levels);
    }

    /** The same, with the regulators acting. */
    public Validator regulating() {
        return new Validator(snapshot, sources, rules.withRegulators(true), disagreements);
    }

    /** The same, for changes after which only these sources are left. */
    public Validator fedBy(List<Source> left) {
        return new Validator(snapshot, left, rules, disagreements);
    }

    /** Where local control leaves each level. Each starts from the network's own positions. Where OpenLoadFlow's regulation does not settle, the plugin's stands in. */
    public Scenario localControl(List<LoadLevel> loadLevels, Consumer<String> warnings) {
        Network network = snapshot.open();
        Feeder feeder = FeederReader.reread(network, sources);
        if (feeder.isUnbalanced()) {
            return Scenario.of(Changes.NONE, loadLevels);
        }
        List<Level> levels = Levels.resolve(feeder, loadLevels);
        List<Circuit> circuits = Circuits.of(feeder, levels, rules.withRegulators(false));
        List<CircuitSolver> solvers = circuits.stream().map(Circuit::newSolver).toList();
        LoadFlowCopy copy = new LoadFlowCopy(network, feeder, circuits);
        List<Map<String, Integer>> positions = new ArrayList<>();
        for (int l = 0; l < levels.size(); l++) {
            for (CircuitSolver solver : solvers) {
                solver.solve(l, new Trial());
            }
            copy.set(levels.get(l), circuits, solvers);
            boolean settled = copy.solve(parameters -> parameters.setTransformerVoltageControlOn(true).setShuntCompensatorVoltageControlOn(true)) != null;
            if (!settled) {
                warnings.accept("OpenLoadFlow's own regulation does not settle at some levels; for local control there, the plugin's regulators stand in");
            }
            positions.add(settled ? copy.solvedPositions(circuits) : Map.of());
        }
        return new Scenario(Changes.NONE, loadLevels, positions::get, Map.of());
    }

    private List<Solution> solve(LoadFlowCopy copy, Level level, List<Circuit> circuits, List<CircuitSolver> solvers) {
        Map<String, Complex> sourcePowers = copy.solve(parameters -> { });
        if (sourcePowers == null) {
            throw new StudyException("OpenLoadFlow found no solution at level '" + level.name() + "', though the plugin's own load flow did. "
                + "The network may be at the edge of voltage collapse, or have impedances near zero");
        }
        List<Solution> solutions = new ArrayList<>();
        for (int c = 0; c < circuits.size(); c++) {
            List<Complex> powers = circuits.get(c).sources().stream().map(source -> Objects.requireNonNullElse(sourcePowers.remove(source.id()), Complex.ZERO)).toList();
            Solution solution = new NetworkSolution(copy.network(), circuits.get(c), solvers.get(c), powers);
            compare(level, circuits.get(c), solvers.get(c), solution);
            solutions.add(solution);
        }
        return solutions;
    }

    private void compare(Level level, Circuit circuit, Solution own, Solution validated) {
        for (int point = 0; point < circuit.points().size(); point++) {
            double difference = Math.abs(own.voltagePu(point) - validated.voltagePu(point));
            if (circuit.sites().get(point).source() && circuit.sources().size() > 1) {
                difference += NoLoadAngles.apart(own.angle(point), validated.angle(point));
            }
            String busId = circuit.sites().get(point).id();
            if (Double.isNaN(difference)) {
                throw new StudyException("OpenLoadFlow gives no voltage for bus '" + busId + "' at level '" + level.name() + "'");
            }
            if (difference > AGREEMENT_PU) {
                disagreements.accept("The plugin's load flow and OpenLoadFlow differ by " + Words.number(difference) + " pu at bus '" + busId + "', level '" + level.name() + "'");
                return;
            }
        }
    }

    private static double deEnergisedKw(Feeder feeder, List<Level> levels) {
        IntPredicate energised = feeder.energised();
        return IntStream.range(0, feeder.loads().size()).filter(i -> feeder.loads().get(i).customer() && !energised.test(feeder.loads().get(i).node()))
            .mapToDouble(i -> levels.stream().mapToDouble(level -> 1000 * level.weight() * level.loadMw()[i]).sum()).sum();
    }

    /** A copy of the network with a plan applied, and its model. */
    public record Planned(Network network, Feeder feeder) { }
}
