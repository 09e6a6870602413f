package org.acceptline;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.fasterxml.jackson.databind.JsonNode;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Clock;
import java.time.Instant;
import org.acceptline.system.web.Form;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.acceptline");
    private static final String CORE = "org.acceptline.core..";
    private static final String FORMATS = "org.acceptline.formats..";

    @Test
    void theRulesKnowNothingOfTheFrameworkOrOfFiles() {
        classes()
                .that()
                .resideInAPackage(CORE)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        CORE,
                        "java..",
                        "org.jspecify..",
                        "com.fasterxml.jackson..",
                        "org.ejml..",
                        "org.apache.commons..")
                .check(SOURCE);
    }

    @Test
    void theFormatsKnowNothingOfTheFrameworkOrTheFeatures() {
        String[] allowed = {
            CORE,
            FORMATS,
            "java..",
            "javax.xml..",
            "org.jspecify..",
            "com.fasterxml.jackson..",
            "org.dhatim..",
            "de.siegmar..",
            "org.apache.commons..",
            "org.apache.poi.."
        };
        classes()
                .that()
                .resideInAPackage(FORMATS)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(allowed)
                .check(SOURCE);
    }

    @Test
    void plainPackagesNeverReadTheClock() {
        noClasses()
                .that()
                .resideInAnyPackage(CORE, FORMATS)
                .should()
                .callMethod(Instant.class, "now")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .dependOnClassesThat()
                .areAssignableTo(Clock.class)
                .check(SOURCE);
    }

    @Test
    void theTrackerKnowsNothingOfTheAnalysisTools() {
        noClasses()
                .that()
                .resideInAPackage("org.acceptline.tracker..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.acceptline.analysis..")
                .check(SOURCE);
    }

    @Test
    void ofTheSystemOnlyBackupsAndExamplesKnowTheFeatures() {
        noClasses()
                .that()
                .resideInAPackage("org.acceptline.system..")
                .and()
                .resideOutsideOfPackages("..backup", "..examples")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.acceptline.tracker..", "org.acceptline.analysis..")
                .check(SOURCE);
    }

    @Test
    void formsGoNoFurtherThanThePages() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..system.web", "..page..")
                .and()
                .haveNameNotMatching(".*(Pages?|View|Preview|Forms|Selection)(\\$.*)?")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Form.class)
                .check(SOURCE);
    }

    @Test
    void requestsAreNotPassedOnAsJson() {
        noClasses()
                .that()
                .resideInAnyPackage("..ledger..", "..terms", "..rig", "..corrections", "..plans", "..page..")
                .should()
                .dependOnClassesThat()
                .areAssignableTo(JsonNode.class)
                .check(SOURCE);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.acceptline.(**)").should().beFreeOfCycles().check(SOURCE);
    }
}
