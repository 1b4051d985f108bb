package dev.previewnvim.preview.format;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.microsoft.playwright.FrameLocator;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.DiskWrites;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.support.Browser;
import dev.previewnvim.support.Editor;
import dev.previewnvim.support.SharedEditor;
import dev.previewnvim.support.TestTools;
import java.io.File;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs each fixture in {@code resources/formats} as a user would, with no configuration. Its {@code
 * expected.properties} names the file to {@code edit}, the words that the page {@code shows}, the
 * {@code problems}, and the {@code tools} in {@code .tools} to try it with.
 */
class FormatsIT extends SharedEditor {
  private static final Path FIXTURES = TestTools.PROJECT.resolve("src/test/resources/formats");
  private static final String EXPECTED = "expected.properties";

  private static Properties expected(Path fixture) throws IOException {
    Properties expected = new Properties();
    expected.load(new StringReader(Files.readString(fixture.resolve(EXPECTED))));
    return expected;
  }

  static List<Object[]> fixtures() throws IOException {
    List<Object[]> runs = new ArrayList<>();
    for (Path fixture : Disk.list(FIXTURES)) {
      for (String tool : expected(fixture).getProperty("tools").split(" ", -1)) {
        runs.add(new Object[] {FilePaths.name(fixture), tool});
      }
    }
    return runs;
  }

  @ParameterizedTest
  @MethodSource("fixtures")
  void isShownMarkedFollowedAndCleaned(String name, String tool) throws IOException {
    Path fixture = FIXTURES.resolve(name);
    Properties expected = expected(fixture);
    for (Path file : Disk.filesBelow(fixture)) {
      DiskWrites.write(folder.resolve(fixture.relativize(file)), Disk.bytes(file));
    }
    Set<Path> own = Disk.filesBelow(folder);
    Path programs = TestTools.PROJECT.resolve(".tools").resolve(tool).resolve("bin");
    assertThat(programs).isNotEmptyDirectory();
    editor.lua("vim.env.PATH = ...", programs + File.pathSeparator + TestTools.env().get("PATH"));
    editor.edit(expected.getProperty("edit"));
    editor.lua("vim.b.preview = { trigger = 'change' }");
    editor.preview("toggle");
    assertThat(editor.diagnostics())
        .map(Editor.Diagnostic::place)
        .containsExactlyElementsOf(
            Splitter.on(' ').omitEmptyStrings().split(expected.getProperty("problems", "")));

    try (Browser browser = new Browser()) {
      FrameLocator page =
          browser.open(editor.url()).locator("iframe:visible").last().contentFrame();
      page.getByText(expected.getProperty("shows")).waitFor();
      editor.lua("vim.fn.append('$', { '', 'Typed just now' })");
      page.getByText("Typed just now").waitFor();
    }

    editor.preview("toggle");
    editor.command("Preview clean");
    editor.until("only the fixture is left", () -> Disk.filesBelow(folder).equals(own));
    for (Path file : own) {
      assertThat(file).hasSameBinaryContentAs(fixture.resolve(folder.relativize(file)));
    }
  }
}
