// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.upgrade;

import org.openfeeder.State;
import org.openfeeder.Violation;
import org.openfeeder.capacitor.Bank;
import org.openfeeder.dg.DgUnit;
import org.openfeeder.impl.network.apply.UpgradeChanges;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.Regulation;
import org.openfeeder.impl.network.phase.PhaseData;
import org.openfeeder.impl.network.upgrade.LineRegulator;
import org.openfeeder.impl.search.topology.sequence.Sequencer;
import org.openfeeder.impl.search.upgrade.UpgradeSearch;
import org.openfeeder.impl.search.upgrade.choices.BankChoice;
import org.openfeeder.impl.search.upgrade.choices.Choice;
import org.openfeeder.impl.search.upgrade.choices.Design;
import org.openfeeder.impl.search.upgrade.choices.Draft;
import org.openfeeder.impl.search.upgrade.choices.GeneratorChoice;
import org.openfeeder.impl.search.upgrade.choices.LineChoice;
import org.openfeeder.impl.search.upgrade.choices.RegulatorChoice;
import org.openfeeder.impl.search.upgrade.choices.SectionsChoice;
import org.openfeeder.impl.search.upgrade.choices.SwitchingChoice;
import org.openfeeder.impl.search.upgrade.choices.TapChoice;
import org.openfeeder.impl.search.upgrade.choices.TargetChoice;
import org.openfeeder.impl.search.upgrade.choices.TransformerChoice;
import org.openfeeder.impl.search.upgrade.rating.Assessor;
import org.openfeeder.impl.search.upgrade.rating.Judge;
import org.openfeeder.impl.search.upgrade.rating.Solved;
import org.openfeeder.impl.study.run.Study;
import org.openfeeder.impl.study.validate.Scenario;
import org.openfeeder.reconfiguration.SwitchingStep;
import org.openfeeder.upgrade.ConnectionRequest;
import org.openfeeder.upgrade.Measure;
import org.openfeeder.upgrade.NewRegulator;
import org.openfeeder.upgrade.Upgrade;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns designs into validated plans with their costs. Takes the feeder without measures. */
record UpgradeWriter(Study study, Feeder feeder, UpgradeSearch search, List<ConnectionRequest> connections) {

    /** What the load flows' own tolerances come to. */
    private static final double ROUNDING_KW = 1e-3;

    /** Takes what each choice mends, if anything. */
    Upgrade write(Design design, Map<Choice, List<Violation>> mended) {
        List<Measure> measures = design.choices().stream().flatMap(choice -> describe(choice)
            .<Measure>map(measure -> measure.kind(choice.slot().kind()).mends(mended.getOrDefault(choice, List.of())).build())).toList();
        List<SwitchingStep> sequence = sequenceOf(design);
        Judge judge = search.judge();
        Draft draft = new Draft(judge.assessor().grid(), design);
        State state = measures.isEmpty() && connections.isEmpty() ? study.initial()
            : study.validate(new Scenario(UpgradeChanges.of(measures, sequence, connections), study.loadLevels(), level -> Map.copyOf(draft.sectionsAt(level)), Map.of()));
        double maintenance = judge.annuity() * design.yearlyCost();
        double losses = judge.lossPrice() * state.lossesKw() / 1000;
        double objective = design.investment() + maintenance + losses;
        study.compare("the present cost", judge.rate(design).cost(), objective, judge.lossPrice() * ROUNDING_KW / 1000);
        return new Upgrade.Builder().objective(objective).investmentCost(design.investment()).maintenanceCost(maintenance).lossesCost(losses).measures(measures).sequence(sequence)
            .connections(connections).isolation(study.restrictions().isolation()).state(state).build();
    }

    /** The sequencer has every bank on, so each state on the way is solved again. */
    private List<SwitchingStep> sequenceOf(Design design) {
        List<SwitchingStep> steps = search.topologies().sequence(design, study.control());
        if (steps.isEmpty()) {
            return steps;
        }
        Assessor strict = new Assessor(study.gridOf(feeder, study.loadLevels()), List.of());
        Design built = design.without(SwitchingChoice.class::isInstance);
        return IntStream.range(0, steps.size()).<SwitchingStep>mapToObj(step -> {
            Solved after = strict.solve(built.with(new SwitchingChoice(0, new TreeMap<>(Sequencer.switching(steps.subList(0, step + 1)).closed()), 0)));
            return new SwitchingStep.Builder().from(steps.get(step)).lossesKw(after == null ? null : 1000 * after.lossesMw()).minVoltagePu(after == null ? null : after.minVoltagePu())
                .withinLimits(after != null && after.violations().isEmpty()).build();
        }).toList();
    }

    /** One for each piece of equipment. */
    private Stream<Measure.Builder> describe(Choice choice) {
        return switch (choice) {
            case SwitchingChoice own -> own.closed().entrySet().stream().map(link -> measure(link.getKey(), link.getValue() ? "CLOSE" : "OPEN", own.operationCost()));
            case TapChoice own -> branches(own.branches()).map(branch -> measure(branch.windingId(), "TAP", 0).position(Objects.requireNonNull(branch.taps()).position() + own.offset()));
            case TargetChoice own -> branches(own.branches()).map(branch -> target(branch, own.shiftPu()));
            case SectionsChoice own -> Stream.of(measure(feeder.shunts().get(own.shunt()).id(), "SECTIONS", 0).position(own.sections()));
            case BankChoice own -> Stream.of(measure(own.place().busId(), own.type().id(), own.investment()).bank(bank(own)));
            case RegulatorChoice own -> Stream.of(regulator(own));
            case LineChoice own -> Stream.of(measure(idOf(own.branch()), own.restringing().type().id(), own.investment()).lineType(own.restringing().type()).lengthKm(own.restringing().km()));
            case TransformerChoice own -> Stream.of(measure(idOf(own.branch()), own.type().id(), own.investment()).transformerType(own.type()));
            case GeneratorChoice own -> Stream.of(measure(own.place().busId(), "GENERATOR", own.investment()).generator(new DgUnit.Builder().from(own.place().hookup())
                .busId(own.place().busId()).id(own.place().generatorId()).pKw(own.kw()).qKvar(own.kw() * own.reactiveShare()).build()));
        };
    }

    private static Measure.Builder measure(String elementId, String type, double cost) {
        return new Measure.Builder().elementId(elementId).type(type).cost(cost);
    }

    private Measure.Builder target(FeederBranch branch, double shiftPu) {
        Regulation old = Objects.requireNonNull(Objects.requireNonNull(branch.taps()).regulation());
        double targetPu = old.targetPu() + shiftPu;
        Measure.Builder measure = measure(branch.windingId(), "TARGET", 0).targetKv(targetPu * feeder.nodes().get(old.node()).nominalKv());
        PhaseData data = feeder.phases().get(branch.id());
        return data == null || data.equivalent() == null ? measure : measure.relayTargetVolts(relayVolts(data, data.equivalent().targetScale(targetPu)));
    }

    private Measure.Builder regulator(RegulatorChoice choice) {
        LineRegulator own = choice.regulator();
        return measure(idOf(choice.branch()), own.type().id(), choice.investment()).targetKv(own.targetPu() * own.kv())
            .relayTargetVolts(own.phaseData().map(data -> relayVolts(data, 1)).orElse(Map.of()))
            .regulator(new NewRegulator.Builder().id(own.id()).busId(choice.busId()).side(choice.side()).type(own.type()).build());
    }

    private static Map<String, Double> relayVolts(PhaseData data, double scale) {
        Map<String, Double> volts = new LinkedHashMap<>();
        data.transformers().forEach(unit -> unit.controls().stream().filter(control -> control.ptRatio() > 0)
            .forEach(control -> volts.putIfAbsent(unit.tapId(control.tapWinding()), scale * control.targetVolts() / control.ptRatio())));
        return volts;
    }

    private Bank bank(BankChoice choice) {
        List<String> on = IntStream.range(0, study.levels().size()).filter(level -> !choice.off().contains(level)).mapToObj(level -> study.levels().get(level).name()).toList();
        return new Bank.Builder().from(choice.place().hookup()).busId(choice.place().busId()).type(choice.type().id()).sizeKvar(choice.type().sizeKvar())
            .switched(choice.type().switched()).on(on).id(choice.place().bankId()).action(Bank.Action.NEW).inService(!choice.off().contains(study.nearestLevel())).build();
    }

    private Stream<FeederBranch> branches(List<Integer> indices) {
        return indices.stream().map(feeder.branches()::get);
    }

    private String idOf(int branch) {
        return feeder.branches().get(branch).id();
    }
}
