// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.read;

import com.google.common.base.Suppliers;
import com.powsybl.commons.extensions.AbstractExtension;
import com.powsybl.iidm.network.Network;
import org.openfeeder.LoadShapes;
import org.openfeeder.impl.network.model.ShapeTable;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Keeps a script's load shapes on its network. A table is made when it is first asked for, which may be refused then. */
public final class ShapeExtension extends AbstractExtension<Network> {

    static final String NAME = "openFeederShapes";

    private final LoadShapes lastMode;
    private final Map<LoadShapes, Supplier<ShapeTable>> tables = new EnumMap<>(LoadShapes.class);

    /** {@code lastMode} is the one that the script ends in. */
    public ShapeExtension(LoadShapes lastMode, Function<LoadShapes, ShapeTable> tableOf) {
        this.lastMode = lastMode;
        Stream.of(LoadShapes.DAILY, LoadShapes.YEARLY).forEach(mode -> tables.put(mode, Suppliers.memoize(() -> tableOf.apply(mode))));
    }

    public LoadShapes lastMode() {
        return lastMode;
    }

    public ShapeTable table(LoadShapes mode) {
        return Objects.requireNonNull(tables.get(mode)).get();
    }

    @Override
    public String getName() {
        return NAME;
    }
}
