// SPDX-License-Identifier: MPL-2.0
package org.openfeeder;

import com.google.common.base.Suppliers;
import com.powsybl.commons.PowsyblException;

import java.util.ServiceLoader;
import java.util.function.Supplier;

/** Finds the implementation's {@link CommonServices} once. */
final class Services {

    private static final Supplier<CommonServices> INSTANCE = Suppliers.memoize(() -> ServiceLoader
        .load(CommonServices.class, Services.class.getClassLoader()).findFirst()
        .orElseThrow(() -> new PowsyblException("open-feeder-plugin-impl is not on the classpath")));

    private Services() {
    }

    static CommonServices get() {
        return INSTANCE.get();
    }
}
