package org.equirange;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.equirange.pricing.Examiner;
import org.equirange.pricing.range.IndustryRange;
import org.equirange.pricing.range.Range;
import org.equirange.pricing.range.Rule;
import org.equirange.pricing.range.Verdict;
import org.equirange.store.table.Row;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.equirange");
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
}
