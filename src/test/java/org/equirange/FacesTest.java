package org.equirange;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import org.equirange.document.Content;
import org.equirange.document.TextRenderer;
import org.equirange.finance.regression.Dimension;
import org.equirange.report.model.StoredRun;
import org.junit.jupiter.api.Test;

/** The command line and the page are faces over {@code app}. */
class FacesTest {
    @Test
    void noFaceUsesTheStoreTheJobOrTheReader() {
        noClasses()
                .that()
                .resideInAnyPackage("org.equirange.cli..", "org.equirange.web..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.equirange.store..", "org.equirange.batch..", "org.equirange.read..")
                .check(ArchitectureTest.CLASSES);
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
                .check(ArchitectureTest.CLASSES);
    }

    @Test
    void onlyTheStudyPackageReadsOrWritesYaml() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.equirange.study")
                .should()
                .dependOnClassesThat(resideInAPackage("org.yaml.."))
                .check(ArchitectureTest.CLASSES);
    }
}
