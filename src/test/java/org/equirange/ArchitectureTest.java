package org.equirange;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.document.Content;
import org.equirange.document.TextRenderer;
import org.equirange.finance.regression.Dimension;
import org.equirange.pricing.Examiner;
import org.equirange.pricing.range.IndustryRange;
import org.equirange.pricing.range.Range;
import org.equirange.pricing.range.Rule;
import org.equirange.pricing.range.Verdict;
import org.equirange.report.model.StoredRun;
import org.equirange.store.table.Row;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** Importing takes seconds, so all rules are in this class. */
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.equirange");

    private static final String READ = "org.equirange.read";
    /** The stages of the reader. Each uses only those before it. */
    private static final List<String> STAGES = List.of(
            "bytes",
            "cells",
            "values",
            "formats",
            "fields",
            "options",
            "statements",
            "entities",
            "layout",
            "plan",
            "rows",
            "evidence",
            "firms",
            "segments",
            "pipeline");

    private static final List<String> LAYERS = List.of(
            "panel",
            "support",
            "finance",
            "pricing",
            "read",
            "study",
            "store",
            "document",
            "report",
            "method",
            "research",
            "sample",
            "batch",
            "app",
            "web",
            "cli");

    @Test
    void dataMovesOneWay() {
        for (int i = 0; i < LAYERS.size() - 1; i++) {
            noClasses()
                    .that()
                    .resideInAPackage(layer(LAYERS.get(i)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(LAYERS.subList(i + 1, LAYERS.size()).stream()
                            .map(ArchitectureTest::layer)
                            .toArray(String[]::new))
                    .check(CLASSES);
        }
    }

    @Test
    void thePublicApiHasNoSpringJdbcOrFiles() {
        noClasses()
                .that()
                .resideInAnyPackage(layer("panel"), layer("finance"), layer("pricing"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.springframework..",
                        "java.sql..",
                        "javax.sql..",
                        "java.io..",
                        "java.nio.file..",
                        "java.net..")
                .check(CLASSES);
    }

    @Test
    void readingKnowsNoFinance() {
        noClasses()
                .that()
                .resideInAPackage(layer("read"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(layer("finance"), layer("pricing"))
                .check(CLASSES);
    }

    @Test
    void onlyTheStoreHasSql() {
        noClasses()
                .that()
                .resideOutsideOfPackage(layer("store"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.sql..", "org.springframework.jdbc.core..")
                .check(CLASSES);
    }

    @Test
    void onlyTheStoreTheJobAndThePageKnowSpring() {
        noClasses()
                .that()
                .resideOutsideOfPackages(layer("store"), layer("batch"), layer("web"))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.springframework..")
                .check(CLASSES);
    }

    @Test
    void onlyTheStoreReadsARowByItsColumnNames() {
        noClasses()
                .that()
                .resideOutsideOfPackage(layer("store"))
                .should()
                .accessTargetWhere(DescribedPredicate.describe(
                        "a row is read by name",
                        access -> access.getTargetOwner().isEquivalentTo(Row.class)
                                && !Set.of("<init>", "columns", "values", "toMap")
                                        .contains(access.getName())))
                .check(CLASSES);
    }

    @Test
    void reportsReadNoInputFile() {
        noClasses()
                .that()
                .resideInAnyPackage(layer("report"), layer("document"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        layer("read.bytes"), layer("read.cells"), layer("read.layout"), layer("read.market"))
                .check(CLASSES);
    }

    /** Of a range, the frames may know only the plain values that every method can give. */
    @Test
    void reportsAndStoredResultsNameNoConcreteMethod() {
        Set<Class<?>> common = Set.of(Range.class, Rule.class, Verdict.class, IndustryRange.class);
        DescribedPredicate<JavaClass> concrete = DescribedPredicate.describe(
                "belong to one test method",
                type -> (type.getPackageName()
                                .matches(
                                        "org\\.equirange\\.(method|pricing\\.(range|amountb|reward|outlook|risk))\\b.*")
                        && common.stream()
                                .noneMatch(known -> (type.getName() + "$").startsWith(known.getName() + "$"))));
        noClasses()
                .that()
                .resideInAnyPackage(layer("report"), layer("store.results"))
                .should()
                .dependOnClassesThat(concrete)
                .check(CLASSES);
    }

    @Test
    void documentsKnowNoStudyAndNoDatabase() {
        noClasses()
                .that()
                .resideInAPackage(layer("document"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(layer("read"), layer("study"), layer("store"))
                .check(CLASSES);
    }

    @Test
    void onlyTheCommandLineParsesArguments() {
        noClasses()
                .that()
                .resideOutsideOfPackage(layer("cli"))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("picocli..")
                .check(CLASSES);
    }

    @Test
    void thePartsOfTheStoreOfReportsAndOfMethodsHaveNoCycles() {
        Stream.of("store", "report", "method")
                .forEach(name -> SlicesRuleDefinition.slices()
                        .matching("org.equirange." + name + ".(*)..")
                        .should()
                        .beFreeOfCycles()
                        .check(CLASSES));
    }

    @Test
    void wordDocumentsAreWrittenInOnePlace() {
        noClasses()
                .that()
                .resideOutsideOfPackage(layer("document.word"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.poi.xwpf..", "java.awt..")
                .check(CLASSES);
    }

    @Test
    void thePageIsAThinFaceThatOnlyServeLoads() {
        noClasses()
                .that()
                .resideInAPackage(layer("web"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(layer("read"), layer("store"), layer("batch"))
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(Files.class, Examiner.class)
                .check(CLASSES);
        noClasses()
                .that()
                .resideOutsideOfPackage(layer("web"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.springframework.web..", "jakarta.servlet..", "org.apache.catalina..")
                .check(CLASSES);
        noClasses()
                .that()
                .resideOutsideOfPackage(layer("web"))
                .and()
                .doNotHaveSimpleName("ServeCommand")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(layer("web"))
                .check(CLASSES);
    }

    private static String layer(String name) {
        return "org.equirange." + name + "..";
    }

    @Test
    void noFaceUsesTheStoreTheJobOrTheReader() {
        noClasses()
                .that()
                .resideInAnyPackage("org.equirange.cli..", "org.equirange.web..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.equirange.store..", "org.equirange.batch..", "org.equirange.read..")
                .check(CLASSES);
    }

    @Test
    void aCommandOnlyParsesOptionsCallsAUseCaseAndPrints() {
        classes()
                .that()
                .resideInAPackage("org.equirange.cli..")
                .should()
                .onlyDependOnClassesThat(resideOutsideOfPackage("org.equirange..")
                        .or(resideInAnyPackage(
                                "org.equirange.cli..",
                                "org.equirange.app..",
                                "org.equirange.web..",
                                "org.equirange.study",
                                "org.equirange.support"))
                        .or(belongToAnyOf(StoredRun.class, Content.class, TextRenderer.class, Dimension.class)))
                .check(CLASSES);
    }

    @Test
    void onlyTheStudyPackageReadsOrWritesYaml() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.equirange.study")
                .should()
                .dependOnClassesThat(resideInAPackage("org.yaml.."))
                .check(CLASSES);
    }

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
