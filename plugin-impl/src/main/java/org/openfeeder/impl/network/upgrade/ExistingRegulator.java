// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.upgrade;

import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.PiModel;
import org.openfeeder.impl.network.model.TapTable;
import org.openfeeder.impl.network.phase.PhaseData;
import org.openfeeder.impl.network.phase.PhaseTransformer;
import org.openfeeder.upgrade.RegulatorType;
import org.openfeeder.upgrade.TransformerType;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;

/** A transformer with on-load taps between equal voltages. It is bought by its current, as a regulator, and not as a substation's transformer. */
public record ExistingRegulator(double kva, double amperes, int phases, double rangePercent) {

    private static final double RANGE_ROUNDING_PERCENT = 0.5;

    /** Empty for any other transformer. */
    public static Optional<ExistingRegulator> of(Feeder feeder, FeederBranch branch, Assets.Nameplate plate) {
        TapTable taps = branch.taps();
        double kv = feeder.nodes().get(branch.to().node()).nominalKv();
        if (taps == null || !taps.onLoad() || feeder.nodes().get(branch.from().node()).nominalKv() != kv) {
            return Optional.empty();
        }
        List<PhaseTransformer> units = Optional.ofNullable(feeder.phases().get(branch.id())).map(PhaseData::transformers).orElse(List.of());
        double amperes = units.stream().filter(unit -> unit.phases() == 1).mapToDouble(unit -> unit.va() / unit.windings().getFirst().volts()).min()
            .orElse(1000 * plate.mva() / Math.sqrt(3) / kv);
        int phases = units.isEmpty() ? 3 : units.stream().mapToInt(PhaseTransformer::phases).sum();
        DoubleSummaryStatistics ratios = taps.steps().stream().mapToDouble(PiModel::ratio).summaryStatistics();
        return Optional.of(new ExistingRegulator(1000 * plate.mva(), amperes, phases, 100 * (ratios.getMax() - ratios.getMin()) / (ratios.getMax() + ratios.getMin())));
    }

    /** A type's price is that of three phases. Empty if it lacks the range, since the taps stay as they are. */
    public Optional<TransformerType> replacedBy(RegulatorType type) {
        return type.rangePercent() < rangePercent - RANGE_ROUNDING_PERCENT ? Optional.empty()
            : Optional.of(TransformerType.builder().id(type.id()).ratedKva(kva * type.maxCurrentA() / amperes).cost(type.cost() * phases / 3).build());
    }
}
