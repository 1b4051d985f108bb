package dev.previewnvim.preview.format.office;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.support.Editor;
import dev.previewnvim.support.Pdfs;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibreOfficeIT {
  @TempDir Path folder;

  private void make(String name, String markdown) throws IOException {
    Path source = Files.writeString(folder.resolve("source.md"), markdown);
    TestTools.run(folder, TestTools.pandoc("3").toString(), source.toString(), "-o", "./" + name);
  }

  private static boolean ranAProgram(Editor editor) {
    editor.settle();
    return editor.lua(Boolean.class, "return require('preview').result().cmd[1] ~= nil");
  }

  @Test
  void slidesAndTextAreConvertedOnceAndFollowedOnDisk() throws IOException {
    // The cache outlasts a run of the tests, so each run has a content of its own.
    String run = FilePaths.name(folder);
    make("-my talk é.pptx", "# Harbour\n\n" + run + "\n\n# Lantern\n\nlight\n");
    make("notes.odt", "Compass " + run);
    try (Editor editor = Editor.start(folder)) {
      editor.untilShown(editor.edit("-my talk é.pptx"), "Lantern");
      editor.untilPage(1, 2);
      assertThat(ranAProgram(editor)).isTrue();
      editor.command("bwipeout");
      editor.untilShown(editor.edit("-my talk é.pptx"), "Lantern");
      assertThat(ranAProgram(editor)).isFalse();

      editor.untilShown(editor.edit("notes.odt"), "Compass");
      make("notes.odt", "Sextant " + run);
      editor.untilShown(0, "Sextant");
      assertThat(Disk.list(folder))
          .map(FilePaths::name)
          .containsExactly("-my talk é.pptx", "notes.odt", "source.md");

      make("letter.docx", "Anchor " + run);
      editor.lua("vim.g.path, vim.env.PATH = vim.env.PATH, '/nowhere'");
      editor.untilShown(editor.edit("letter.docx"), "LibreOffice: install that");
      editor.lua("vim.env.PATH = vim.g.path");
      editor.press("r");
      editor.untilShown(0, "Anchor");
    }
  }

  @Test
  void aSnapIsGivenOnlyPathsInItsOwnFolder() throws IOException {
    Path home = folder.toRealPath();
    make("a.docx", "Anchor " + FilePaths.name(folder));
    Files.write(home.resolve("made.pdf"), Pdfs.of("Tide", 1));
    Path program = Files.createDirectories(home.resolve("snap/bin")).resolve("soffice");
    Files.writeString(
        program,
        """
        #!/bin/sh
        for word; do
          case $word in *"$HOME/snap/soffice/common/"*) ;; */*) exit 1 ;; esac
        done
        cp "$HOME/made.pdf" document.pdf
        """);
    Files.setPosixFilePermissions(program, PosixFilePermissions.fromString("rwx------"));
    try (Editor editor = Editor.start(home)) {
      editor.lua(
          "vim.env.HOME, vim.env.PATH = ..., ... .. '/snap/bin:' .. vim.env.PATH", home.toString());
      editor.untilShown(editor.edit("a.docx"), "Tide 1");
    }
  }

  @Test
  void aFileThatLibreOfficeWouldShowAsNoiseIsRefused() throws IOException {
    make("whole.docx", "text");
    byte[] whole = Files.readAllBytes(folder.resolve("whole.docx"));
    OfficeFileCheck.requireConvertible(folder.resolve("whole.docx"), "whole.docx");
    Path cut = Files.write(folder.resolve("cut.docx"), Arrays.copyOf(whole, whole.length / 2));
    assertThatThrownBy(() -> OfficeFileCheck.requireConvertible(cut, "cut.docx"))
        .hasMessageContaining("cut.docx is cut short");
    Path text = Files.writeString(folder.resolve("text.ppt"), "hello");
    assertThatThrownBy(() -> OfficeFileCheck.requireConvertible(text, "text.ppt"))
        .hasMessage("text.ppt is not a .ppt file");
    Path locked = folder.resolve("locked.odt");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(locked))) {
      zip.putNextEntry(new ZipEntry("META-INF/manifest.xml"));
      zip.write("<manifest:encryption-data/>".getBytes(UTF_8));
    }
    assertThatThrownBy(() -> OfficeFileCheck.requireConvertible(locked, "locked.odt"))
        .hasMessageContaining("is encrypted");
  }

  @Test
  void twoConversionsNeverShareAProfile() throws IOException {
    Path first;
    try (Profile one = Profile.take(folder);
        Profile other = Profile.take(folder)) {
      first = one.folder();
      assertThat(other.folder()).isNotEqualTo(first);
    }
    try (Profile again = Profile.take(folder)) {
      assertThat(again.folder()).isEqualTo(first);
    }
  }

  @Test
  void theCacheDropsWhatWasWantedLongestAgo() throws IOException {
    ConvertedFiles cache = new ConvertedFiles(folder.resolve("cache"));
    for (int i = 0; i <= ConvertedFiles.MAX_FILES; i++) {
      Path pdf = cache.placeFor("" + i, "a");
      cache.keep(pdf, Files.writeString(folder.resolve("made"), "%PDF-\n%%EOF"));
      Files.setLastModifiedTime(pdf.getParent(), FileTime.fromMillis(i * 1000L));
      assertThat(cache.use(cache.placeFor("0", "a"))).isTrue();
    }
    assertThat(cache.use(cache.placeFor("1", "a"))).isFalse();
    assertThat(Disk.list(cache.folder())).hasSize(ConvertedFiles.MAX_FILES);
  }
}
