// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

import java.util.List;
import java.util.stream.Stream;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

class ArchitectureTest {

    private static final String IMPL = "org.openfeeder.impl.";
    private static final JavaClasses CLASSES = new ClassFileImporter().withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("org.openfeeder");
    /** Each may use only those after it. */
    private static final List<String> LAYERS = List.of("analysis", "present", "study", "search", "flow", "formats", "network", "support");

    private static String[] impl(String... names) {
        return Stream.of(names).map(name -> IMPL + name + "..").toArray(String[]::new);
    }

    @Test
    void theApiKnowsNeitherTheImplementationNorASolver() {
        noClasses().that().resideOutsideOfPackage(IMPL + ".").should().dependOnClassesThat()
            .resideInAnyPackage(IMPL + ".", "org.ojalgo..", "com.powsybl.openloadflow..").check(CLASSES);
    }

    @Test
    void everyClassIsInALayerAndUsesOnlyThoseBelow() {
        classes().that().resideInAPackage(IMPL + ".").should().resideInAnyPackage(impl(LAYERS.toArray(String[]::new))).check(CLASSES);
        for (int layer = 1; layer < LAYERS.size(); layer++) {
            noClasses().that().resideInAnyPackage(impl(LAYERS.get(layer))).should().dependOnClassesThat()
                .resideInAnyPackage(impl(LAYERS.subList(0, layer).toArray(String[]::new))).check(CLASSES);
        }
    }

    @Test
    void analysesDoNotKnowEachOther() {
        slices().matching(IMPL + "analysis.(*)..").should().notDependOnEachOther().check(CLASSES);
    }

    @Test
    void noSearchOrAnalysisNamesALoadFlow() {
        noClasses().that().resideInAnyPackage(impl("analysis", "present", "search")).should().dependOnClassesThat()
            .resideInAnyPackage(impl("flow.balanced", "flow.threephase")).check(CLASSES);
        slices().matching(IMPL + "flow.(*)..").that(describe("are load flows", slice -> !slice.getNamePart(1).equals("sparse"))).should().notDependOnEachOther().check(CLASSES);
    }

    @Test
    void searchesAndLoadFlowsDoNotKnowIidm() {
        noClasses().that().resideInAnyPackage(impl("analysis", "present.tables", "search", "flow", "formats.profile", "network.model", "network.phase", "network.limits", "network.graph"))
            .should().dependOnClassesThat().resideInAPackage("com.powsybl.iidm..").check(CLASSES);
        noClasses().that().resideInAnyPackage(impl("search", "flow")).should().dependOnClassesThat().resideInAnyPackage(impl("formats", "network.read", "network.apply")).check(CLASSES);
    }

    @Test
    void onlyValidationRunsOpenLoadFlow() {
        noClasses().that().resideOutsideOfPackages(impl("study.validate")).should().dependOnClassesThat()
            .resideInAnyPackage("com.powsybl.openloadflow..", "com.powsybl.loadflow..").check(CLASSES);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching(IMPL + "(**)").should().beFreeOfCycles().check(CLASSES);
    }
}
