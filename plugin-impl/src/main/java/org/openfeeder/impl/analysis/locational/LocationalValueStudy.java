// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.locational;

import com.google.auto.service.AutoService;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ImmutableSortedSet;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.Ramp;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.network.apply.Changes;
import org.openfeeder.impl.network.apply.NewEquipment;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.network.model.PowerFactor;
import org.openfeeder.impl.search.survey.Reading;
import org.openfeeder.impl.search.survey.Spot;
import org.openfeeder.impl.search.survey.Survey;
import org.openfeeder.impl.search.survey.SurveyedPart;
import org.openfeeder.impl.search.survey.UsualSize;
import org.openfeeder.impl.study.run.AbstractStudyProvider;
import org.openfeeder.impl.study.run.Study;
import org.openfeeder.impl.study.validate.Scenario;
import org.openfeeder.impl.support.Words;
import org.openfeeder.impl.support.Workers;
import org.openfeeder.locational.BusValue;
import org.openfeeder.locational.LocationalValue;
import org.openfeeder.locational.LocationalValueParameters;
import org.openfeeder.locational.LocationalValueResult;
import org.openfeeder.locational.SizeRanking;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Runs a locational-value study: each size at each bus, on the AC equations. */
@AutoService(LocationalValue.Provider.class)
public final class LocationalValueStudy extends AbstractStudyProvider<LocationalValueParameters, LocationalValueResult> implements LocationalValue.Provider {

    private static final List<Double> LOW_VOLTAGE_SIZES = List.of(5.0, 15.0, 50.0);
    private static final List<Double> MEDIUM_VOLTAGE_SIZES = List.of(50.0, 150.0, 300.0, 500.0, 800.0, 1200.0, 1500.0);
    /** Losses are then right to a hundredth of a watt for each MW of load. */
    private static final double TOLERANCE_PU = 1e-8;

    public LocationalValueStudy() {
        super(LocationalValue.ANALYSIS);
    }

    @Override
    protected LocationalValueResult solve(Study study, LocationalValueParameters parameters) {
        Survey survey = study.survey(study.grid(), parameters.candidateBuses());
        if (parameters.device() == LocationalValueParameters.Device.GENERATOR) {
            Level.requireGeneration(study.levels());
        }
        List<Double> given = parameters.sizes();
        List<Map<Double, Gain>> byBus = survey.ask(spot -> gains(spot, given == null ? defaultSizes(spot) : given, parameters));
        List<Double> sizes = given != null ? given : byBus.stream().flatMap(gains -> gains.keySet().stream()).distinct().sorted().toList();
        List<SizeRanking> rankings = Workers.map(sizes.size(),
                i -> rank(study, parameters, sizes.get(i), byBus.stream().map(gains -> gains.get(sizes.get(i))).filter(Objects::nonNull).toList()));
        for (SizeRanking ranking : rankings) {
            List<String> failed = ranking.buses().stream().filter(bus -> !bus.converged()).map(BusValue::busId).toList();
            if (!failed.isEmpty()) {
                study.warn("With size " + Words.number(ranking.size()) + " the load flow has no solution at " + Words.list(failed));
            }
        }
        return new LocationalValueResult.Builder().from(study.conclude(true, !study.control().stoppedEarly(), null)).device(parameters.device()).sizes(rankings).build();
    }

    /** Never empty. */
    private static List<Double> defaultSizes(Spot spot) {
        Part part = spot.owner().part();
        List<Double> sizes = part.sites().get(spot.site()).nominalKv() < 1 ? LOW_VOLTAGE_SIZES : MEDIUM_VOLTAGE_SIZES;
        double most = Math.max(sizes.getFirst(), UsualSize.kva(part, spot.site()));
        return sizes.stream().filter(size -> size <= most).toList();
    }

    /** By size. Each solution starts from those of the smaller sizes. */
    private static Map<Double, Gain> gains(Spot spot, List<Double> sizes, LocationalValueParameters parameters) {
        SurveyedPart part = spot.owner();
        ListMultimap<Double, Effect> byLevel = ArrayListMultimap.create();
        for (int level = 0; level < part.levels().size(); level++) {
            int index = level;
            byLevel.putAll(part.withSolver(solver -> effects(spot, new Ramp(solver, index, size -> device(spot, part.levels().get(index), size, parameters), size -> TOLERANCE_PU), sizes)));
        }
        List<Effect> before = part.base().stream().map(reading -> Effect.of(part, reading)).toList();
        return Maps.toMap(sizes, size -> byLevel.get(size).size() < before.size() ? new Gain(spot.busId(), null, null, null) : gain(spot, before, byLevel.get(size)));
    }

    /** It leaves out the sizes that have no solution. */
    private static ListMultimap<Double, Effect> effects(Spot spot, Ramp ramp, List<Double> sizes) {
        ListMultimap<Double, Effect> effects = ArrayListMultimap.create();
        for (double size : ImmutableSortedSet.copyOf(sizes)) {
            Optional.ofNullable(ramp.at(size)).ifPresent(state -> effects.put(size, Effect.of(spot.owner(), Reading.of(state))));
        }
        return effects;
    }

    private static Trial device(Spot spot, Level level, double size, LocationalValueParameters parameters) {
        return parameters.device() == LocationalValueParameters.Device.CAPACITOR ? new Trial().addBank(spot.site(), size / 1000)
                : spot.addGenerator(new Trial(), level, size / 1000, size / 1000 * PowerFactor.reactiveShare(parameters.powerFactor()));
    }

    private static Gain gain(Spot spot, List<Effect> before, List<Effect> after) {
        SurveyedPart part = spot.owner();
        ToDoubleFunction<ToDoubleFunction<Effect>> fall = value -> part.mean(before, value) - part.mean(after, value);
        return new Gain(spot.busId(), 1000 * fall.applyAsDouble(Effect::lossesMw), fall.applyAsDouble(Effect::deviationPu),
                part.part().limits().isEmpty() ? null : 100 * fall.applyAsDouble(Effect::highestLoading));
    }

    private static SizeRanking rank(Study study, LocationalValueParameters parameters, double size, List<Gain> gains) {
        ValueIndex losses = ValueIndex.of(gains.stream().<@Nullable Double>map(Gain::lossesKw));
        ValueIndex voltages = ValueIndex.of(gains.stream().<@Nullable Double>map(Gain::voltagePu));
        ValueIndex loadings = ValueIndex.of(gains.stream().<@Nullable Double>map(Gain::loadingPercent));
        double baseKw = study.initial().lossesKw();
        List<BusValue> buses = new ArrayList<>();
        for (Gain gain : gains.stream().sorted(Comparator.comparing(Gain::lossesKw, Comparator.nullsLast(Comparator.reverseOrder()))).toList()) {
            Double kw = gain.lossesKw();
            boolean validated = kw != null && buses.size() < parameters.solutionCount() && validate(study, parameters, size, gain.busId(), kw);
            buses.add(new BusValue.Builder().busId(gain.busId()).lossReliefKw(kw).lossReliefPercent(kw == null || baseKw <= 0 ? null : 100 * kw / baseKw).index(losses.of(kw))
                .voltageImprovementPu(gain.voltagePu()).voltageIndex(voltages.of(gain.voltagePu())).loadingReliefPercent(gain.loadingPercent())
                .loadingIndex(loadings.of(gain.loadingPercent())).converged(kw != null).validated(validated).build());
        }
        return new SizeRanking.Builder().size(size).buses(buses).build();
    }

    private static boolean validate(Study study, LocationalValueParameters parameters, double size, String busId, double reliefKw) {
        String id = study.freeId("TRIAL");
        Changes device = parameters.device() == LocationalValueParameters.Device.CAPACITOR ? NewEquipment.bank(id, busId, size)
                : NewEquipment.generator(id, busId, size, size * PowerFactor.reactiveShare(parameters.powerFactor()));
        return study.tryToValidate(Scenario.of(device, study.loadLevels()), "bus '" + busId + "'")
            .filter(state -> study.compare("the losses in kW with size " + Words.number(size) + " at '" + busId + "'", study.initial().lossesKw() - reliefKw, state.lossesKw(), 1e-3))
            .isPresent();
    }

    private record Effect(double lossesMw, double deviationPu, double highestLoading) {

        static Effect of(SurveyedPart part, Reading reading) {
            return new Effect(reading.lossesMw(), part.deviationPu(reading), reading.loading().length == 0 ? 0 : Doubles.max(reading.loading()));
        }
    }

    private record Gain(String busId, @Nullable Double lossesKw, @Nullable Double voltagePu, @Nullable Double loadingPercent) { }
}
