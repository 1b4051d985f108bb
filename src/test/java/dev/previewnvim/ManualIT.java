package dev.previewnvim;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.Editor;
import dev.previewnvim.support.Plugins;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The docs match the code, and their examples run. */
class ManualIT {
  private static Editor editor;
  private static String manual;

  @TempDir static Path plugin;

  private static String read(String name) throws IOException {
    return Files.readString(TestTools.PROJECT.resolve(name));
  }

  private static List<String> all(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }

  private static String fence(String language, String text) {
    return all("(?s)```" + language + "\\n(.*?)```", text).get(0);
  }

  @BeforeAll
  static void start() throws IOException {
    manual = read("doc/preview.txt");
    editor = Editor.in(plugin).args("--cmd", "set rtp+=" + plugin).start();
    String guide = read("doc/plugins.md");
    editor.write("rplugin/java/hello.json", fence("json", guide));
    Path source = editor.write("Hello.java", fence("java", guide));
    Plugins.compile(source, plugin.resolve("build"));
  }

  @AfterAll
  static void quit() throws IOException {
    editor.close();
  }

  @BeforeEach
  void startAfresh() throws IOException {
    editor.startAfresh(plugin);
  }

  @Test
  void isProperHelpWhoseLinksLeadSomewhere() throws IOException {
    editor.write("doc/preview.txt", manual);
    editor.command("helptags doc");
    List<String> tags =
        List.of(
            editor.lua(
                String[].class,
                "return vim.list_extend(vim.fn.readfile('doc/tags'), vim.fn.readfile(vim.env.VIMRUNTIME .. '/doc/tags'))"));
    Set<String> names =
        tags.stream()
            .map(line -> line.substring(0, line.indexOf('\t')))
            .collect(Collectors.toSet());
    assertThat(all("(?<=[\\s(])\\|([^\\s|]+)\\|", manual)).isNotEmpty().isSubsetOf(names);
    assertThat(manual.lines().map(line -> line.replaceAll("[`|*]", "")))
        .allMatch(line -> line.length() <= 78);
  }

  @Test
  void namesEveryFieldOptionPresetSubcommandAndFunction() {
    String keys = "return vim.tbl_keys(%s)";
    for (String table :
        List.of(
            "require('preview.validate').provider",
            "require('preview.validate').options",
            "require('preview.presets')")) {
      for (String name : editor.lua(String[].class, keys.formatted(table))) {
        assertThat(manual).contains("`" + name + "`");
      }
    }
    for (String name :
        editor.lua(String[].class, "return vim.fn.getcompletion('Preview ', 'cmdline')")) {
      assertThat(manual).contains("    `" + name + "`");
      // An export needs a file name, and a page its number.
      if (!List.of("export", "page").contains(name)) {
        assertThat(editor.lua("return vim.fn.maparg('<Plug>(preview-' .. ... .. ')', 'n')", name))
            .asString()
            .contains(name);
      }
    }
    for (String name : editor.lua(String[].class, keys.formatted("require('preview')"))) {
      assertThat(manual).contains(name + "(");
    }
  }

  @Test
  void everyLuaExampleRunsWithoutAFault() throws IOException {
    List<String> examples = new ArrayList<>(all("(?s)>lua\\n(.*?)\\n<", manual));
    examples.addAll(all("(?s)```lua\\n(.*?)```", read("README.md")));
    // These would fetch from the network; InstallIT installs from a local repository.
    assertThat(examples.removeIf(example -> example.contains("/preview.nvim'"))).isTrue();
    editor.edit("a.tex", "\\documentclass{article}\n");
    for (String example : examples) {
      editor.lua(
          example.strip().matches("(?s)\\w+ = .*") ? "vim.g.preview = {" + example + "}" : example);
      assertThat(editor.lua("return require('preview.provider').of(0, error) ~= nil"))
          .as(example)
          .isEqualTo(true);
      assertThat(editor.notifications()).as(example).isEmpty();
    }
  }

  @Test
  void theCustomProviderAndThePluginOfTheDocsWork() throws IOException {
    editor.lua(all("(?s)\\*preview-custom\\*.*?>lua\\n(.*?)\\n<", manual).get(0));
    editor.edit("a.dot", "digraph {\n  a -> ;\n}\n");
    editor.preview("toggle");
    assertThat(editor.diagnostics()).extracting(Editor.Diagnostic::lnum).containsExactly(1);
    editor.setText("digraph { typed }");
    editor.until(
        "the picture follows",
        () ->
            Files.exists(plugin.resolve("a.dot.svg"))
                && Files.readString(plugin.resolve("a.dot.svg")).contains("typed"));

    editor.command("enew");
    editor.command("Hello you");
    editor.until("vim.fn.getline(1) == 'Hello, you'");
  }
}
