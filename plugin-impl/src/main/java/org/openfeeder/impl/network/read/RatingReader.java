// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.read;

import com.powsybl.iidm.network.Branch;
import com.powsybl.iidm.network.DetectionKind;
import com.powsybl.iidm.network.FlowsLimitsHolder;
import com.powsybl.iidm.network.LoadingLimits;
import com.powsybl.iidm.network.OperationalLimitsGroup;
import com.powsybl.iidm.network.TwoSides;
import org.openfeeder.impl.network.model.Rating;
import org.openfeeder.impl.support.Words;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/** Reads the permanent limits of branch ends: the strictest of all selected groups, or of all groups where none is selected. */
final class RatingReader {

    private final Set<String> unselected = new LinkedHashSet<>();

    Rating of(Branch<?> branch, TwoSides side) {
        return side == TwoSides.ONE ? of(branch.getId(), branch.getAllSelectedOperationalLimitsGroups(side), branch.getOperationalLimitsGroups1())
            : of(branch.getId(), branch.getAllSelectedOperationalLimitsGroups(side), branch.getOperationalLimitsGroups2());
    }

    Rating of(String id, FlowsLimitsHolder end) {
        return of(id, end.getAllSelectedOperationalLimitsGroups(), end.getOperationalLimitsGroups());
    }

    /** For a transformer without limits. Converters write 0 for a rating that they do not know. */
    static Rating ofRatedPower(double mva) {
        return mva > 0 ? Rating.ofNameplate(mva) : Rating.NONE;
    }

    void tell(Consumer<String> warnings) {
        if (!unselected.isEmpty()) {
            warnings.accept("None of the limit sets of " + Words.list(unselected) + " is selected, so the strictest was taken");
        }
    }

    private Rating of(String id, Collection<OperationalLimitsGroup> selected, Collection<OperationalLimitsGroup> all) {
        Collection<OperationalLimitsGroup> groups = selected.isEmpty() ? all : selected;
        if (groups.isEmpty()) {
            return Rating.NONE;
        }
        Rating rating = new Rating(strictest(groups, OperationalLimitsGroup::getCurrentLimits), strictest(groups, OperationalLimitsGroup::getApparentPowerLimits),
            strictest(groups, OperationalLimitsGroup::getActivePowerLimits), false);
        if (selected.isEmpty() && rating.exists()) {
            unselected.add(id);
        }
        return rating;
    }

    private static double strictest(Collection<OperationalLimitsGroup> groups, Function<OperationalLimitsGroup, Optional<? extends LoadingLimits>> kind) {
        double least = Double.POSITIVE_INFINITY;
        for (OperationalLimitsGroup group : groups) {
            double limit = kind.apply(group).map(RatingReader::permanent).orElse(0.0);
            least = limit > 0 && limit < Double.MAX_VALUE ? Math.min(least, limit) : least;
        }
        return least;
    }

    /** Limits that state where each overload begins have no permanent one: the lowest of them ends what can be carried for good. */
    private static double permanent(LoadingLimits limits) {
        return limits.getDetectionKind() == DetectionKind.HIGH && !Double.isNaN(limits.getPermanentLimit()) ? limits.getPermanentLimit()
            : limits.getTemporaryLimits().stream().mapToDouble(LoadingLimits.TemporaryLimit::getValue).min().orElse(0);
    }
}
