package dev.previewnvim.host;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.Editor;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What other systems have installed, played by scripts. */
class StandInsIT {
  @TempDir Path folder;

  private static void script(Editor editor, String name, String text) throws IOException {
    TestTools.executable(editor.write(name, "#!/bin/sh\n" + text + "\n"));
  }

  @Test
  void applesStubIsNoJavaAndHomebrewsKegIsFound() throws IOException {
    try (Editor editor = Editor.in(folder).env("JAVA_HOME", null).start()) {
      script(editor, "usr/bin/java", "echo > '" + folder + "/dialog'; exit 1");
      script(
          editor, "usr/libexec/java_home", "echo 'Unable to locate a Java Runtime.' >&2; exit 1");
      editor.configure("{ options = { download = false } }");
      editor.lua(
          "require('preview.system').name = 'macos' vim.env.PATH, vim.env.HOMEBREW_PREFIX = ...",
          folder.resolve("usr/bin"),
          folder.resolve("brew"));
      editor.edit("a.md", "a\n");
      editor.preview("compile");
      assertThat(editor.notifications())
          .singleElement()
          .asString()
          .contains("Java was not found: install");

      Path keg = folder.resolve("brew/opt/openjdk/libexec/openjdk.jdk/Contents/Home");
      Files.createDirectories(keg.getParent());
      Files.createSymbolicLink(keg, Path.of(System.getProperty("java.home")));
      editor.preview("compile");
      assertThat(editor.events("CompileSuccess")).hasSize(1);
      editor.lua("vim.env.JDK_JAVA_OPTIONS = '-Dlooks.like.a.version=1.2'");
      assertThat(editor.health()).contains(keg + "/bin/java").contains("OK Java: ");
      assertThat(folder.resolve("dialog")).doesNotExist();
    }
  }

  @Test
  void theHealthCheckTriesEachTexForCheckpoints() throws IOException {
    try (Editor editor = Editor.start(folder)) {
      // This XeLaTeX loads no preloaded library, like one that is linked statically.
      script(
          editor, "bin/xelatex", "LD_PRELOAD= exec '" + TestTools.program("xelatex") + "' \"$@\"");
      for (String program : new String[] {"pdflatex", "java"}) {
        Files.createSymbolicLink(folder.resolve("bin/" + program), TestTools.program(program));
      }
      editor.lua("vim.env.PATH = ...", folder.resolve("bin"));
      assertThat(editor.health())
          .contains(
              "OK pdflatex: a watch can use reusable checkpoints",
              "WARNING xelatex: a watch uses a new TeX for each edit, since the checkpoint library"
                  + " does not work with this TeX")
          .doesNotContain("lualatex: a watch");
    }
  }

  @Test
  void miktexsLatexmkIsPassedOverWithoutPerlAndNamesItWhenAskedFor() throws IOException {
    try (Editor editor = Editor.start(folder)) {
      script(
          editor,
          "MiKTeX/bin/latexmk",
          "echo \"  MiKTeX could not find the script engine 'perl' which is required to execute"
              + " 'latexmk'.\"; exit 1");
      for (String program : new String[] {"pdflatex", "java"}) {
        Files.createSymbolicLink(
            folder.resolve("MiKTeX/bin/" + program), TestTools.program(program));
      }
      editor.lua("vim.env.PATH = ...", folder.resolve("MiKTeX/bin"));
      editor.edit("a.tex", "\\documentclass{article}\\begin{document}A\\end{document}\n");
      editor.preview("compile");
      assertThat(editor.events("CompileSuccess")).hasSize(1);
      assertThat(editor.lua("return require('preview').result().cmd[1]")).isEqualTo("pdflatex");
      assertThat(editor.health()).contains("latexmk cannot run without perl");

      editor.configure("{ latex = true }");
      editor.edit("b.tex", "\\documentclass{article}\\begin{document}B\\end{document}\n");
      editor.preview("compile");
      editor.untilTold("perl was not found: install it");
    }
  }

  @Test
  void plantUmlIsDetectedBeforeAPluginManagerLoadsThePlugin() throws IOException {
    try (Editor editor = Editor.in(folder).plugin(null).start()) {
      editor.lua("dofile(...)", TestTools.PROJECT.resolve("ftdetect/preview.lua"));
      editor.edit("a.puml", "@startuml\n");
      assertThat(editor.lua("return vim.bo.filetype")).isEqualTo("plantuml");
    }
  }
}
