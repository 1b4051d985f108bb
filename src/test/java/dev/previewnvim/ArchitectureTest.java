package dev.previewnvim;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Packages depend one way, as doc/architecture.md says. */
class ArchitectureTest {
  private static final String ROOT = "dev.previewnvim.";

  /** Each may use only those before it. */
  private static final List<String> LAYERS =
      List.of(
          "api",
          "rpc",
          "nvim",
          "host",
          "preview.text",
          "preview.disk",
          "preview.problem",
          "preview.process",
          "preview.provider",
          "preview.render",
          "preview.display",
          "preview.viewer",
          "preview.web",
          "preview.document");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(
              location -> !location.contains("/test-classes/") && !location.contains("/test/"))
          .importPackages("dev.previewnvim");

  private static String[] packages(List<String> names) {
    return names.stream().map(name -> ROOT + name + "..").toArray(String[]::new);
  }

  @Test
  void eachLayerUsesOnlyThoseBelowIt() {
    for (int i = 0; i < LAYERS.size() - 1; i++) {
      noClasses()
          .that()
          .resideInAPackage(ROOT + LAYERS.get(i) + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(LAYERS.subList(i + 1, LAYERS.size())))
          .check(CLASSES);
    }
    slices().matching(ROOT + "(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void onlyTheTwoServersKnowNetty() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages(List.of("rpc", "preview.web")))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.netty..")
        .check(CLASSES);
  }

  @Test
  void toolsRenderersAndDisplaysKnowNoNeovim() {
    noClasses()
        .that()
        .resideInAnyPackage(
            packages(LAYERS.subList(LAYERS.indexOf("preview.process"), LAYERS.size() - 1)))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(LAYERS.subList(0, 4)))
        .check(CLASSES);
  }
}
