// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.read;

import com.google.common.collect.Maps;
import com.powsybl.commons.PowsyblException;
import com.powsybl.commons.io.TreeDataFormat;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.VariantManager;
import com.powsybl.iidm.network.extensions.LoadDetail;
import com.powsybl.iidm.network.extensions.OperatingStatus;
import com.powsybl.iidm.network.extensions.ThreeWindingsTransformerPhaseAngleClock;
import com.powsybl.iidm.network.extensions.TwoWindingsTransformerPhaseAngleClock;
import com.powsybl.iidm.serde.ExportOptions;
import com.powsybl.iidm.serde.ImportOptions;
import com.powsybl.iidm.serde.NetworkSerDe;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;
import org.openfeeder.impl.support.Words;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** One variant of a network, frozen. A study works on copies made from it, so the caller's network is never touched. */
public final class NetworkSnapshot {

    private static final Set<String> EXTENSIONS = Set.of("slackTerminal", "voltageRegulation", OperatingStatus.NAME, LoadDetail.NAME,
        TwoWindingsTransformerPhaseAngleClock.NAME, ThreeWindingsTransformerPhaseAngleClock.NAME, PhaseExtension.NAME);

    private final byte[] bytes;
    private final List<String> unmodelled;
    private final @Nullable ShapeExtension shapes;
    private final Consumer<Network> preparation;

    private NetworkSnapshot(byte[] bytes, List<String> unmodelled, @Nullable ShapeExtension shapes, Consumer<Network> preparation) {
        this.bytes = bytes;
        this.unmodelled = unmodelled;
        this.shapes = shapes;
        this.preparation = preparation;
    }

    /** Takes the given variant, or the working one for null. */
    public static NetworkSnapshot of(Network network, @Nullable String variantId) {
        // Runs that share a network share its working variant too, unless each thread has its own.
        synchronized (network) {
            VariantManager variants = network.getVariantManager();
            String before = workingVariant(variants);
            if (variantId == null && before == null) {
                throw new StudyException("This thread has no working variant: set one, or name the variant in the run parameters");
            }
            if (variantId == null || variantId.equals(before)) {
                return write(network);
            }
            if (!variants.getVariantIds().contains(variantId)) {
                throw new StudyException("The network has no variant '" + variantId + "'; it has " + Words.list(variants.getVariantIds()));
            }
            variants.setWorkingVariant(variantId);
            try {
                return write(network);
            } finally {
                if (before != null) {
                    variants.setWorkingVariant(before);
                }
            }
        }
    }

    /** Warnings of what the network holds that no study follows. Copies lack most of it. */
    public List<String> unmodelled() {
        return unmodelled;
    }

    /** Copies lack them too. */
    public @Nullable ShapeExtension shapes() {
        return shapes;
    }

    /** A new copy, free to be changed. */
    public Network open() {
        Network copy = NetworkSerDe.read(new ByteArrayInputStream(bytes), new ImportOptions().setFormat(TreeDataFormat.BIN), null);
        preparation.accept(copy);
        return copy;
    }

    /** A snapshot whose copies all get this change. */
    public NetworkSnapshot then(Consumer<Network> change) {
        return new NetworkSnapshot(bytes, unmodelled, shapes, preparation.andThen(change));
    }

    private static NetworkSnapshot write(Network network) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        NetworkSerDe.write(network, new ExportOptions().setFormat(TreeDataFormat.BIN).setIncludedExtensions(EXTENSIONS), out);
        // Copies lack the lines' courses, and keep only their lengths.
        Map<String, Double> lengthsKm = Maps.filterKeys(AssetReader.drawnLengthsKm(network), id -> !network.getLine(id).hasProperty(AssetReader.LENGTH_PROPERTY));
        Map<String, String> texts = Map.copyOf(Maps.transformValues(lengthsKm, String::valueOf));
        return new NetworkSnapshot(out.toByteArray(), Unmodelled.in(network), network.getExtension(ShapeExtension.class),
            copy -> texts.forEach((id, km) -> copy.getLine(id).setProperty(AssetReader.LENGTH_PROPERTY, km)));
    }

    private static @Nullable String workingVariant(VariantManager variants) {
        try {
            return variants.getWorkingVariantId();
        } catch (PowsyblException e) {
            return null;
        }
    }
}
