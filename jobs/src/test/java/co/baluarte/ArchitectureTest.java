package co.baluarte;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("co.baluarte");

  private static List<JavaClass> api() {
    return PRODUCT.stream()
        .filter(
            type ->
                !type.getPackageName().contains(".internal")
                    && type.getModifiers().contains(JavaModifier.PUBLIC))
        .toList();
  }

  @Test
  void theApiIsTheseClassesAlone() {
    assertThat(api())
        .extracting(JavaClass::getSimpleName)
        .containsExactlyInAnyOrder(
            "Baluarte",
            "Input",
            "Results",
            "MarginCalculator",
            "Margin",
            "Problem",
            "RefusedException");
  }

  @Test
  void theApiExposesNothingInternal() {
    for (JavaClass type : api()) {
      List<JavaClass> exposed = new ArrayList<>(type.getAllRawSuperclasses());
      exposed.addAll(type.getAllRawInterfaces());
      for (JavaMember member : type.getMembers()) {
        if (!Collections.disjoint(
            member.getModifiers(), Set.of(JavaModifier.PUBLIC, JavaModifier.PROTECTED))) {
          exposed.addAll(member.getAllInvolvedRawTypes());
        }
      }
      assertThat(exposed)
          .as(type.getName())
          .isNotEmpty()
          .noneMatch(other -> other.getPackageName().startsWith("co.baluarte.internal"));
    }
  }

  @Test
  void libKnowsNoSpark() {
    noClasses()
        .that(
            DescribedPredicate.<JavaClass>describe(
                "are in lib",
                type ->
                    type.getSource()
                        .orElseThrow()
                        .getUri()
                        .toString()
                        .matches(".*(/lib/target/|baluarte-lib).*")))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "scala..")
        .check(PRODUCT);
  }

  @Test
  void packagesDependOneWay() {
    // Conf only finds the files of conf/, which the readers need, and the rest of its package needs
    // them.
    classes()
        .that()
        .haveSimpleName("Conf")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("java..", "co.baluarte.internal.conf")
        .check(PRODUCT);
    slices()
        .matching("co.baluarte.internal.(*)..")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(DescribedPredicate.alwaysTrue(), JavaClass.Predicates.simpleName("Conf"))
        .check(PRODUCT);
    noClasses()
        .that()
        .resideInAPackage("co.baluarte.internal..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("co.baluarte.spark")
        .check(PRODUCT);
  }
}
