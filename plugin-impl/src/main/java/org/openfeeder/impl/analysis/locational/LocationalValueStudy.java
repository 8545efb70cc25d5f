// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.locational;

import com.google.auto.service.AutoService;
import com.google.common.primitives.Doubles;
import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.network.apply.NewEquipment;
import org.openfeeder.impl.network.model.PowerFactor;
import org.openfeeder.impl.search.survey.Reading;
import org.openfeeder.impl.search.survey.Spot;
import org.openfeeder.impl.search.survey.Survey;
import org.openfeeder.impl.search.survey.SurveyedPart;
import org.openfeeder.impl.study.run.AbstractStudyProvider;
import org.openfeeder.impl.study.run.Study;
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
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** Runs a locational-value study: each size at each bus, on the AC equations. */
@AutoService(LocationalValue.Provider.class)
public final class LocationalValueStudy extends AbstractStudyProvider<LocationalValueParameters, LocationalValueResult> implements LocationalValue.Provider {

    static final List<Double> DEFAULT_SIZES = List.of(50.0, 150.0, 300.0, 500.0, 800.0, 1200.0, 1500.0);

    public LocationalValueStudy() {
        super(LocationalValue.ANALYSIS);
    }

    @Override
    protected LocationalValueResult solve(Study study, LocationalValueParameters parameters) {
        Survey survey = study.survey(study.grid(), parameters.candidateBuses());
        if (parameters.device() == LocationalValueParameters.Device.GENERATOR) {
            survey.requireGeneration();
        }
        List<Double> sizes = Objects.requireNonNullElse(parameters.sizes(), DEFAULT_SIZES);
        List<List<Gain>> byBus = survey.ask(spot -> sizes.stream().map(size -> gain(spot, size, parameters)).toList());
        List<SizeRanking> rankings = Workers.map(sizes.size(), i -> rank(study, parameters, sizes.get(i), byBus.stream().map(gains -> gains.get(i)).toList()));
        for (SizeRanking ranking : rankings) {
            List<String> failed = ranking.buses().stream().filter(bus -> !bus.converged()).map(BusValue::busId).toList();
            if (!failed.isEmpty()) {
                study.warn("With size " + Words.number(ranking.size()) + " the load flow has no solution at " + Words.list(failed));
            }
        }
        return new LocationalValueResult.Builder().from(study.conclude(true, !study.control().stoppedEarly(), null)).device(parameters.device()).sizes(rankings).build();
    }

    private static Gain gain(Spot spot, double size, LocationalValueParameters parameters) {
        SurveyedPart part = spot.owner();
        List<Reading> after = part.solve(level -> parameters.device() == LocationalValueParameters.Device.CAPACITOR ? new Trial().addBank(spot.site(), size / 1000)
            : spot.addGenerator(new Trial(), level, size / 1000, size / 1000 * PowerFactor.reactiveShare(parameters.powerFactor())));
        if (after == null) {
            return new Gain(spot.busId(), null, null, null);
        }
        ToDoubleFunction<ToDoubleFunction<Reading>> fall = value -> part.mean(part.base(), value) - part.mean(after, value);
        return new Gain(spot.busId(), 1000 * fall.applyAsDouble(Reading::lossesMw), fall.applyAsDouble(part::deviationPu),
            part.part().limits().isEmpty() ? null : 100 * fall.applyAsDouble(reading -> Doubles.max(reading.loading())));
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
        return study.tryToValidate(parameters.device() == LocationalValueParameters.Device.CAPACITOR ? NewEquipment.bank(id, busId, size)
                : NewEquipment.generator(id, busId, size, size * PowerFactor.reactiveShare(parameters.powerFactor())), "bus '" + busId + "'")
            .filter(state -> study.compare("the losses in kW with size " + Words.number(size) + " at '" + busId + "'", study.initial().lossesKw() - reliefKw, state.lossesKw(), 1e-3))
            .isPresent();
    }

    private record Gain(String busId, @Nullable Double lossesKw, @Nullable Double voltagePu, @Nullable Double loadingPercent) { }
}
