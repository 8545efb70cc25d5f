// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.cgmes;

import com.google.auto.service.AutoService;
import com.powsybl.cgmes.conversion.CgmesImportPostProcessor;
import com.powsybl.cgmes.model.CgmesModel;
import com.powsybl.iidm.network.Line;
import com.powsybl.iidm.network.Network;
import com.powsybl.triplestore.api.PropertyBag;
import org.openfeeder.impl.network.read.AssetReader;

/** Keeps each line's {@code Conductor.length} as a property. The commands turn it on; other programs name it in {@code iidm.import.cgmes.post-processors}. */
@AutoService(CgmesImportPostProcessor.class)
public final class LineLengths implements CgmesImportPostProcessor {

    public static final String NAME = "openFeederLineLengths";

    @Override
    public String getName() {
        return NAME;
    }

    @Override
    public void process(Network network, CgmesModel cgmes) {
        for (PropertyBag conductor : cgmes.tripleStore().query("SELECT ?line ?km WHERE { GRAPH ?graph { ?line cim:Conductor.length ?km } }")) {
            Line line = network.getLine(conductor.getId("line"));
            if (line != null) {
                line.setProperty(AssetReader.LENGTH_PROPERTY, conductor.get("km"));
            }
        }
    }
}
