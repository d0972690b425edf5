package org.equirange;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;
import static org.equirange.ArchitectureTest.CLASSES;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReaderStagesTest {
    private static final String READ = "org.equirange.read";
    /** Each uses only those before it. */
    private static final List<String> STAGES = List.of(
            "bytes",
            "cells",
            "values",
            "formats",
            "fields",
            "options",
            "layout",
            "plan",
            "rows",
            "evidence",
            "firms",
            "segments",
            "pipeline");

    @Test
    void aStageUsesOnlyThoseBeforeIt() {
        for (int i = 0; i < STAGES.size() - 1; i++) {
            noClasses()
                    .that()
                    .resideInAPackage(READ + "." + STAGES.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(STAGES.stream()
                            .skip(i + 1L)
                            .map(stage -> READ + "." + stage)
                            .toArray(String[]::new))
                    .check(CLASSES);
        }
    }

    /** The pattern makes a slice of every package, the top one too. */
    @Test
    void thePackagesOfTheReaderAndOfTheJobHaveNoCycles() {
        for (String top : List.of(READ, "org.equirange.batch")) {
            slices().matching("org.equirange.(**)")
                    .should()
                    .beFreeOfCycles()
                    .check(CLASSES.that(JavaClass.Predicates.resideInAPackage(top + "..")));
        }
    }

    @Test
    void noFolderOfTheReaderHasMoreThan25Files() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src/main/java/org/equirange/read"))) {
            assertThat(files.filter(Files::isRegularFile)
                            .collect(Collectors.groupingBy(Path::getParent, Collectors.counting())))
                    .isNotEmpty()
                    .allSatisfy((folder, count) ->
                            assertThat(count).as("files in %s", folder).isLessThanOrEqualTo(25));
        }
    }
}
