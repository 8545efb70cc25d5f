// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.run;

import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import com.powsybl.iidm.network.BoundaryLine;
import com.powsybl.iidm.network.Bus;
import com.powsybl.iidm.network.BusbarSection;
import com.powsybl.iidm.network.Connectable;
import com.powsybl.iidm.network.Generator;
import com.powsybl.iidm.network.Identifiable;
import com.powsybl.iidm.network.Load;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.TieLine;
import com.powsybl.iidm.network.extensions.LoadDetail;
import org.jspecify.annotations.Nullable;
import org.openfeeder.LoadLevel;
import org.openfeeder.RunParameters;
import org.openfeeder.State;
import org.openfeeder.StudyException;
import org.openfeeder.StudyParameters;
import org.openfeeder.impl.flow.Grid;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.Site;
import org.openfeeder.impl.flow.StateSolver;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.flow.balanced.Circuit;
import org.openfeeder.impl.flow.steps.Series;
import org.openfeeder.impl.formats.profile.Levels;
import org.openfeeder.impl.formats.profile.Profile;
import org.openfeeder.impl.network.apply.RatedOutput;
import org.openfeeder.impl.network.limits.GridRules;
import org.openfeeder.impl.network.model.BranchEnd;
import org.openfeeder.impl.network.model.BusMap;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.FeederGenerator;
import org.openfeeder.impl.network.model.FeederLoad;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.network.read.BusAddress;
import org.openfeeder.impl.network.read.FeederReader;
import org.openfeeder.impl.network.read.NetworkSnapshot;
import org.openfeeder.impl.study.steps.Binding;
import org.openfeeder.impl.study.steps.ProfileLevels;
import org.openfeeder.impl.study.steps.StepSolver;
import org.openfeeder.impl.study.validate.Divergence;
import org.openfeeder.impl.study.validate.LoadFlows;
import org.openfeeder.impl.support.Words;
import org.openfeeder.impl.support.Workers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Brings a network to where it can be studied: an operating point, levels, and no feeder that has no solution. */
final class Intake {

    private static final double STORED_AGREEMENT_PU = 1e-3;

    private final StudyParameters parameters;
    private final Consumer<String> warnings;
    private final Set<String> takenIds;
    private final Restrictions restrictions;
    private final Map<String, Double> storedVoltages = new HashMap<>();
    private final List<String> skippedBuses = new ArrayList<>();
    private NetworkSnapshot snapshot;
    private Feeder feeder;
    private @Nullable Network spare;
    private List<LoadLevel> loadLevels;
    private @Nullable Profiled profiled;

    Intake(NetworkSnapshot given, RunParameters<?> run, StudyKind kind, StepSolver solver, Consumer<String> warnings) {
        this.warnings = warnings;
        parameters = run.parameters();
        Preparation prepared = new Preparation(given, parameters, kind, warnings);
        Network network = prepared.network;
        snapshot = prepared.snapshot();
        restrictions = prepared.restrictions();
        takenIds = network.getIdentifiables().stream().map(Identifiable::getId).collect(Collectors.toUnmodifiableSet());
        feeder = prepared.feeder();
        Profile profile = ProfileChoice.of(run, given.shapes(), feeder, warnings);
        profiled = profile == null ? null : profiled(profile, kind, solver);
        loadLevels = profiled == null ? Levels.of(parameters) : profiled.levels().levels();
        List<Level> levels = Levels.resolve(feeder, loadLevels);
        checkForLoad(network, levels);
        tellOfIdlePlants(prepared, levels);
        tellOfFixedDemand(network);
        if (prepared.fromStoredFlows && profile == null && parameters.loadLevels().isEmpty()) {
            keepStoredVoltages(network);
        }
        leaveOutUnsolvable(levels, kind.rules());
        spare = skippedBuses.isEmpty() ? network : null;
        if (profiled != null && !skippedBuses.isEmpty()) {
            profiled = profiled(profiled.levels().profile(), kind, solver);
            loadLevels = profiled.levels().levels();
        }
    }

    NetworkSnapshot snapshot() {
        return snapshot;
    }

    Feeder feeder() {
        return feeder;
    }

    List<LoadLevel> loadLevels() {
        return loadLevels;
    }

    /** The copy that it has read, for the caller to use up; from then on, a new one. */
    Network takeCopy() {
        Network copy = spare == null ? snapshot.open() : spare;
        spare = null;
        return copy;
    }

    /** Null without a profile. */
    @Nullable Profiled profiled() {
        return profiled;
    }

    Set<String> takenIds() {
        return takenIds;
    }

    Restrictions restrictions() {
        return restrictions;
    }

    List<String> skippedBuses() {
        return List.copyOf(skippedBuses);
    }

    /** Flows taken from a stored solution should give its voltages back. */
    void compareWithStoredVoltages(State initial) {
        Map<String, Double> solved = initial.levels().getFirst().voltagesPu();
        double worst = storedVoltages.entrySet().stream().mapToDouble(stored -> Math.abs(stored.getValue() - solved.getOrDefault(stored.getKey(), stored.getValue()))).max().orElse(0);
        if (worst > STORED_AGREEMENT_PU) {
            warnings.accept("With those powers, voltages differ from the stored ones by up to " + Words.number(worst) + " pu: the file may lack tap positions or switch states");
        }
    }

    /** A step without a solution becomes a level, and so is explained or has its feeder left out. */
    private Profiled profiled(Profile profile, StudyKind kind, StepSolver solver) {
        Series asGiven = solver.solve(feeder, profile.steps(feeder));
        ProfileLevels levels = ProfileLevels.of(profile, feeder, asGiven, parameters.levelHours(), kind.maxSteps(), solver);
        return new Profiled(asGiven, kind.skipsUnsolvedSteps() ? levels : levels.with(asGiven.curves().unsolved.stream().mapToObj(step -> Binding.of(asGiven, step)).toList(), feeder));
    }

    private void keepStoredVoltages(Network network) {
        BusMap map = new BusMap(feeder);
        IntStream.range(0, feeder.nodes().size()).filter(node -> map.siteNode(node) == node).mapToObj(feeder.nodes()::get).forEach(node -> {
            Bus bus = BusAddress.of(network, node.id()).mergedBus();
            if (bus != null && bus.getV() > 0) {
                storedVoltages.put(node.id(), bus.getV() / node.nominalKv());
            }
        });
    }

    private void checkForLoad(Network network, List<Level> levels) {
        if (network.getLoadCount() == 0) {
            warnings.accept("The network has no load");
        } else if (levels.stream().allMatch(level -> Arrays.stream(level.loadMw()).allMatch(mw -> mw == 0))) {
            if ("CGMES".equals(network.getSourceFormat())) {
                throw new StudyException("Every load is zero: the CGMES files have neither an SSH nor an SV profile. Add one, or give each load's kW and kvar with --load-profile");
            }
            warnings.accept("Every load is zero at every level");
        }
    }

    private void tellOfIdlePlants(Preparation prepared, List<Level> levels) {
        IntPredicate energised = feeder.energised();
        Set<String> idle = IntStream.range(0, feeder.generators().size()).filter(i -> levels.stream().allMatch(level -> level.generationMw()[i] == 0))
            .mapToObj(feeder.generators()::get).filter(unit -> unit.mw() == 0 && energised.test(unit.node())).map(FeederGenerator::id).collect(Collectors.toSet());
        List<Generator> plants = prepared.plants().filter(plant -> idle.contains(plant.getId()) && RatedOutput.ratingMw(plant) > 0).toList();
        if (!plants.isEmpty()) {
            warnings.accept(Words.count(plants.size(), "plant") + " of " + Words.number(1000 * plants.stream().mapToDouble(RatedOutput::ratingMw).sum()) + " kW in all ("
                + Words.list(plants.stream().map(Generator::getId).toList()) + ") " + (plants.size() == 1 ? "stands" : "stand")
                + " at zero, and the results hold only while that is so. Set generationBasis=RATED to run them");
        }
    }

    private void tellOfFixedDemand(Network network) {
        List<String> partlyFixed = network.getLoadStream().filter(load -> Optional.<LoadDetail>ofNullable(load.getExtension(LoadDetail.class))
            .filter(detail -> detail.getFixedActivePower() > 0).isPresent()).map(Load::getId).toList();
        if (!partlyFixed.isEmpty() && loadLevels.stream().anyMatch(level -> level.loadFactor() != 1)) {
            warnings.accept("loadFactor scales the whole of " + Words.list(partlyFixed) + ", though the network marks a part of each as fixed");
        }
    }

    /** One feeder without a solution must not sink the others. If none has one, that is an error. */
    private void leaveOutUnsolvable(List<Level> levels, GridRules rules) {
        Grid grid = LoadFlows.gridOf(feeder, levels, rules);
        List<Part> parts = grid.loadFlow().separatesFeeders() || feeder.sources().size() > 1 ? grid.parts() : List.of();
        if (parts.size() <= 1) {
            return;
        }
        List<OptionalInt> failures = Workers.map(parts.size(), c -> {
            StateSolver solver = parts.get(c).newSolver();
            return IntStream.range(0, levels.size()).filter(level -> solver.solve(level, new Trial()) == null).findFirst();
        });
        int[] failed = IntStream.range(0, parts.size()).filter(c -> failures.get(c).isPresent()).toArray();
        if (failed.length == 0 || IntStream.range(0, parts.size()).allMatch(c -> failures.get(c).isPresent() || parts.get(c).sites().stream().allMatch(Site::source))) {
            return;
        }
        Arrays.stream(failed).limit(3).forEach(c -> warnings.accept("A feeder is left out of the study. "
                + Divergence.explain(feeder, levels.get(failures.get(c).getAsInt()), rules, c).getMessage()));
        leaveOut(Arrays.stream(failed).mapToObj(parts::get).toList());
    }

    private void leaveOut(List<Part> failed) {
        failed.stream().flatMap(circuit -> circuit.sites().stream()).filter(site -> !site.source()).forEach(site -> skippedBuses.add(site.id()));
        BusMap map = new BusMap(feeder);
        Set<Integer> buses = failed.stream().flatMap(part -> part instanceof Circuit circuit
                ? circuit.branches().stream().flatMap(branch -> Stream.of(branch.from(), branch.to())).filter(BranchEnd::connected).map(BranchEnd::node) : part.sites().stream().map(Site::node))
                .map(map::bus).filter(bus -> !map.isRoot(bus)).collect(Collectors.toSet());
        Predicate<BranchEnd> leadsThere = end -> end.connected() && buses.contains(map.bus(end.node()));
        Set<String> ids = Streams.concat(feeder.branches().stream().filter(branch -> leadsThere.test(branch.from()) || leadsThere.test(branch.to())).map(FeederBranch::id),
            feeder.loads().stream().filter(load -> buses.contains(map.bus(load.node()))).map(FeederLoad::id),
            feeder.generators().stream().filter(generator -> buses.contains(map.bus(generator.node()))).map(FeederGenerator::id)).collect(Collectors.toSet());
        snapshot = snapshot.then(copy -> ids.stream().map(copy::getIdentifiable).forEach(Intake::remove));
        feeder = FeederReader.reread(snapshot.open(), feeder.sources().stream().filter(source -> !buses.contains(map.bus(source.node()))).toList());
        loadLevels = loadLevels.stream().map(level -> LoadLevel.builder().from(level).equipment(Maps.filterKeys(level.equipment(), id -> !ids.contains(id))).build()).toList();
    }

    private static void remove(@Nullable Identifiable<?> equipment) {
        if (equipment instanceof TieLine tie) {
            List<BoundaryLine> halves = List.of(tie.getBoundaryLine1(), tie.getBoundaryLine2());
            tie.remove();
            halves.forEach(BoundaryLine::remove);
        } else if (equipment instanceof Connectable<?> connectable && !(equipment instanceof BusbarSection)) {
            connectable.remove();
        }
    }

    record Profiled(Series asGiven, ProfileLevels levels) { }
}
