package halley;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaCall;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import halley.sheet.Arg;
import halley.sheet.SheetFunction;
import halley.sheet.catalogue.Catalogue;
import halley.sheet.catalogue.Definition;
import halley.sheet.internal.Within;
import halley.sheet.read.Field;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> !location.contains("halley/testing"))
          .importPackages("halley");
  private static final String[] FOUNDATION = {
    "halley.kernels..", "halley.numerics..", "halley.simulation..", "halley.sheet.."
  };
  private static final String WORKSHEET_SIDE = ".*(Functions|Reader|Tables|Options)(\\$.*)?";

  private static final String SHARED_BY_SUBJECTS = ".*Argument(\\$.*)?";

  @Test
  void theFoundationKnowsNoSubject() {
    noClasses()
        .that()
        .resideInAnyPackage(FOUNDATION)
        .should()
        .dependOnClassesThat(
            JavaClass.Predicates.resideInAPackage("halley..")
                .and(JavaClass.Predicates.resideOutsideOfPackages(FOUNDATION)))
        .check(CLASSES);
  }

  @Test
  void packagesFormNoCycle() {
    slices()
        .assignedFrom(
            new SliceAssignment() {
              @Override
              public SliceIdentifier getIdentifierOf(JavaClass type) {
                // An internal package is part of the one above it.
                return type.getPackageName().startsWith("halley.")
                    ? SliceIdentifier.of(type.getPackageName().replace(".internal", ""))
                    : SliceIdentifier.ignore();
              }

              @Override
              public String getDescription() {
                return "packages";
              }
            })
        .should()
        .beFreeOfCycles()
        .check(CLASSES);
  }

  @Test
  void modelsNeverSeeACell() {
    noClasses()
        .that()
        .resideOutsideOfPackage("halley.sheet..")
        .and()
        .haveNameNotMatching(WORKSHEET_SIDE)
        .and()
        .haveNameNotMatching(SHARED_BY_SUBJECTS)
        .should()
        .dependOnClassesThat()
        .resideInAPackage("halley.sheet..")
        .check(CLASSES);
  }

  @Test
  void theWorksheetSideOfASubjectIsNotPublic() {
    noClasses()
        .that()
        .resideOutsideOfPackages(FOUNDATION)
        .and()
        .haveNameMatching(WORKSHEET_SIDE)
        .should()
        .bePublic()
        .check(CLASSES);
  }

  @Test
  void nothingCallsMathWhoseLastBitDependsOnThePlatform() {
    Set<String> loose =
        Set.of(
            "exp", "expm1", "log", "log10", "log1p", "pow", "sin", "cos", "tan", "sinh", "cosh",
            "tanh", "cbrt", "hypot", "random");
    noClasses()
        .should()
        .callMethodWhere(
            DescribedPredicate.describe(
                "Math's elementary functions",
                (JavaMethodCall call) ->
                    call.getTargetOwner().isEquivalentTo(Math.class)
                        && loose.contains(call.getName())))
        .check(CLASSES);
  }

  @Test
  void everyAnnotatedMethodIsInTheCatalogue() {
    List<String> declared =
        CLASSES.stream()
            .flatMap(type -> type.getMethods().stream())
            .filter(method -> method.isAnnotatedWith(SheetFunction.class))
            .map(method -> method.getAnnotationOfType(SheetFunction.class).name())
            .toList();
    assertThat(Catalogue.standard().functions()).extracting(Definition::name).containsAll(declared);
  }

  @Test
  void headersAreDeclaredInTheVocabularyAlone() {
    noClasses()
        .that()
        .resideOutsideOfPackage("halley.sheet.read.internal")
        .and()
        .doNotBelongToAnyOf(Field.class)
        .should()
        .callCodeUnitWhere(
            DescribedPredicate.describe(
                "Field.of or its constructor",
                (JavaCall<?> call) ->
                    call.getTargetOwner().isEquivalentTo(Field.class)
                        && Set.of("of", "<init>").contains(call.getName())))
        .check(CLASSES);
  }

  @Test
  void everyNumberButASeedDeclaresItsRange() {
    Set<String> numeric = Set.of("double", "Double", "int", "Integer", "long", "Long");
    assertThat(
            CLASSES.stream()
                .filter(type -> !type.getPackageName().startsWith("halley.kernels"))
                .map(JavaClass::reflect)
                .flatMap(
                    type ->
                        Stream.concat(
                            Arrays.stream(type.getDeclaredMethods())
                                .flatMap(method -> Arrays.stream(method.getParameters()))
                                .filter(one -> numeric.contains(one.getType().getSimpleName())),
                            Arrays.stream(
                                    type.isRecord()
                                        ? type.getRecordComponents()
                                        : new RecordComponent[0])
                                .filter(one -> numeric.contains(one.getType().getSimpleName()))))
                .filter(
                    one ->
                        one.isAnnotationPresent(Arg.class)
                            && !one.isAnnotationPresent(Within.class))
                .map(one -> one.getAnnotation(Arg.class).name())
                .distinct())
        .containsExactly("seed");
  }
}
