// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.upgrade;

import org.apache.commons.math3.util.MathArrays;
import org.openfeeder.impl.network.model.BranchEnd;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.PiModel;
import org.openfeeder.impl.network.model.Rating;
import org.openfeeder.impl.network.model.TapTable;
import org.openfeeder.impl.network.phase.PhaseData;
import org.openfeeder.impl.network.phase.PhaseTransformer;
import org.openfeeder.upgrade.TransformerType;

import java.util.List;
import java.util.Optional;

/** A larger transformer in place of an old one: what its rating, its ohms and its iron losses are multiplied by. A loss that the old one's data leaves out stays out. */
public record Uprating(double power, double r, double x, double g) {

    public static Uprating of(Assets.Nameplate old, TransformerType type) {
        double power = type.ratedKva() / 1000 / old.mva();
        double r = Optional.ofNullable(type.loadLossKw()).map(kw -> kw / type.ratedKva()).orElse(old.r());
        double g = Optional.ofNullable(type.noLoadLossKw()).map(kw -> kw / type.ratedKva()).orElse(old.g());
        double x = Optional.ofNullable(type.shortCircuitPercent()).map(percent -> percent / 100).filter(z -> z > r).map(z -> Math.sqrt(z * z - r * r)).orElse(old.x());
        return new Uprating(power, ratio(r, old.r()) / power, ratio(x, old.x()) / power, ratio(g, old.g()) * power);
    }

    public FeederBranch applyTo(FeederBranch old) {
        TapTable taps = old.taps();
        return old.withEnds(applyTo(old.from()), applyTo(old.to())).with(applyTo(old.pi()),
            taps == null ? null : new TapTable(taps.lowPosition(), taps.position(), taps.steps().stream().map(this::applyTo).toList(), taps.onLoad(), taps.regulation()));
    }

    public PhaseData applyTo(PhaseData data) {
        PhaseData.Equivalent old = data.equivalent();
        return PhaseData.ofBranch(data.lines(), data.transformers().stream().map(this::applyTo).toList(),
            old == null ? null : new PhaseData.Equivalent(r * old.r(), x * old.x(), old.tapPosition(), old.targetPu()));
    }

    private static double ratio(double now, double before) {
        return before > 0 ? now / before : 1;
    }

    private BranchEnd applyTo(BranchEnd end) {
        Rating old = end.rating();
        return end.withRating(new Rating(power * old.amperes(), power * old.mva(), power * old.mw(), old.nameplate()));
    }

    private PiModel applyTo(PiModel pi) {
        return new PiModel(r * pi.r(), x * pi.x(), g * pi.g1(), power * pi.b1(), g * pi.g2(), power * pi.b2(), pi.ratio(), pi.angle());
    }

    private PhaseTransformer applyTo(PhaseTransformer unit) {
        List<PhaseTransformer.Winding> windings = unit.windings().stream().map(own -> new PhaseTransformer.Winding(own.side(), own.from(), own.to(), own.volts(),
            r * power * own.resistance(), own.tap(), own.minTap(), own.maxTap(), own.steps(), own.neutralOhms())).toList();
        return new PhaseTransformer(unit.name(), power * unit.va(), windings, MathArrays.scale(x * power, unit.reactances()), g / power * unit.noLoadLoss(), unit.magnetising(),
            unit.antiFloat(), unit.controls());
    }
}
