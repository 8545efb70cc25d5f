// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.threephase;

import com.google.common.base.Suppliers;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Streams;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import org.apache.commons.math3.complex.Complex;
import org.openfeeder.LevelState;
import org.openfeeder.impl.flow.Control;
import org.openfeeder.impl.flow.Grid;
import org.openfeeder.impl.flow.Hookup;
import org.openfeeder.impl.flow.NewPlant;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.Readout;
import org.openfeeder.impl.flow.Site;
import org.openfeeder.impl.flow.StepModel;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.flow.sparse.SiteGraph;
import org.openfeeder.impl.flow.sparse.SparsePattern;
import org.openfeeder.impl.network.limits.FlowLimit;
import org.openfeeder.impl.network.limits.GridRules;
import org.openfeeder.impl.network.limits.VoltagePoint;
import org.openfeeder.impl.network.model.BusMap;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.FeederNode;
import org.openfeeder.impl.network.model.FeederShunt;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.network.model.Source;
import org.openfeeder.impl.network.model.Steps;
import org.openfeeder.impl.network.phase.LoadLaw;
import org.openfeeder.impl.network.phase.PhaseInjection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One island of an unbalanced network. Its source has an impedance, so the feeders of one bus are not independent here. */
public final class PhaseCircuit implements Part {
    /** Siemens that keep the matrix regular: on a conductor that nothing feeds, and on one without an earth. */
    private static final double DEAD_LEAK = 1e-6;
    private static final double FLOATING_LEAK = 1e-11;
    /** Legs times levels, of which the slow modes take 100 MB. */
    private static final long MAX_MODE_LEGS = 200_000;

    final Grid grid;
    final List<Source> sources;
    final Feeder feeder;
    final List<Level> levels;
    final List<Ports> equipment;
    final NodalMatrix matrix;
    final Leg[] legs;
    final List<Wiring.Supply> supplies;
    /** Of neutrals, outside any branch. */
    final List<Ports> earthings;
    final List<Regulator> regulators;
    final List<VoltageFollower> followers;
    final List<BankSwitch> switches;
    final List<Meter> meters;
    final Map<String, int[]> unitsByBranch;
    final Positions stored;
    final PhaseControls controls;
    final List<PhaseBus> buses = new ArrayList<>();
    final int nodeCount;
    /** For each point, the index of its phase in its bus. */
    final int[] phaseOfPoint;

    private final BusMap map;
    private final List<Site> sites = new ArrayList<>();
    private final List<VoltagePoint> points = new ArrayList<>();
    private final List<FlowLimit> limits;
    private final ListMultimap<Integer, Integer> loadsBySite = ArrayListMultimap.create();
    private final Supplier<int[][]> neighbours;
    private final List<Supplier<PhaseSolver.Start>> starts;
    private final List<Supplier<SlowModes>> slowModes;
    private final Supplier<Readout> readout = Suppliers.memoize(() -> PhaseGauges.readoutOf(this));

    PhaseCircuit(Feeder feeder, BusMap map, int island, List<Level> levels, GridRules rules) {
        this.feeder = feeder;
        this.levels = levels;
        this.map = map;
        grid = new Grid(ThreePhaseLoadFlow.INSTANCE, feeder, levels, rules);

        IntPredicate here = node -> map.source(map.bus(node)) == island;
        sources = feeder.sources().stream().filter(source -> here.test(source.node())).toList();
        Wiring wiring = wire(here, rules);
        Customers customers = new Customers(feeder, map, wiring, here);
        addLeaks(wiring, customers);
        nodeCount = wiring.conductors.count();
        int[] siteNodes = IntStream.range(0, feeder.nodes().size()).filter(node -> map.siteNode(node) == node && here.test(node) && customers.bus(node).nodes().length > 0).toArray();
        SparsePattern pattern = NodalMatrix.patternOf(nodeCount, joinedNodes(wiring, customers, siteNodes));
        IntUnaryOperator number = node -> node == Conductors.GROUND ? node : pattern.position(node - 1) + 1;
        equipment = wiring.equipment.stream().map(ports -> ports.renumbered(number)).toList();
        matrix = new NodalMatrix(pattern, equipment);
        legs = customers.legs.stream().map(leg -> leg.renumbered(number)).toArray(Leg[]::new);
        supplies = wiring.supplies;
        unitsByBranch = wiring.unitsByBranch;
        earthings = wiring.earthings.stream().map(equipment::get).toList();
        regulators = wiring.regulators.stream().map(own -> own.remote() == null ? own : own.watching(Arrays.stream(customers.nodesOf(own.remote())).map(number).toArray())).toList();
        followers = VoltageFollower.allOf(feeder, legs);
        switches = customers.switches.stream().map(own -> own.renumbered(number)).toList();
        meters = wiring.meters.stream().map(meter -> meter.renumbered(number)).toList();
        limits = Stream.concat(wiring.limits.stream(), rules.limitsOf(sources).stream()).toList();
        stored = new Positions(Doubles.toArray(wiring.taps), feeder.shunts().stream().mapToInt(FeederShunt::sections).toArray(), new boolean[wiring.taps.size()]);
        controls = new PhaseControls(this);
        Arrays.stream(siteNodes).forEach(node -> buses.add(customers.bus(node).renumbered(number)));
        addSites(siteNodes, rules);
        phaseOfPoint = buses.stream().flatMapToInt(bus -> IntStream.range(0, bus.nodes().length)).toArray();
        neighbours = Suppliers.memoize(() -> neighboursOf(here, siteNodes));
        starts = IntStream.range(0, levels.size()).<Supplier<PhaseSolver.Start>>mapToObj(level -> Suppliers.memoize(() -> newSolver().settle(level, new Trial()))).toList();
        slowModes = IntStream.range(0, levels.size()).<Supplier<SlowModes>>mapToObj(level -> Suppliers.memoize(() -> newSolver().findSlowModes(level))).toList();
    }

    public static List<PhaseCircuit> of(Feeder feeder, List<Level> levels, GridRules rules) {
        BusMap map = new BusMap(feeder);
        return IntStream.range(0, map.activeSources().size()).mapToObj(island -> new PhaseCircuit(feeder, map, island, levels, rules)).toList();
    }

    @Override
    public List<Site> sites() {
        return sites;
    }

    @Override
    public List<VoltagePoint> points() {
        return points;
    }

    @Override
    public List<FlowLimit> limits() {
        return limits;
    }

    @Override
    public List<Source> sources() {
        return sources;
    }

    @Override
    public List<Control> controls() {
        return controls.all();
    }

    @Override
    public int siteAt(int node) {
        return Iterables.indexOf(sites, site -> site.node() == map.siteNode(node));
    }

    @Override
    public double loadMw(int level, int site) {
        return loadsBySite.get(site).stream().mapToDouble(load -> levels.get(level).loadMw()[load]).sum();
    }

    @Override
    public Hookup hookup(int site) {
        PhaseBus bus = buses.get(site);
        return Hookup.of(new PhaseBus(bus.numbers(), bus.numbers(), bus.volts(), bus.earthed()).evenly(LoadLaw.IMPEDANCE));
    }

    /** The customers' demand on phases that a source feeds. */
    public double servedMw(int level) {
        return Arrays.stream(legs).filter(leg -> leg.kind() == Leg.Kind.LOAD && feeder.loads().get(leg.index()).customer())
            .mapToDouble(leg -> leg.share() * levels.get(level).loadMw()[leg.index()]).sum();
    }

    @Override
    public int[][] neighbours() {
        return neighbours.get();
    }

    /** The mean change of each site's phase voltages, for one MW spread over this site's phases. */
    @Override
    public double[][] transferImpedance(int site) {
        PhaseSolver.Start start = start(0);
        double[] voltage = start.voltage();
        double[] change = new double[2 * nodeCount];
        PhaseInjection spread = buses.get(site).evenly(LoadLaw.CONSTANT_POWER);
        for (int k = 0; k < spread.from().length; k++) {
            Injections.addPower(change, spread.from()[k], spread.to()[k], 1e6 / spread.from().length, voltage);
        }
        matrix.solve(start.factors(), change);
        double[][] shared = new double[2][buses.size()];
        for (int bus = 0; bus < buses.size(); bus++) {
            int[] nodes = buses.get(bus).nodes();
            for (int node : nodes) {
                double scale = 1 / (voltage[2 * node] * voltage[2 * node] + voltage[2 * node + 1] * voltage[2 * node + 1]) / nodes.length;
                shared[0][bus] += scale * (change[2 * node] * voltage[2 * node] + change[2 * node + 1] * voltage[2 * node + 1]);
                shared[1][bus] += scale * (change[2 * node + 1] * voltage[2 * node] - change[2 * node] * voltage[2 * node + 1]);
            }
        }
        return shared;
    }

    @Override
    public double lossFloorMw(int level, double bankMvar) {
        return 0;
    }

    @Override
    public boolean isRegulated() {
        return grid.rules().regulators() && (!switches.isEmpty() || regulators.stream().anyMatch(Regulator::enabled));
    }

    @Override
    public int size() {
        return (matrix.entryCount() + 4) * (isRegulated() ? 2 : 1);
    }

    @Override
    public double voltageIn(LevelState state, VoltagePoint point) {
        return Objects.requireNonNull(Objects.requireNonNull(state.phaseVoltagesPu().get(sites.get(point.site()).id())).get(point.phase()));
    }

    @Override
    public PhaseSolver newSolver() {
        return new PhaseSolver(this);
    }

    @Override
    public StepModel newStepModel(Steps steps, List<NewPlant> plants) {
        return new PhaseSteps(this, steps, plants);
    }

    PhaseSolver.Start start(int level) {
        return starts.get(level).get();
    }

    SlowModes slowModes(int level) {
        return legs.length < SlowModes.LEAST_LEGS || (long) legs.length * levels.size() > MAX_MODE_LEGS ? SlowModes.NONE : slowModes.get(level).get();
    }

    Readout readout() {
        return readout.get();
    }

    private Wiring wire(IntPredicate here, GridRules rules) {
        Wiring wiring = new Wiring(feeder, map, rules);
        IntStream.range(0, sources.size()).forEach(source -> wiring.addSource(source, sources.get(source)));
        feeder.branches().stream().collect(Collectors.groupingBy(FeederBranch::id, LinkedHashMap::new, Collectors.toList())).values().stream()
            .filter(legs -> legs.stream().flatMap(leg -> Stream.of(leg.from(), leg.to())).anyMatch(end -> end.connected() && here.test(end.node()))).forEach(wiring::addBranch);
        return wiring;
    }

    /** Those of each piece of equipment and each leg, and those that a new device could be put between. */
    private static List<int[]> joinedNodes(Wiring wiring, Customers customers, int[] siteNodes) {
        return Streams.concat(wiring.equipment.stream().map(ports -> Ints.concat(ports.from(), ports.to())), customers.legs.stream().map(leg -> new int[] {leg.from(), leg.to()}),
                Arrays.stream(siteNodes).mapToObj(customers::bus).filter(bus -> !bus.earthed()).map(PhaseBus::nodes)).toList();
    }

    private static void addLeaks(Wiring wiring, Customers customers) {
        IntStream.range(1, wiring.conductors.count()).filter(node -> !customers.isFed(node) || !customers.isEarthed(node))
            .forEach(node -> wiring.equipment.add(Ports.earthing(node, new Complex(0, customers.isFed(node) ? -FLOATING_LEAK : -DEAD_LEAK))));
        customers.legs.stream().filter(leg -> leg.held().abs() > 0)
            .forEach(leg -> wiring.equipment.add(Ports.between(leg.from(), leg.to(), leg.held())));
    }

    private void addSites(int[] siteNodes, GridRules rules) {
        for (int load = 0; load < feeder.loads().size(); load++) {
            int node = feeder.loads().get(load).node();
            if (node >= 0 && feeder.loads().get(load).customer()) {
                loadsBySite.put(Arrays.binarySearch(siteNodes, map.siteNode(node)), load);
            }
        }
        Set<Integer> banks = feeder.shunts().stream().filter(FeederShunt::isCapacitor).map(shunt -> map.bus(shunt.node())).collect(Collectors.toSet());
        for (int site = 0; site < siteNodes.length; site++) {
            FeederNode node = feeder.nodes().get(siteNodes[site]);
            int bus = map.bus(siteNodes[site]);
            sites.add(new Site(node.id(), siteNodes[site], bus, node.nominalKv(), map.hasSource(bus), loadsBySite.containsKey(site), banks.contains(bus)));
            for (int phase : buses.get(site).numbers()) {
                points.add(rules.point(site, Integer.toString(phase), 1.0 / buses.get(site).numbers().length, node, map.hasSource(bus)));
            }
        }
    }

    private int[][] neighboursOf(IntPredicate here, int[] siteNodes) {
        List<FeederBranch> closed = feeder.branches().stream().filter(branch -> branch.isClosed() && here.test(branch.from().node())).toList();
        return SiteGraph.neighbours(feeder.nodes().size() + 1, closed.stream().mapToInt(branch -> map.bus(branch.from().node())).toArray(),
            closed.stream().mapToInt(branch -> map.bus(branch.to().node())).toArray(), Arrays.stream(siteNodes).map(map::bus).toArray());
    }
}
