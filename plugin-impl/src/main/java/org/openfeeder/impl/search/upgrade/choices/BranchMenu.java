// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.choices;

import org.openfeeder.Device;
import org.openfeeder.impl.flow.Grid;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.network.model.BranchEnd;
import org.openfeeder.impl.network.model.BusMap;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.FeederNode;
import org.openfeeder.impl.network.phase.PhaseData;
import org.openfeeder.impl.network.phase.PhaseTransformer;
import org.openfeeder.impl.network.upgrade.Assets;
import org.openfeeder.impl.network.upgrade.ExistingRegulator;
import org.openfeeder.impl.network.upgrade.LineRegulator;
import org.openfeeder.impl.network.upgrade.Restringing;
import org.openfeeder.impl.network.upgrade.Uprating;
import org.openfeeder.upgrade.TransformerType;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What may be built in place of each branch, or at its end. Safe for any thread. */
public final class BranchMenu {

    private static final double TARGET_STEP_PU = SettingMenu.TARGET_STEP_PU;
    /** No regulator is set lower: it would only waste the band. */
    private static final double LOWEST_TARGET_PU = 0.97;
    private static final double HIGHEST_TARGET_PU = 1.1;

    private final Grid grid;
    private final Feeder feeder;
    private final Assets assets;
    private final Catalogues catalogues;
    private final UnaryOperator<String> freeId;
    private final BusMap map;
    /** Behind a delta winding, regulators in wye would earth the feeder. */
    private final Set<Integer> unearthedBuses;
    private final List<List<LineChoice>> lines;
    private final List<List<TransformerChoice>> transformers;

    /** Takes the grid's parts too. */
    public BranchMenu(Grid grid, List<Part> parts, Assets assets, Catalogues catalogues, UnaryOperator<String> freeId) {
        this.grid = grid;
        this.assets = assets;
        this.catalogues = catalogues;
        this.freeId = freeId;
        feeder = grid.feeder();
        map = new BusMap(feeder);
        unearthedBuses = parts.stream().flatMap(part -> IntStream.range(0, part.sites().size()).filter(site -> part.hookup(site).connection() == Device.Connection.DELTA)
            .mapToObj(site -> map.bus(part.sites().get(site).node()))).collect(Collectors.toSet());
        lines = IntStream.range(0, size()).mapToObj(this::listLines).toList();
        transformers = IntStream.range(0, size()).mapToObj(this::listTransformers).toList();
    }

    public int size() {
        return feeder.branches().size();
    }

    /** The types that carry more than the line, or lose less. */
    public List<LineChoice> lines(int branch) {
        return lines.get(branch);
    }

    public List<TransformerChoice> transformers(int branch) {
        return transformers.get(branch);
    }

    /** Each type with each set point whose band is within the bus's. */
    public List<RegulatorChoice> regulators(int branch, int side) {
        if (!takesRegulator(branch, side)) {
            return List.of();
        }
        FeederBranch line = feeder.branches().get(branch);
        FeederNode node = feeder.nodes().get(line.end(side).node());
        PhaseData data = feeder.phases().get(line.id());
        // A script's names have no dot.
        String id = freeId.apply("REG_" + (data == null ? line.id() : line.id().substring(line.id().indexOf('.') + 1).replace('.', '_')));
        List<Integer> phases = data == null ? List.of() : LineRegulator.phasesAt(data, side);
        return catalogues.regulators().stream().filter(type -> Catalogues.suits(type, node.nominalKv()))
            .flatMap(type -> targets().mapToObj(pu -> new LineRegulator(id, type, node.nominalKv(), phases, pu)))
            .filter(own -> SettingMenu.outsideBand(grid.rules(), node, own.targetPu(), own.deadbandPu()) == 0).map(own -> new RegulatorChoice(branch, side, own)).toList();
    }

    public boolean takesRegulator(int branch, int side) {
        FeederBranch line = feeder.branches().get(branch);
        PhaseData data = feeder.phases().get(line.id());
        boolean fitsPhases = data == null ? !feeder.isUnbalanced() : data.transformers().isEmpty() && !LineRegulator.phasesAt(data, side).isEmpty();
        return grid.rules().regulators() && assets.lines().containsKey(line.id()) && !assets.withoutSubstation().contains(line.id()) && line.isClosed() && fitsPhases
            && !unearthedBuses.contains(map.bus(line.end(side).node())) && catalogues.regulators().stream().anyMatch(type -> Catalogues.suits(type, kvOf(line.end(side))));
    }

    private static DoubleStream targets() {
        return IntStream.rangeClosed((int) Math.round(LOWEST_TARGET_PU / TARGET_STEP_PU), (int) Math.round(HIGHEST_TARGET_PU / TARGET_STEP_PU)).mapToDouble(n -> n * TARGET_STEP_PU);
    }

    private List<LineChoice> listLines(int branch) {
        FeederBranch line = feeder.branches().get(branch);
        Assets.Route route = assets.lines().get(line.id());
        if (route == null) {
            return List.of();
        }
        return catalogues.lines().stream().filter(type -> Catalogues.suits(type, kvOf(line.to())) && !Objects.equals(type.cable(), !route.cable()))
            .map(type -> new LineChoice(branch, new Restringing(type, route.km()))).filter(choice -> improves(choice.applyTo(line, feeder), line)).toList();
    }

    private boolean improves(FeederBranch rebuilt, FeederBranch old) {
        return feeder.ratingMva(rebuilt) > feeder.ratingMva(old) || rebuilt.pi().r() < old.pi().r();
    }

    private List<TransformerChoice> listTransformers(int branch) {
        FeederBranch old = feeder.branches().get(branch);
        Assets.Nameplate plate = assets.transformers().get(old.id());
        if (plate == null) {
            return List.of();
        }
        PhaseData data = feeder.phases().get(old.id());
        int phases = data != null && data.transformers().stream().mapToInt(PhaseTransformer::phases).sum() == 1 ? 1 : 3;
        double kv = Math.min(kvOf(old.from()), kvOf(old.to()));
        Stream<TransformerType> regulators = ExistingRegulator.of(feeder, old, plate).stream()
            .flatMap(own -> catalogues.regulators().stream().filter(type -> Catalogues.suits(type, kv)).flatMap(type -> own.replacedBy(type).stream()));
        return Stream.concat(catalogues.transformers().stream().filter(type -> Catalogues.suits(type, kv)), regulators)
            .filter(type -> Objects.requireNonNullElse(type.phases(), phases) == phases && type.ratedKva() > 1000 * plate.mva() + 1e-6)
            .map(type -> new TransformerChoice(branch, type, Uprating.of(plate, type))).toList();
    }

    private double kvOf(BranchEnd end) {
        return feeder.nodes().get(end.node()).nominalKv();
    }
}
