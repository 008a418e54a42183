package org.irbf.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.core.domain.JavaModifier.FINAL;
import static com.tngtech.archunit.core.domain.JavaModifier.PROTECTED;
import static com.tngtech.archunit.core.domain.JavaModifier.PUBLIC;
import static com.tngtech.archunit.core.domain.JavaModifier.SYNTHETIC;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import java.util.List;
import org.irbf.Internal;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Command;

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
  void publicSignaturesShowNoInternalTypeUnlessTheyAreMarked() {
    List<JavaClass> promised = PublicApi.types().map(CLASSES::get).toList();
    List<String> leaks =
        promised.stream()
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> !member.isAnnotatedWith(Internal.class))
            .filter(member -> !member.getModifiers().contains(SYNTHETIC))
            .filter(ArchitectureTest::isWithinReachOfUsers)
            .filter(
                member ->
                    member.getAllInvolvedRawTypes().stream()
                        .anyMatch(
                            type ->
                                type.getPackageName().startsWith("org.irbf")
                                    && !promised.contains(type)))
            .map(JavaMember::getFullName)
            .toList();
    assertThat(leaks).isEmpty();
    assertThat(PublicApi.signatures()).noneMatch(line -> line.contains("internal."));
  }

  private static boolean isWithinReachOfUsers(JavaMember member) {
    return member.getModifiers().contains(PUBLIC)
        || (member.getModifiers().contains(PROTECTED)
            && !member.getOwner().getModifiers().contains(FINAL));
  }

  @Test
  void theCommandLineHoldsOnlyCommandsAndTheirTerminal() {
    classes()
        .that()
        .resideInAPackage("org.irbf.cli..")
        .and()
        .areTopLevelClasses()
        .should()
        .beAnnotatedWith(Command.class)
        .orShould()
        .haveNameMatching(
            ".*\\.(Launch|HeadStart|BackendOptions|ProgressDisplay|ExitStatus|package-info)")
        .check(CLASSES);
  }

  @Test
  void commandsRunAndSweepThroughThePublicApi() {
    noClasses()
        .that()
        .resideInAPackage("org.irbf.cli..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            ".*\\.internal\\.(sweep\\..*|.*\\.(Case|Checkpoints|ResultFolder|ResultFiles))")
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
