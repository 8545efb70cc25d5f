// SPDX-License-Identifier: MPL-2.0
package org.openfeeder;

import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import org.immutables.value.Value;

import java.util.List;

/** How long the energised buses with load spend in each of the {@link ServiceBands}. */
@Value.Immutable
@JsonDeserialize(builder = ServiceQuality.Builder.class)
public interface ServiceQuality {

    /** The share of those buses whose voltage is critical at some level. */
    double iccPercent();

    List<BusService> buses();

    final class Builder extends ImmutableServiceQuality.Builder { }
}
