// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.check;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;
import org.openfeeder.StudyParameters;

/** A check has only the parameters of every study. */
@Value.Immutable
@JsonDeserialize(builder = NetworkCheckParameters.Builder.class)
public interface NetworkCheckParameters extends StudyParameters {

    static Builder builder() {
        return new Builder();
    }

    final class Builder extends ImmutableNetworkCheckParameters.Builder { }
}
