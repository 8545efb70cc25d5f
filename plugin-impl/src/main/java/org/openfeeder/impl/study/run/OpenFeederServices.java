// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.run;

import com.google.auto.service.AutoService;
import com.powsybl.action.ActionList;
import com.powsybl.iidm.modification.NetworkModification;
import com.powsybl.iidm.network.Network;
import org.openfeeder.CommonServices;
import org.openfeeder.LoadProfile;
import org.openfeeder.Plan;
import org.openfeeder.impl.formats.profile.ProfileReader;
import org.openfeeder.impl.network.apply.Actions;
import org.openfeeder.impl.network.apply.Changes;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;

/** Serves the API's values. */
@AutoService(CommonServices.class)
public final class OpenFeederServices implements CommonServices {

    @Override
    public LoadProfile readLoadProfile(Path file) {
        return ProfileReader.read(file);
    }

    @Override
    public LoadProfile readLoadProfile(Path file, Charset encoding) {
        return ProfileReader.read(file, encoding);
    }

    @Override
    public List<NetworkModification> modifications(Plan plan) {
        return Changes.of(plan).modifications();
    }

    @Override
    public ActionList actions(Plan plan, Network network) {
        return Actions.of(plan, network);
    }

    @Override
    public void apply(Plan plan, Network network) {
        Changes.of(plan).apply(network);
    }
}
