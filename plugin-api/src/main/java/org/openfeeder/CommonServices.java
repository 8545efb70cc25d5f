// SPDX-License-Identifier: MPL-2.0
package org.openfeeder;

import com.powsybl.action.ActionList;
import com.powsybl.iidm.modification.NetworkModification;
import com.powsybl.iidm.network.Network;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;

/** What the values of this API ask of the implementation, found by {@link ServiceLoader}. Programs have no need to call it. */
public interface CommonServices {

    LoadProfile readLoadProfile(Path file);

    default LoadProfile readLoadProfile(Path file, Charset encoding) {
        throw new StudyException("This implementation cannot read a profile in a stated encoding");
    }

    List<NetworkModification> modifications(Plan plan);

    ActionList actions(Plan plan, Network network);

    void apply(Plan plan, Network network);
}
