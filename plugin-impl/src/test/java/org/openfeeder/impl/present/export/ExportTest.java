// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.export;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.MoreCollectors;
import com.google.common.collect.Streams;
import com.powsybl.iidm.network.extensions.Coordinate;
import com.powsybl.iidm.network.extensions.LinePositionAdder;
import com.powsybl.iidm.network.extensions.SubstationPositionAdder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openfeeder.impl.network.read.Coordinates;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.Printed;
import org.openfeeder.impl.testing.Sketch;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

import static org.assertj.core.api.Assertions.assertThat;

class ExportTest {

    private static final String FORMULA = "=HYPERLINK(\"x\") _x0041_";

    @TempDir
    Path folder;

    /** B0 - B1 - ... - B6, overloaded on L1, with a bus whose name looks like a formula. */
    private Path caseFile(Consumer<Sketch> place) throws IOException {
        Sketch sketch = Sketch.chain(6, false);
        Sketch.rate(sketch.network().getLine("L1"), 200);
        sketch.network().getIdentifiable("B6").setName(FORMULA);
        place.accept(sketch);
        return Files.writeString(folder.resolve("case.xiidm"), Cases.xml(sketch.network()));
    }

    private Printed upgrade(Path caseFile, String output) {
        return Printed.by("upgrade-plan", "--case-file", caseFile, "-P", "measures=LINES", "-P", "energyCostPerKwh=0", "--output-file", folder.resolve(output));
    }

    private JsonNode feature(String kind, String id) throws IOException {
        return Streams.stream(new ObjectMapper().readTree(folder.resolve("x.geojson").toFile()).get("features"))
            .filter(own -> own.at("/properties/kind").asText().equals(kind) && own.at("/properties/id").asText().equals(id)).collect(MoreCollectors.onlyElement());
    }

    @Test
    void geoJsonHasBusesBranchesAndThePlanWithTheirResults() throws IOException {
        Path file = caseFile(sketch -> IntStream.range(0, 6).forEach(bus -> sketch.level("B" + bus).setProperty(Coordinates.DRAWING_PROPERTY, 1000 * bus + " 0.5")));
        assertThat(upgrade(file, "x.geojson").succeeded().err()).contains("coordinates are planar", "have no geometry");
        assertThat(feature("line", "L1").at("/geometry/coordinates")).hasToString("[[0.0,0.5],[1000.0,0.5]]");
        assertThat(feature("line", "L1").at("/properties/maxLoadingPercentBefore").asDouble()).isGreaterThan(100);
        assertThat(feature("line", "L1").at("/properties/maxLoadingPercent").asDouble()).isBetween(10.0, 100.0);
        assertThat(feature("plan", "L1").at("/properties/action").asText()).isEqualTo("REPLACED");
        assertThat(feature("bus", "B6").get("geometry").isNull()).isTrue();
        assertThat(feature("bus", "B6").at("/properties/name").asText()).isEqualTo(FORMULA);
        assertThat(feature("bus", "B6").at("/properties/outsideBandBefore").asBoolean()).isTrue();
    }

    @Test
    void placesOnTheEarthAreLongitudeThenLatitude() throws IOException {
        Path file = caseFile(sketch -> {
            sketch.network().getSubstation("S").newExtension(SubstationPositionAdder.class).withCoordinate(new Coordinate(48.123456, 8.5)).add();
            sketch.network().getLine("L2").newExtension(LinePositionAdder.class).withCoordinates(List.of(new Coordinate(48, 8), new Coordinate(48.1, 8.2))).add();
        });
        assertThat(Printed.by("hosting-capacity", "--case-file", file, "--output-file", folder.resolve("x.geojson")).succeeded().err()).doesNotContain("planar", "no geometry");
        assertThat(feature("bus", "B3").at("/geometry/coordinates")).hasToString("[8.5,48.123456]");
        assertThat(feature("bus", "B3").at("/properties/capacityKw").asDouble()).isPositive();
        assertThat(feature("line", "L2").at("/geometry/coordinates")).hasToString("[[8.0,48.0],[8.2,48.1]]");
    }

    @Test
    void aNetworkWithoutCoordinatesIsRefusedBeforeItIsStudied() throws IOException {
        assertThat(upgrade(caseFile(sketch -> { }), "x.geojson").failedWith("the network has no coordinates").out()).isEmpty();
        assertThat(folder.resolve("x.geojson")).doesNotExist();
    }

    @Test
    void aWorkbookHasNumbersAsNumbersAndTextAsText() throws IOException {
        upgrade(caseFile(sketch -> { }), "x.xlsx").succeeded();
        try (FileSystem book = FileSystems.newFileSystem(folder.resolve("x.xlsx"))) {
            List<String> sheets = Pattern.compile("<sheet name=\"([^\"]*)").matcher(Files.readString(book.getPath("xl/workbook.xml"))).results().map(sheet -> sheet.group(1)).toList();
            assertThat(sheets).startsWith("Summary", "Measures").contains("Present costs", "All buses", "All branches", "Full result");
            for (int sheet = 1; sheet <= sheets.size(); sheet++) {
                assertThat(Files.readString(book.getPath("xl/worksheets/sheet" + sheet + ".xml"))).doesNotContain("<f>").contains("t=\"n\"");
            }
            assertThat(Files.readString(book.getPath("xl/sharedStrings.xml"))).contains("=HYPERLINK(&quot;x&quot;) _x005F_x0041_", "case.xiidm").doesNotContainPattern(">[\\d.,]+</t>");
        }
    }
}
