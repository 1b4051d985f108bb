package dev.previewnvim;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.support.TestTools;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The code has the shape that doc/architecture.md describes. */
class ArchitectureTest {
  private static final String ROOT = "dev.previewnvim.";
  private static final Path JAVA = TestTools.PROJECT.resolve("src/main/java/dev/previewnvim");
  private static final Path FORMATS = JAVA.resolve("preview/format");

  /** Each may use only those before it. */
  private static final List<String> LAYERS =
      List.of(
          "api",
          "rpc",
          "nvim",
          "host",
          "preview.system",
          "preview.source",
          "preview.files",
          "preview.web",
          "preview.result",
          "preview.sourcemap",
          "preview.format",
          "preview.editor",
          "preview.display",
          "preview.document");

  /** Every folder there is a format's, but for the three that formats share. */
  private static final List<String> PACKAGES =
      Disk.list(FORMATS).stream()
          .filter(Files::isDirectory)
          .map(FilePaths::name)
          .filter(name -> !name.matches("compiler|render|sql"))
          .toList();

  private static final List<String> DISPLAYS =
      Disk.list(JAVA.resolve("preview/display")).stream()
          .filter(Files::isDirectory)
          .map(folder -> "preview.display." + FilePaths.name(folder))
          .toList();

  /** The classes that write only in a folder of the host's own: the cache, or its state. */
  private static final Set<String> OWNERS_OF_A_FOLDER =
      Set.of(
          "Scratch",
          "Overlay",
          "MainPipe",
          "BuildFolder",
          "ConvertedFiles",
          "Profile",
          "GithubMarkdown",
          "EditorRegistry",
          "PlaceStore",
          "Ledger");

  /** Matches the calls that create, change or delete a file, as "class.method". */
  private static final String WRITES =
      "DiskWrites\\..*|Files\\.(write.*|newOutputStream|newBufferedWriter|newByteChannel|copy|move|delete.*|create(File|TempFile|Link|SymbolicLink)|set.*|asByteSink|asCharSink|touch)"
          + "|MoreFiles\\.(delete.*|as.*Sink|touch)|FileChannel\\.open|File\\.(delete.*|renameTo|createNewFile|set.*)"
          + "|(FileOutputStream|FileWriter|RandomAccessFile)\\.<init>|Platform\\.(copyAccess|createPrivateFile)";

  /** Matches the calls that open a file for reading, or hand it to a library that would. */
  private static final String READS =
      "Files\\.(read(AllBytes|AllLines|String)|lines|newInputStream|newBufferedReader|newByteChannel|copy|mismatch)"
          + "|MoreFiles\\.as.*Source|FileChannel\\.open|(FileInputStream|FileReader|RandomAccessFile)\\.<init>|Path\\.toFile";

  /** The words that name a format or its programs, where they are more than its package's name. */
  private static final Map<String, String> NAMES =
      Map.of(
          "asciidoc", "asciidoc|adoc",
          "html", "builtin_html",
          // The command that prints the logo is a symbol of any formula.
          "latex", "(?<!\\\\)latex|tectonic|plaintex|['\"]tex['\"]|biber",
          // A workspace writes rows as a table in that syntax, and renders nothing.
          "markdown", "markdown(?!-body| ?table)|commonmark",
          "mermaid", "mermaid|mmdc",
          "plantuml", "plantuml|puml",
          "quarto", "quarto|qmd",
          "typst", "typst|['\"]typ['\"]");

  /**
   * The formats that may use another's classes: those that it is drawn in, that it reads, or that
   * it answers SQL for.
   */
  private static final Map<String, List<String>> USERS =
      Map.of(
          "graphviz",
          List.of("sourcecode"),
          "mermaid",
          List.of("sourcecode"),
          "plantuml",
          List.of("sourcecode"),
          "typst",
          List.of("markdown", "sourcecode"),
          "sourcecode",
          List.of("markdown", "notebook"),
          "markdown",
          List.of("notebook"),
          "html",
          List.of("pandoc"),
          "pandoc",
          PACKAGES,
          "duckdb",
          List.of("delimited", "parquet", "sqlite"),
          "sqlite",
          List.of("delimited", "excel", "parquet"));

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(
              location -> !location.contains("/test-classes/") && !location.contains("/test/"))
          .importPackages("dev.previewnvim");

  private static String[] packages(Collection<String> names) {
    return names.stream().map(name -> ROOT + name + "..").toArray(String[]::new);
  }

  private static void onlyTheseUse(List<String> users, String... used) {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages(users))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(used)
        .check(CLASSES);
  }

  private static List<Path> sources(Path folder) {
    return Disk.filesBelow(folder).stream()
        .filter(file -> !file.endsWith("package-info.java"))
        .toList();
  }

  /**
   * Each line of code in which the pattern is found, after its file's name. Comments do not count.
   */
  private static Stream<String> linesWith(String regex, Stream<Path> files) {
    Pattern pattern = Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
    return files.flatMap(
        file ->
            Disk.lines(file).stream()
                .map(String::strip)
                .filter(line -> !line.matches("(?:/?\\*|//|--).*") && pattern.matcher(line).find())
                .map(line -> FilePaths.name(file) + ": " + line));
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
    onlyTheseUse(List.of("rpc", "preview.display.page"), "io.netty..");
  }

  @Test
  void onlyTheEditorLayerCallsNeovim() {
    noClasses()
        .that()
        .resideInAPackage(ROOT + "preview.*..")
        .and()
        .resideOutsideOfPackage(ROOT + "preview.editor..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(LAYERS.subList(0, 4)))
        .check(CLASSES);
  }

  @Test
  void aDisplayAsksTheSourceMapAndDoesNotKnowWhichAnswers() {
    onlyTheseUse(List.of("preview.sourcemap", "preview.format"), ROOT + "preview.sourcemap..");
  }

  @Test
  void onlyTheModuleNamesADisplay() {
    assertThat(DISPLAYS).contains("preview.display.page", "preview.display.workspace");
    for (String display : DISPLAYS) {
      noClasses()
          .that()
          .resideOutsideOfPackage(ROOT + display + "..")
          .and()
          .doNotHaveSimpleName("PreviewModule")
          .should()
          .dependOnClassesThat()
          .resideInAPackage(ROOT + display + "..")
          .check(CLASSES);
    }
  }

  @Test
  void aFormatsClassesAreUsedOnlyByItselfAndByThoseBuiltOnIt() {
    assertThat(PACKAGES).containsAll(NAMES.keySet());
    for (String format : PACKAGES) {
      List<String> users =
          Stream.concat(Stream.of(format), USERS.getOrDefault(format, List.of()).stream())
              .map(other -> "preview.format." + other)
              .toList();
      onlyTheseUse(users, ROOT + "preview.format." + format + "..");
    }
  }

  @Test
  void noSharedCodeNamesAFormat() {
    Stream<Path> shared =
        Stream.concat(sources(JAVA).stream(), sources(TestTools.PROJECT.resolve("lua")).stream())
            .filter(
                file -> PACKAGES.stream().noneMatch(name -> file.startsWith(FORMATS.resolve(name))))
            .filter(file -> !file.endsWith("lua/preview/formats.lua"))
            // Every read of a file must recognise a database, whatever the format of the document.
            .filter(file -> !file.endsWith("OpenDatabases.java"));
    String names =
        PACKAGES.stream()
            .map(name -> NAMES.getOrDefault(name, "(?<![a-z])" + name))
            .collect(Collectors.joining("|"));
    // The library that the page draws with has the name of its language.
    assertThat(linesWith(names, shared))
        .singleElement()
        .asString()
        .startsWith("Assets.java: \"mermaid\", WEBJARS");
  }

  @Test
  void onlyTheSystemLayerAsksWhichSystemThisIs() {
    Stream<Path> others =
        sources(JAVA.resolve("preview")).stream()
            .filter(file -> !file.startsWith(JAVA.resolve("preview/system")));
    assertThat(
            linesWith(
                "os\\.name|File\\.(?:path)?separator|\"/proc|PosixFile|user\\.home|Platform\\.(?:LINUX|MACOS|WINDOWS)",
                others))
        .isEmpty();
    // That script runs by itself, with none of the plugin's modules.
    Stream<Path> front =
        sources(TestTools.PROJECT.resolve("lua")).stream()
            .filter(file -> !file.getParent().endsWith("system") && !file.endsWith("inverse.lua"));
    assertThat(
            linesWith("has\\('(?:win|mac|unix)|os_uname|joinpath|exepath|fn\\.executable", front))
        .isEmpty();
  }

  /** Returns the top-level classes of the previewer that make a call which the pattern matches. */
  private static Stream<JavaClass> callersOf(String regex) {
    Pattern pattern = Pattern.compile(regex);
    return CLASSES.stream()
        .filter(type -> type.getPackageName().startsWith(ROOT + "preview"))
        .filter(
            type ->
                type.getAccessesFromSelf().stream()
                    .anyMatch(
                        call ->
                            pattern
                                .matcher(
                                    call.getTargetOwner().getSimpleName() + "." + call.getName())
                                .matches()))
        .map(type -> CLASSES.get(type.getName().replaceFirst("\\$.*", "")))
        .distinct();
  }

  @Test
  void onlyThePolicyWritesOutsideTheHostsOwnFolders() {
    assertThat(
            callersOf(WRITES)
                .filter(type -> !type.getPackageName().equals(ROOT + "preview.files"))
                .map(JavaClass::getSimpleName))
        .containsExactlyInAnyOrderElementsOf(
            Sets.union(
                OWNERS_OF_A_FOLDER, Set.of("DiskWrites", "Replacer", "Platform", "OpenDatabases")));
  }

  @Test
  void filesAreReadOnlyThroughTheDoorThatKnowsTheOpenDatabases() {
    // The others open only a file that they write, a file in /proc, or no file at all.
    assertThat(callersOf(READS).map(JavaClass::getSimpleName))
        .containsExactlyInAnyOrder(
            "Disk",
            "OpenDatabases",
            "Replacer",
            "MainPipe",
            "Profile",
            "ProcessUsage",
            "Processes",
            "Scratch",
            "PlantUmlEngine");
  }

  @Test
  void theOverlayHasOneDriver() {
    assertThat(callersOf("Overlay\\..*").map(JavaClass::getSimpleName))
        .containsExactlyInAnyOrder("Overlay", "OverlayRun");
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(sources(JAVA).stream().map(FilePaths::name)).doesNotHaveDuplicates();
  }
}
