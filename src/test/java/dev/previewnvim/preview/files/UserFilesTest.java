package dev.previewnvim.preview.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.DiskWrites;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import dev.previewnvim.preview.system.process.HostId;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The policy for replacing and deleting the user's files, with a stand-in for each compiler. */
class UserFilesTest {
  private static final Producer TOOL = new Producer("tool", "made by tool|^Producer: tool\n");

  @TempDir private Path temp;
  private final List<Path> kept = new ArrayList<>();
  private Path main;
  private KeptFiles store;

  @BeforeEach
  void makeProject() throws IOException {
    temp = temp.toRealPath();
    main = write("a.txt", "source");
    store = new KeptFiles(temp.resolve("store"), 3, 2000);
  }

  private UserFiles files() {
    return new UserFiles(List.of(main), temp.resolve("cache"), store, kept::add);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(Files.createDirectories(temp.resolve("project")).resolve(name), text);
  }

  /** The ways in which a new result takes the place of an old file. */
  enum Way {
    MOVED_FROM_SCRATCH,
    OVERWRITTEN_BY_COMPILER,
    DELETED_AND_MADE_ANEW
  }

  private void build(Way way, Path result, String text, boolean succeeds) throws IOException {
    if (way == Way.MOVED_FROM_SCRATCH) {
      files().replace(TOOL, result, Files.writeString(temp.resolve("finished"), text), List.of());
      return;
    }
    UserFiles.Compilation<Path> compiler =
        () -> {
          if (way == Way.DELETED_AND_MADE_ANEW) {
            // Keeping the old file makes sure that the new one gets another inode.
            Files.move(
                result, Files.createTempFile(temp, "old", ""), StandardCopyOption.REPLACE_EXISTING);
          }
          return text == null ? result : Files.writeString(result, text);
        };
    var unused =
        files().compileInPlace(TOOL, List.of(result), List.of(), compiler, any -> succeeds);
  }

  static Stream<Arguments> ownWork() {
    return Stream.of(Way.values())
        .flatMap(
            way ->
                Stream.of(
                    arguments(way, "a.html", "<p>mine</p>", "has no generator mark"),
                    arguments(
                        way,
                        "a.html",
                        "<meta name=Generator content=\"Microsoft Word 15\">",
                        "was not made by tool"),
                    arguments(
                        way,
                        "a.htm",
                        "<meta content=\"LibreOffice 7.4\" name=\"generator\"/>",
                        "was not made by tool"),
                    arguments(
                        way,
                        "a.svg",
                        "<svg xmlns:inkscape='x'><!-- made by tool --></svg>",
                        "was not made by tool"),
                    arguments(way, "a.txt", "source", "would overwrite its source")));
  }

  @ParameterizedTest
  @MethodSource("ownWork")
  void aSourceOrOwnWorkIsNeitherReplacedNorDeleted(Way way, String name, String text, String why)
      throws IOException {
    Path file = write(name, text);
    assertThatThrownBy(() -> build(way, file, "new", true))
        .isInstanceOf(Refusal.class)
        .hasMessageContainingAll(name, why, "`output`");
    assertThat(files().delete(List.of(file), List.of())).isZero();
    assertThat(file).hasContent(text);
    assertThat(kept).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void aFileOfUnknownOriginIsKeptOnceAndAResultNever(Way way) throws IOException {
    Path figure = write("a.svg", "<svg>drawn by hand</svg>");
    build(way, figure, "first", true);
    build(way, figure, "second", true);
    build(way, write("b.svg", "made by tool"), "new", true);
    build(way, write("c.html", "<meta name=\"generator\" content=\"preview.nvim\">"), "new", true);
    assertThat(figure).hasContent("second");
    assertThat(kept).hasSize(1);
    assertThat(kept.get(0)).hasFileName("a.svg").hasContent("<svg>drawn by hand</svg>");

    build(way, write("a.svg", "a result, edited by hand"), "third", true);
    build(way, write("d.html", "<meta name=generator content=Hugo>"), "new", true);
    assertThat(kept).extracting(FilePaths::name).containsExactly("a.svg", "a.svg", "d.html");
  }

  private static Path writePdf(Path file, String producer) throws IOException {
    try (PDDocument document = new PDDocument();
        OutputStream out = Files.newOutputStream(file)) {
      document.addPage(new PDPage());
      document.getDocumentInformation().setProducer(producer);
      document.save(out);
    }
    return file;
  }

  @Test
  void aFileThatArrivesDuringAFailingBuildIsLeftInPlace() throws IOException {
    Path pdf = writePdf(main.resolveSibling("a.pdf"), "tool");
    var unused =
        files()
            .compileInPlace(
                TOOL, List.of(pdf), List.of(), () -> writePdf(pdf, "a scanner"), any -> false);
    assertThat(new Producer("scanner", "a scanner").hasMarked(pdf)).isTrue();
    assertThat(files().isResult(TOOL, pdf)).isFalse();
  }

  @Test
  void aPageOfTheHostsThatWasEditedIsKeptAndNotCleaned() throws IOException {
    String page = "<meta name=\"generator\" content=\"preview.nvim\">";
    Path result = main.resolveSibling("a.html");
    build(Way.MOVED_FROM_SCRATCH, result, page, true);
    write("a.html", page + "my edit");
    assertThat(files().resultsAmong(Producer.HOST, List.of(result))).isEmpty();
    build(Way.MOVED_FROM_SCRATCH, result, page, true);
    assertThat(kept.get(0)).hasContent(page + "my edit");
  }

  @Tag("posix")
  @Test
  void aLaterHostRestoresWhatAKilledHostsCompilerDamaged() throws IOException {
    Path pdf = writePdf(main.resolveSibling("a.pdf"), "tool");
    Path other = Files.createLink(temp.resolve("other"), pdf);
    Path finished = write("b.out", "old");
    String deadHost = new HostId(HostId.CURRENT.namespace(), 999_999_999, 1).prefix();
    Path backups =
        Files.createDirectories(temp.resolve("cache/previous/scratch/" + deadHost + "1"));
    new PreviousFile(pdf, backups.resolve("0")).save();
    new PreviousFile(finished, backups.resolve("1")).save();
    write("a.pdf", "%PDF-1.5 half");
    write("b.out", "new");

    files().recoverFromKilledHosts();
    assertThat(Disk.isWholePdf(other)).isTrue();
    assertThat(finished).hasContent("new");
    assertThat(Disk.list(main.getParent())).containsExactly(pdf, main, finished);
    assertThat(backups).doesNotExist();
  }

  @Test
  void aPdfIsKnownByItsMetadataUnlessSomethingWasAppended() throws IOException {
    Path pdf = main.resolveSibling("a.pdf");
    for (String producer : List.of("a scanner", "tool")) {
      writePdf(pdf, producer);
      assertThat(files().isResult(TOOL, pdf)).isEqualTo(producer.equals("tool"));
    }
    try (PDDocument document = Loader.loadPDF(Files.readAllBytes(pdf));
        OutputStream out = Files.newOutputStream(pdf)) {
      document.getPage(0).setRotation(90);
      document.saveIncremental(out);
    }
    assertThat(files().isResult(TOOL, pdf)).isFalse();
  }

  @Tag("posix")
  @ParameterizedTest
  @EnumSource
  void aReplacedFileKeepsItsModeAndItsLinks(Way way) throws IOException {
    Path alone = write("alone.out", "made by tool");
    Path linked = write("linked.out", "made by tool, and longer than the new text");
    Path other = Files.createLink(temp.resolve("other"), linked);
    for (Path file : List.of(alone, linked)) {
      Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
      build(way, file, "new", true);
      assertThat(file).hasContent("new");
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
          .isEqualTo("rw-------");
    }
    build(way, linked, "longer than before", true);
    assertThat(other).hasContent("longer than before");
    assertThat(Files.isSameFile(other, linked)).isTrue();
    assertThat(Disk.list(main.getParent())).containsExactly(main, alone, linked);
  }

  @Tag("posix")
  @Test
  void aResultIsWrittenThroughASymbolicLinkEvenIfThatDangles() throws IOException {
    Path link = Files.createSymbolicLink(main.resolveSibling("a.out"), Path.of("../elsewhere"));
    build(Way.MOVED_FROM_SCRATCH, link, "new", true);
    assertThat(link).isSymbolicLink();
    assertThat(temp.resolve("elsewhere")).hasContent("new");
  }

  @Tag("posix")
  @ParameterizedTest
  @CsvSource({
    "OVERWRITTEN_BY_COMPILER, half",
    "DELETED_AND_MADE_ANEW, half",
    "DELETED_AND_MADE_ANEW,"
  })
  void aFailedBuildLeavesTheOldFileAsItWasAndKeepsNothing(Way way, String written)
      throws IOException {
    Path result = write("a.out", "of unknown origin");
    Path other = Files.createLink(temp.resolve("other"), result);
    String before = Fingerprint.identity(result);
    build(way, result, written, false);
    assertThat(other).hasContent("of unknown origin");
    assertThat(Fingerprint.identity(result)).isEqualTo(before);
    assertThat(kept).isEmpty();
    assertThat(Disk.list(store.folder())).isEmpty();
  }

  @Test
  void aCancelledBuildLeavesALargeResult() throws IOException {
    Path result = write("a.out", "");
    try (RandomAccessFile large = new RandomAccessFile(result.toFile(), "rw")) {
      large.setLength(Disk.MAX_BYTES + 1L);
    }
    files().record(TOOL, List.of(result), true);
    UserFiles.Compilation<Path> compiler =
        () -> {
          Files.delete(result);
          throw new CancellationException();
        };
    assertThatThrownBy(
            () -> files().compileInPlace(TOOL, List.of(result), List.of(), compiler, any -> true))
        .isInstanceOf(CancellationException.class);
    assertThat(result).hasSize(Disk.MAX_BYTES + 1L);
    assertThat(files().isResult(TOOL, result)).isTrue();
  }

  @Test
  void aSideFileOfUnknownOriginIsKeptAndNeverPutBack() throws IOException {
    Path log = write("a.log", "my diary");
    UserFiles.Compilation<Path> compiler = () -> Files.writeString(log, "an error");
    var unused =
        files()
            .compileInPlace(
                TOOL,
                List.of(main.resolveSibling("a.out"), log),
                List.of(),
                compiler,
                any -> false);
    assertThat(log).hasContent("an error");
    assertThat(kept.get(0)).hasContent("my diary");
  }

  @Test
  void aLastGoodResultThatCannotBePutBackGoesToTheStore() throws IOException {
    Path result = write("a.out", "made by tool");
    UserFiles.Compilation<Path> compiler =
        () -> {
          DiskWrites.delete(main.getParent());
          return result;
        };
    assertThatThrownBy(
            () -> files().compileInPlace(TOOL, List.of(result), List.of(), compiler, any -> false))
        .hasMessageContainingAll("a.out could not be put back", store.folder().toString());
    assertThat(Disk.filesBelow(store.folder()))
        .singleElement()
        .satisfies(copy -> assertThat(copy).hasContent("made by tool"));
  }

  @Test
  void whileNoBuildHasSucceededTheNewestFailureStays() throws IOException {
    Path result = main.resolveSibling("a.out");
    build(Way.OVERWRITTEN_BY_COMPILER, result, "one error", false);
    build(Way.OVERWRITTEN_BY_COMPILER, result, "two errors", false);
    assertThat(result).hasContent("two errors");
    build(Way.OVERWRITTEN_BY_COMPILER, result, "good", true);
    build(Way.OVERWRITTEN_BY_COMPILER, result, "one error", false);
    assertThat(result).hasContent("good");
  }

  @Test
  void theStoreDropsItsOldestFilesPastEitherBoundAndRefusesOneThatIsTooLarge() throws IOException {
    for (String name : List.of("1", "2", "3", "4")) {
      build(Way.MOVED_FROM_SCRATCH, write(name, "old"), "new", true);
    }
    assertThat(Disk.filesBelow(store.folder()))
        .extracting(FilePaths::name)
        .containsOnly("2", "3", "4");
    build(Way.MOVED_FROM_SCRATCH, write("5", "x".repeat(1997)), "new", true);
    assertThat(Disk.filesBelow(store.folder())).extracting(FilePaths::name).containsOnly("4", "5");

    Path huge = write("6", "x".repeat(2001));
    assertThatThrownBy(() -> build(Way.OVERWRITTEN_BY_COMPILER, huge, "new", true))
        .hasMessageContainingAll("no copy of it could be kept", "move it");
    assertThat(huge).hasSize(2001);
  }

  @Tag("posix")
  @Test
  void anExportKeepsTheModeAndAFailedOneLeavesTheOldFile() throws IOException {
    Path target = write("o.csv", "old");
    Files.setPosixFilePermissions(target, PosixFilePermissions.fromString("rw-r-----"));
    UserFiles.Content onFullDisk =
        out -> {
          out.write("x".getBytes(UTF_8));
          throw new IOException("No space left on device");
        };
    assertThatThrownBy(() -> UserFiles.export(target, true, List.of(main), onFullDisk))
        .hasMessage("o.csv could not be written: No space left on device");
    assertThat(target).hasContent("old");
    UserFiles.export(target, true, List.of(main), out -> out.write("x".getBytes(UTF_8)));
    assertThat(target).hasContent("x");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(target)))
        .isEqualTo("rw-r-----");
    assertThat(Disk.list(main.getParent())).containsExactly(main, target);
  }
}
