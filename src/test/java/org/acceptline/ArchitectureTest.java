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

    @Test
    void plainPackagesKnowNothingOfTheFrameworkOrTheFeatures() {
        String[] allowed = {
            CORE,
            "java..",
            "org.jspecify..",
            "com.fasterxml.jackson..",
            "org.dhatim..",
            "org.ejml..",
            "de.siegmar..",
            "org.apache.commons..",
            "org.apache.poi..",
            "javax.xml.."
        };
        classes()
                .that()
                .resideInAPackage(CORE)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(allowed)
                .check(SOURCE);
    }

    @Test
    void plainPackagesNeverReadTheClock() {
        noClasses()
                .that()
                .resideInAPackage(CORE)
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
                .resideOutsideOfPackages("..web", "..page")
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
                .resideInAnyPackage("..demonstration", "..plans", "..page")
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
