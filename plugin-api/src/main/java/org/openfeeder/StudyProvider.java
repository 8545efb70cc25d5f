// SPDX-License-Identifier: MPL-2.0
package org.openfeeder;

import com.powsybl.commons.config.PlatformConfigNamedProvider;
import com.powsybl.iidm.network.Network;

import java.util.ServiceLoader;
import java.util.concurrent.CompletableFuture;

/** An implementation of one analysis. Each analysis has a subinterface that {@link ServiceLoader} looks for. */
public interface StudyProvider<P extends StudyParameters, R extends StudyResult> extends PlatformConfigNamedProvider {

    /** Has read all it needs of the network when it returns, and leaves the network as it was. Cancelling the future stops the search. */
    CompletableFuture<R> run(Network network, RunParameters<P> runParameters);
}
