// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.scripts;

import com.google.auto.service.AutoService;
import com.powsybl.commons.datasource.ReadOnlyDataSource;
import com.powsybl.commons.datasource.ReadOnlyMemDataSource;
import com.powsybl.commons.report.ReportNode;
import com.powsybl.iidm.network.Importer;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.NetworkFactory;
import org.openfeeder.StudyException;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.Solution;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.formats.dss.ScriptReader;
import org.openfeeder.impl.formats.profile.Levels;
import org.openfeeder.impl.formats.text.AbstractTextImporter;
import org.openfeeder.impl.network.limits.GridRules;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.read.FeederReader;
import org.openfeeder.impl.study.validate.LoadFlows;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.stream.IntStream;

/** Offers OpenDSS scripts to PowSyBl. */
@AutoService(Importer.class)
public final class OpenDssImporter extends AbstractTextImporter {
    public OpenDssImporter() {
        super("dss", "txt");
    }

    /** A script that is one text. */
    public static Network read(String name, String script) {
        ReadOnlyMemDataSource source = new ReadOnlyMemDataSource(name);
        source.putData(name + ".dss", script.getBytes(StandardCharsets.UTF_8));
        return new OpenDssImporter().importData(source, NetworkFactory.findDefault(), null, ReportNode.NO_OP);
    }

    @Override
    public String getFormat() {
        return "OpenDSS";
    }

    @Override
    public String getComment() {
        return "OpenDSS script";
    }

    @Override
    protected boolean recognises(ReadOnlyDataSource source, String fileName) throws IOException {
        return !fileName.toLowerCase(Locale.ROOT).endsWith(".txt") || new ScriptReader(source, fileName).isMaster();
    }

    @Override
    protected Network read(ReadOnlyDataSource source, String fileName, NetworkFactory factory, Properties parameters) throws IOException {
        // The network's id shares its name space with the buses, whose names have no dot.
        return new ScriptReader(source, fileName).readInto(factory.createNetwork("Circuit." + source.getBaseName(), getFormat()), OpenDssImporter::settle);
    }

    private static Map<String, Integer> settle(Network network) {
        Feeder feeder = FeederReader.read(network, List.of(), null, warning -> { });
        Map<String, Integer> positions = new HashMap<>();
        for (Part part : LoadFlows.gridOf(feeder, Levels.own(feeder), GridRules.plain(true)).parts()) {
            Solution state = part.newSolver().solve(0, new Trial());
            if (state == null) {
                throw new StudyException("The load flow has no solution");
            }
            IntStream.range(0, part.controls().size()).forEach(control -> positions.put(part.controls().get(control).id(), state.position(control)));
        }
        return positions;
    }
}
