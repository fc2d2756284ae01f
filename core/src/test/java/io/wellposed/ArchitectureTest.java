package io.wellposed;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.wellposed.stop.Stop;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** A package may use only those in earlier rows. */
  private static final List<Set<String>> ROWS =
      List.of(
          Set.of(".internal"),
          Set.of(".internal.kernel"),
          Set.of(".internal.linalg"),
          Set.of(".operator"),
          Set.of(".internal.picard", ".internal.batch"),
          Set.of(""),
          Set.of(".stop"),
          Set.of(".internal.model"),
          Set.of(".iterative", ".spectral"),
          // These may drive the two above, through their public options and as a Solver.
          Set.of(".penalized", ".sketch", ".nonlinear", ".integral"),
          Set.of(".diagnostics", ".problems", ".io"));

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("io.wellposed");

  private static int row(JavaClass type) {
    String name = type.getPackageName().substring("io.wellposed".length());
    for (int row = 0; row < ROWS.size(); row++) {
      if (ROWS.get(row).contains(name)) {
        return row;
      }
    }
    throw new AssertionError(type.getPackageName() + " has no place in the order of packages");
  }

  @Test
  void packagesUseOnlyEarlierOnes() {
    assertThat(CLASSES).isNotEmpty();
    for (JavaClass type : CLASSES) {
      for (Dependency dependency : type.getDirectDependenciesFromSelf()) {
        JavaClass target = dependency.getTargetClass();
        if (target.getPackageName().startsWith("io.wellposed")
            && !target.getPackageName().equals(type.getPackageName())
            // The one exception: a solver turns a noise level into a rule.
            && !(type.isEquivalentTo(Solver.class) && target.isEquivalentTo(Stop.class))) {
          assertThat(row(target)).as(dependency.getDescription()).isLessThan(row(type));
        }
      }
    }
  }

  @Test
  void onlyTheKernelsImportTheVectorApi() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..internal.kernel")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jdk.incubator..")
        .check(CLASSES);
  }

  @Test
  void theModuleExportsAllButTheInternalPackages() throws Exception {
    Path classes =
        Path.of(Solver.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (InputStream in = Files.newInputStream(classes.resolve("module-info.class"))) {
      assertThat(ModuleDescriptor.read(in).exports())
          .map(ModuleDescriptor.Exports::source)
          .containsExactlyInAnyOrderElementsOf(
              CLASSES.stream()
                  .map(JavaClass::getPackageName)
                  .filter(name -> !name.contains("internal"))
                  .distinct()
                  .toList());
    }
  }
}
