package co.baluarte;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.store.record.Run;
import co.baluarte.testing.Checkout;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaCall;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.properties.HasOwner;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** From the top down. A package may use those of its own line and below. */
  private static final List<String> LAYERS =
      List.of(
          "cli",
          "routine",
          "report",
          "job",
          "store pass",
          "load spark",
          "generate",
          "input",
          "whatif",
          "check",
          "block threads",
          "method.fund method.liquidity method.backtest method.compare method.calibration",
          "method.stress method.collateral method.calls",
          "method.scenario method.margin",
          "method.pricing method.hedge",
          "method.rulebook method.market method.book",
          "method.model method.finding");

  static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("co.baluarte");

  private static final DescribedPredicate<JavaClass> IN_LIB =
      DescribedPredicate.describe(
          "are in lib",
          type ->
              type.getSource()
                  .orElseThrow()
                  .getUri()
                  .toString()
                  .matches(".*(/lib/target/|baluarte-lib).*"));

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
            "TradeLeg",
            "TriedTrades",
            "Effect",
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
        .that(IN_LIB)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "scala..")
        .check(PRODUCT);
  }

  @Test
  void everyPackageIsInALayerAndUsesNoneAboveIt() {
    List<String> above = new ArrayList<>(List.of("co.baluarte.spark"));
    for (String layer : LAYERS) {
      String[] packages =
          Arrays.stream(layer.split(" ", -1))
              .map(name -> "co.baluarte.internal." + name + "..")
              .toArray(String[]::new);
      noClasses()
          .that()
          .resideInAnyPackage(packages)
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(above.toArray(String[]::new))
          .check(PRODUCT);
      above.addAll(List.of(packages));
    }
    classes()
        .that()
        .resideInAPackage("co.baluarte.internal..")
        .and()
        .doNotHaveSimpleName("package-info")
        .should()
        .resideInAnyPackage(above.toArray(String[]::new))
        .check(PRODUCT);
  }

  @Test
  void noTwoPackagesUseEachOther() {
    slices().matching("co.baluarte.internal.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void theMethodReadsNoFileAndKnowsOnlyArithmeticLibraries() {
    DescribedPredicate<JavaClass> allowed =
        JavaClass.Predicates.resideInAnyPackage(
                "co.baluarte",
                "co.baluarte.internal.method..",
                "java.lang..",
                "java.math",
                "java.text",
                "java.time..",
                "java.util..",
                "org.jspecify..",
                "com.ibm.icu.text",
                "org.apache.commons.math3..",
                "org.apache.commons.numbers..",
                "org.apache.commons.text..",
                "de.focus_shift.jollyday..")
            .or(JavaClass.Predicates.type(Serializable.class));
    classes()
        .that()
        .resideInAPackage("co.baluarte.internal.method..")
        .should()
        .onlyDependOnClassesThat(allowed)
        .check(PRODUCT);
  }

  /** A comparison would take a third segment for one of today's two, and still compile. */
  @Test
  void noCodeComparesWithANamedSegment() throws IOException {
    Pattern comparison =
        Pattern.compile(
            "([!=]=\\s*|equals\\()Segment\\.[A-Z]|\\bSegment\\.[A-Z_]+\\s*([!=]=|\\.equals)");
    for (String module : List.of("lib", "jobs")) {
      try (Stream<Path> files = Files.walk(Checkout.ROOT.resolve(module + "/src/main/java"))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          assertThat(comparison.matcher(Files.readString(file)).results().map(MatchResult::group))
              .as("%s must ask Product, or switch over every segment", file)
              .isEmpty();
        }
      }
    }
  }

  @Test
  void inJobsOneAdapterAloneUsesDeltaKernelsInternals() {
    noClasses()
        .that(DescribedPredicate.not(IN_LIB))
        .and()
        .doNotHaveSimpleName("KernelInternals")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.delta.kernel..internal..")
        .check(PRODUCT);
  }

  /**
   * The wheel runs on the user's own Spark, whose internals may differ from ours. The parser's
   * interface is one that Spark publishes, as a {@code DeveloperApi}.
   */
  @Test
  void nothingUsesCatalystsInternals() {
    noClasses()
        .should()
        .dependOnClassesThat(
            JavaClass.Predicates.resideInAnyPackage(
                    "org.apache.spark.sql.catalyst..", "org.apache.spark.sql.execution..")
                .and(DescribedPredicate.not(JavaClass.Predicates.simpleName("ParserInterface"))))
        .check(PRODUCT);
  }

  @Test
  void aRefusalIsMadeFromTheCatalogueAlone() {
    noClasses()
        .that()
        .resideOutsideOfPackage("co.baluarte.internal.method.finding")
        .and()
        .doNotHaveSimpleName("RefusedException")
        .should()
        .callConstructorWhere(
            JavaCall.Predicates.target(
                HasOwner.Predicates.With.owner(
                    JavaClass.Predicates.belongToAnyOf(RefusedException.class, Problem.class))))
        .check(PRODUCT);
  }

  @Test
  void aJobSeesOnlyThePartsThatItIsGiven() {
    noClasses()
        .that()
        .haveSimpleNameEndingWith("Job")
        .or()
        .resideOutsideOfPackages("co.baluarte.spark", "..cli..", "..routine", "..job")
        .should()
        .dependOnClassesThat()
        .haveSimpleName("Jobs")
        .check(PRODUCT);
  }

  @Test
  void aStoredRunsArgumentsAreReadInOnePlace() {
    noClasses()
        .that()
        .doNotHaveSimpleName("StoredRequest")
        .should()
        .callMethod(Run.class, "arguments")
        .check(PRODUCT);
  }
}
