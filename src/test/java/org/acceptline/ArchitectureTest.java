package org.acceptline;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Clock;
import java.time.Instant;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.acceptline");
    private static final String[] PLAIN = Stream.of(
                    "decision",
                    "input",
                    "logbook",
                    "chart",
                    "tables",
                    "statistics",
                    "plans",
                    "models",
                    "markov",
                    "regions")
            .map(name -> "org.acceptline." + name)
            .toArray(String[]::new);

    @Test
    void plainPackagesKnowNothingOfTheFrameworkOrTheFeatures() {
        String[] allowed = Stream.concat(
                        Arrays.stream(PLAIN),
                        Stream.of(
                                "java..",
                                "org.jspecify..",
                                "com.fasterxml.jackson..",
                                "org.dhatim..",
                                "org.ejml..",
                                "de.siegmar..",
                                "org.apache.commons..",
                                "javax.xml.."))
                .toArray(String[]::new);
        classes()
                .that()
                .resideInAnyPackage(PLAIN)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(allowed)
                .check(SOURCE);
    }

    @Test
    void plainPackagesNeverReadTheClock() {
        noClasses()
                .that()
                .resideInAnyPackage(PLAIN)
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
    void packagesHaveNoCycles() {
        slices().matching("org.acceptline.(**)").should().beFreeOfCycles().check(SOURCE);
    }
}
