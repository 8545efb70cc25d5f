// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.hosting;

import com.google.auto.service.AutoService;
import org.openfeeder.LimitType;
import org.openfeeder.hosting.HostingCapacity;
import org.openfeeder.hosting.HostingCapacityParameters;
import org.openfeeder.hosting.HostingCapacityResult;
import org.openfeeder.impl.network.limits.FlowLimit;
import org.openfeeder.impl.study.run.AbstractStudyProvider;
import org.openfeeder.impl.study.run.Study;

import java.util.List;

/** Runs a hosting-capacity study. */
@AutoService(HostingCapacity.Provider.class)
public final class HostingCapacityStudy extends AbstractStudyProvider<HostingCapacityParameters, HostingCapacityResult> implements HostingCapacity.Provider {

    public HostingCapacityStudy() {
        super(HostingCapacity.ANALYSIS);
    }

    @Override
    protected List<FlowLimit> sourceLimits(HostingCapacityParameters parameters) {
        return parameters.allowReverseFlow() ? List.of() : List.of(FlowLimit.noReverse(LimitType.ACTIVE_POWER));
    }

    @Override
    protected HostingCapacityResult solve(Study study, HostingCapacityParameters parameters) {
        return new Hosting(study, parameters).result();
    }
}
