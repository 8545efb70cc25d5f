// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.phase;

import org.jspecify.annotations.Nullable;

import java.util.List;

/**
 * What one piece of IIDM equipment is, phase by phase. Its buses, its state and its power stay those of the network.
 *
 * @param lines with {@code transformers}, the units that one branch stands for; of a shunt, what earths a neutral
 * @param equivalent the branch's balanced values when this data was made
 * @param protection the most sensitive device on the branch
 */
public record PhaseData(List<PhaseLine> lines, List<PhaseTransformer> transformers, @Nullable PhaseInjection injection, @Nullable PhaseSource source,
        @Nullable BankControl bankControl, @Nullable Equivalent equivalent, @Nullable Inverter inverter, @Nullable Protection protection) {

    public PhaseData {
        lines = List.copyOf(lines);
        transformers = List.copyOf(transformers);
    }

    public static PhaseData ofBranch(List<PhaseLine> lines, List<PhaseTransformer> transformers, @Nullable Equivalent equivalent) {
        return new PhaseData(lines, transformers, null, null, null, equivalent, null, null);
    }

    public static PhaseData ofLine(List<PhaseLine> lines, Equivalent equivalent, @Nullable Protection protection) {
        return new PhaseData(lines, List.of(), null, null, null, equivalent, null, protection);
    }

    public static PhaseData ofInjection(PhaseInjection injection, @Nullable BankControl control) {
        return new PhaseData(List.of(), List.of(), injection, null, control, null, null, null);
    }

    public static PhaseData ofCustomer(PhaseInjection injection, @Nullable Inverter inverter) {
        return new PhaseData(List.of(), List.of(), injection, null, null, null, inverter, null);
    }

    public static PhaseData ofSource(PhaseSource source) {
        return new PhaseData(List.of(), List.of(), null, source, null, null, null, null);
    }

    /** Tells what a user has changed in the network since. {@code targetPu} is 0 without a regulator. */
    public record Equivalent(double r, double x, int tapPosition, double targetPu) {

        /** At the stored position each unit has its own tap; at any other they all go there together. */
        public PhaseTransformer.Winding inForce(PhaseTransformer.Winding winding, int networkPosition) {
            return networkPosition == tapPosition ? winding : winding.withTap(winding.tapAt(networkPosition));
        }

        /** What the network's target is, as a multiple of the stored one. */
        public double targetScale(double networkTargetPu) {
            return targetPu == 0 ? 1 : networkTargetPu / targetPu;
        }
    }
}
