// SPDX-License-Identifier: MPL-2.0
package org.openfeeder;

import com.powsybl.commons.report.ReportNode;
import com.powsybl.computation.ComputationManager;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Everything about one run but the network. */
@Value.Immutable
public interface RunParameters<P extends StudyParameters> {

    P parameters();

    /** Takes the place of {@link StudyParameters#loadLevels()}. */
    @Nullable LoadProfile loadProfile();

    /** Null: the calling thread's working variant. */
    @Nullable String variantId();

    /** Its executor runs an asynchronous study. Null: the study gets a thread of its own. */
    @Nullable ComputationManager computationManager();

    default ReportNode reportNode() {
        return ReportNode.NO_OP;
    }

    /** Gets a line of text about every two seconds of a long search, from any thread. */
    default Consumer<String> progressListener() {
        return line -> { };
    }

    /** Polled from any thread. Once true, the study ends as at its time limit, with its best plan so far. */
    default BooleanSupplier stopRequested() {
        return () -> false;
    }

    static <P extends StudyParameters> Builder<P> builder(P parameters) {
        return new Builder<P>().parameters(parameters);
    }

    final class Builder<P extends StudyParameters> extends ImmutableRunParameters.Builder<P> { }
}
