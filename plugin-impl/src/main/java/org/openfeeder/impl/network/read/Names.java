// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.read;

import com.powsybl.iidm.network.Identifiable;
import com.powsybl.iidm.network.Network;

import java.util.Optional;
import java.util.function.UnaryOperator;

/** Puts the name that people know beside an id that tells them nothing, as CGMES's do. Any other text is left as it is. */
public record Names(Network network) implements UnaryOperator<String> {

    private static final int SHORTEST_OPAQUE_ID = 30;

    @Override
    public String apply(String id) {
        return name(id).map(name -> name + " (" + id + ")").orElse(id);
    }

    /** The name alone if the id needs one, for a drawing. */
    public String brief(String id) {
        return name(id).orElse(id);
    }

    private Optional<String> name(String id) {
        return id.length() < SHORTEST_OPAQUE_ID ? Optional.empty()
            : Optional.<Identifiable<?>>ofNullable(network.getIdentifiable(id.replaceFirst("#\\d+$", ""))).flatMap(Identifiable::getOptionalName).filter(name -> !name.equals(id));
    }
}
