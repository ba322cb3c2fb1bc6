package org.sptn.impl;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** The lines that docs/architecture.md draws. */
class ArchitectureTest {
    private static final JavaClasses CLASSES =
        new ClassFileImporter().withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("org.sptn");

    @Test
    void openDaylightStaysAtTheEdge() {
        noClasses().that().resideOutsideOfPackages("..impl.odl", "..codec.plugin", "..codec.binding", "..ofconfig..")
            .should()
            .dependOnClassesThat().resideInAnyPackage("org.opendaylight..", "org.osgi..").check(CLASSES);
    }

    @Test
    void planAndCompileHaveNoInputOutputOrThreads() {
        noClasses().that().resideInAnyPackage("..impl.intent", "..impl.placement", "..impl.plan", "..impl.compile")
            .should()
            .dependOnClassesThat().resideInAnyPackage("java.io", "java.nio..", "java.net..", "java.util.concurrent..",
                "org.slf4j", "..impl.sync", "..impl.engine").check(CLASSES);
    }

    @Test
    void emulatorSharesNothingWithTheController() {
        noClasses().that().resideInAPackage("..emulator..").should().dependOnClassesThat()
            .resideInAnyPackage("org.sptn.api..", "org.sptn.codec..", "org.sptn.ofconfig..", "org.sptn.impl..")
            .check(CLASSES);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.sptn.(**)").should().beFreeOfCycles().check(CLASSES);
    }
}
