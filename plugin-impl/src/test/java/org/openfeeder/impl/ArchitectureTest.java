// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

class ArchitectureTest {

    private static final JavaClasses CLASSES = new ClassFileImporter().withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("org.openfeeder");
    private static final List<String> ANALYSES = List.of("capacitor", "reconfiguration", "dg", "locational", "hosting", "tap");

    private static String[] impl(Collection<String> names) {
        return names.stream().map(name -> "org.openfeeder.impl." + name + "..").toArray(String[]::new);
    }

    @Test
    void theApiKnowsNeitherTheImplementationNorASolver() {
        noClasses().that().resideOutsideOfPackage("org.openfeeder.impl..").should().dependOnClassesThat()
            .resideInAnyPackage("org.openfeeder.impl..", "org.ojalgo..", "com.powsybl.openloadflow..").check(CLASSES);
    }

    @Test
    void nothingImportsAnAnalysis() {
        for (String analysis : impl(ANALYSES)) {
            noClasses().that().resideOutsideOfPackage(analysis).should().dependOnClassesThat().resideInAPackage(analysis).check(CLASSES);
        }
    }

    @Test
    void searchesAndLoadFlowsDoNotKnowIidm() {
        noClasses().that().resideInAnyPackage(impl(Stream.concat(ANALYSES.stream(), Stream.of("model", "grid", "flow", "unbalanced", "profile", "milp", "survey", "combine", "output")).toList()))
            .should().dependOnClassesThat().resideInAPackage("com.powsybl.iidm..").check(CLASSES);
    }

    @Test
    void onlyValidationRunsOpenLoadFlow() {
        noClasses().that().resideOutsideOfPackage("org.openfeeder.impl.validate..").should().dependOnClassesThat()
            .resideInAnyPackage("com.powsybl.openloadflow..", "com.powsybl.loadflow..").check(CLASSES);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.openfeeder.impl.(*)..").should().beFreeOfCycles().check(CLASSES);
    }
}
