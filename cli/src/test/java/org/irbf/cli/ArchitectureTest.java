package org.irbf.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES = PublicApi.CLASSES;

  @Test
  void packagesDependOneWay() {
    slices().matching("org.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void onlyBackEndsTouchLinearAlgebraLibraries() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..device.cpu..", "org.irbf.gpu..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.ejml..", "org.bytedeco..", "jcuda..")
        .check(CLASSES);
  }

  @Test
  void analysesKnowNoGridAndNoPhysics() {
    noClasses()
        .that()
        .resideInAPackage("..internal.analysis..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "..internal.discretisation..", "..internal.system..", "..internal.model..")
        .check(CLASSES);
  }

  @Test
  void inputAndOutputKnowAModelOnlyByItsDescriptor() {
    classes()
        .that()
        .resideInAPackage("org.irbf.io..")
        .should()
        .onlyDependOnClassesThat(
            resideOutsideOfPackage("org.irbf..")
                .or(
                    resideInAnyPackage(
                        "org.irbf",
                        "org.irbf.[io|internal|backend|fit|formula|geometry|method|problem|result]..")))
        .check(CLASSES);
  }

  @Test
  void onlyTheCatalogueKnowsReferenceValues() {
    noClasses()
        .that()
        .resideOutsideOfPackages("org.irbf.cli", "org.irbf.verification..", "org.irbf.bench..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.irbf.verification..")
        .check(CLASSES);
  }
}
