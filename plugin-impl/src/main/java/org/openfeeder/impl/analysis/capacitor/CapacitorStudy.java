// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.capacitor;

import com.google.auto.service.AutoService;
import org.openfeeder.LimitType;
import org.openfeeder.StudyException;
import org.openfeeder.capacitor.CapacitorAllocation;
import org.openfeeder.capacitor.CapacitorAllocationParameters;
import org.openfeeder.capacitor.CapacitorAllocationResult;
import org.openfeeder.capacitor.ExistingBank;
import org.openfeeder.impl.network.limits.Excess;
import org.openfeeder.impl.network.limits.FlowLimit;
import org.openfeeder.impl.search.banks.Catalogue;
import org.openfeeder.impl.study.run.AbstractStudyProvider;
import org.openfeeder.impl.study.run.BrokenLimits;
import org.openfeeder.impl.study.run.Means;
import org.openfeeder.impl.study.run.Study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Runs a capacitor allocation. */
@AutoService(CapacitorAllocation.Provider.class)
public final class CapacitorStudy extends AbstractStudyProvider<CapacitorAllocationParameters, CapacitorAllocationResult> implements CapacitorAllocation.Provider {

    public CapacitorStudy() {
        super(CapacitorAllocation.ANALYSIS);
    }

    @Override
    protected List<FlowLimit> sourceLimits(CapacitorAllocationParameters parameters) {
        List<FlowLimit> limits = new ArrayList<>();
        Optional.ofNullable(parameters.maxSourceKva()).ifPresent(kva -> limits.add(FlowLimit.ofSource(LimitType.APPARENT_POWER, kva, Math.max(1, kva))));
        Optional.ofNullable(parameters.maxSourceKw()).ifPresent(kw -> limits.add(FlowLimit.ofSource(LimitType.ACTIVE_POWER, kw, Math.max(1, kw))));
        Optional.ofNullable(parameters.maxSourceKvar()).ifPresent(kvar -> Stream.of(1, -1)
            .forEach(sign -> limits.add(FlowLimit.ofSource(LimitType.REACTIVE_POWER, sign * kvar, sign * Math.max(1, kvar)))));
        return limits;
    }

    @Override
    protected boolean usesIdleBanks() {
        return true;
    }

    @Override
    protected CapacitorAllocationResult solve(Study study, CapacitorAllocationParameters parameters) {
        for (ExistingBank bank : parameters.existingBanks()) {
            if (study.restrictions().locked().contains(bank.id())) {
                throw new StudyException("existingBanks: '" + bank.id() + "' is locked or out of service, so no plan may switch, move or remove it");
            }
        }
        Catalogue catalogue = Catalogue.of(study.feeder(), parameters);
        // By default a band is hard only where it is met, so no voltage that is broken as given is a hard limit.
        boolean enforced = Boolean.TRUE.equals(parameters.enforceVoltageBand());
        return new BrokenLimits(study, Means.PURCHASES, List.of(study.initial()), violation -> enforced || !Excess.isVoltage(violation))
            .search(violation -> false, grid -> new Allocation(study, grid, catalogue, parameters), found -> found.best().state())
            .orOneThatHoldsAtLightLoad().result();
    }
}
