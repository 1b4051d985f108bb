package dev.previewnvim.preview;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.EditorSuite;
import dev.previewnvim.support.Pids;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** One compile, from the command to its events. */
class CompileIT extends EditorSuite {
  @Test
  void markdownNeedsNoConfigurationAndNoCompiler() throws IOException {
    int bufnr = editor.edit("notes.md", "# Saved\n");
    editor.setText("# Not saved\n");

    assertThat(editor.lua("vim.cmd('Preview compile') return require('preview').statusline()"))
        .isEqualTo("compiling");
    editor.settle();

    Path result = folder.resolve("notes.html");
    assertThat(editor.eventNames()).containsExactly("CompileStarted", "CompileSuccess");
    assertThat(editor.events().get(1).data())
        .isEqualTo(
            Map.of("bufnr", (long) bufnr, "provider", "markdown", "output", result.toString()));
    assertThat(Files.readString(result)).contains("Not saved", "<style");
    assertThat(folder.resolve("notes.md")).hasContent("# Saved");
    assertThat(editor.opened()).isEmpty();

    editor.command("Preview clean");
    editor.untilTold("removed 1 file");
    assertThat(result).doesNotExist();
  }

  @Test
  void fieldsMakeTheCommand() throws IOException {
    Files.createDirectories(folder.resolve(".git"));
    Files.createDirectories(folder.resolve("work"));
    editor.lua(
        """
        vim.env.LATER = 'set after the start'
        vim.g.preview = { text = {
          cmd = { 'sh', '-c', 'echo "$LATER, $OWN, $*"; echo note >&2; pwd > "$1"', 'sh' },
          output = function(ctx) _G.first = ctx; return 'made.txt', 'a second value' end,
          cwd = function(ctx) return ctx.root .. '/work' end,
          args = function(ctx) return { ctx.output } end,
          extra_args = { 'a b', '$HOME' },
          env = { OWN = 7 },
        } }
        """);
    int bufnr = editor.edit("docs/a.txt", "old\n");
    editor.setText("new");
    editor.preview("compile");

    Path made = folder.resolve("work/made.txt");
    String file = folder.resolve("docs/a.txt").toString();
    assertThat(made).hasContent(folder.resolve("work").toString());
    assertThat(folder.resolve("docs/a.txt")).hasContent("new");
    assertThat(editor.lua("return first"))
        .isEqualTo(
            Map.of(
                "bufnr",
                (long) bufnr,
                "file",
                file,
                "main",
                file,
                "root",
                folder.toString(),
                "ft",
                "text"));
    assertThat(
            editor.lua(
                "local r = require('preview').result() return { r.code, r.stdout, r.stderr, r.cwd }"))
        .isEqualTo(
            List.of(
                0L,
                "set after the start, 7, " + made + " a b $HOME\n",
                "note\n",
                made.getParent().toString()));
    assertThat(editor.status())
        .containsEntry("output_file", made.toString())
        .containsEntry("provider", "text")
        .containsKey("duration_ms");
    assertThat(editor.eventNames()).containsExactly("CompileStarted", "CompileSuccess");

    editor.command("Preview output");
    assertThat(editor.lua(String.class, "return table.concat(vim.fn.getline(1, '$'), '|')"))
        .startsWith("$ sh -c 'echo")
        .endsWith("a b $HOME||note");
  }

  @Test
  void aProgramIsFoundOnThePathOfThatMoment() throws IOException {
    editor.configure("{ text = { cmd = { 'late-compiler' } } }");
    editor.edit("a.txt", "a\n");
    editor.preview("compile");
    assertThat(editor.awaitEvent("CompileFailed", 1).data()).containsEntry("code", 127L);
    assertThat(editor.notifications())
        .singleElement()
        .asString()
        .contains("late-compiler was not found");

    TestTools.executable(editor.write("bin/late-compiler", "#!/bin/sh\n"));
    editor.lua("vim.env.PATH = ... .. ':' .. vim.env.PATH", folder.resolve("bin"));
    editor.preview("compile");
    assertThat(editor.events("CompileSuccess")).hasSize(1);
  }

  @Test
  void standardInputTakesTheUnsavedText() throws IOException {
    provide("cat > \"$2\"", "{ stdin = true }");
    editor.edit("a.txt", "saved\n");
    editor.setText("typed é");
    editor.preview("compile");
    assertThat(Files.readString(folder.resolve("a.out"))).isEqualTo("typed é\n");
    assertThat(folder.resolve("a.txt")).hasContent("saved");
  }

  @Test
  void aFunctionThatThrowsIsNamed() throws IOException {
    editor.edit("a.txt", "a\n");
    for (String field :
        List.of("args", "extra_args", "cwd", "output", "main", "error_parser", "failure_summary")) {
      provide("exit 1", "{ " + field + " = function() error('boom', 0) end }");
      editor.preview("compile");
      editor.untilTold("text." + field + " failed: boom");
    }
    provide("true", "{ args = function() return 'a string' end }");
    editor.preview("compile");
    editor.untilTold("text.args(): expected a list of strings, got \"a string\"");
    editor.until("probe.all_ended()");
  }

  @Test
  void aFailureSaysOneLine() throws IOException {
    editor.edit("a.txt", "a\n");
    provide("echo why >&2; exit 3");
    editor.preview("compile");
    provide("kill -SEGV $$");
    editor.preview("compile");
    provide(
        "echo why; exit 3",
        "{ failure_summary = function(result, ctx) return ctx.ft .. ' ' .. result.stdout end }");
    editor.preview("compile");

    assertThat(editor.notifications())
        .containsExactly(
            "[preview] sh failed with exit code 3: see :Preview output",
            "[preview] sh was ended by signal 11: see :Preview output",
            "[preview] text why");
    assertThat(editor.events("CompileFailed").get(0).data())
        .containsEntry("code", 3L)
        .containsEntry("stderr", "why\n");
    assertThat(editor.events("CompileFailed"))
        .hasSize(3)
        .allSatisfy(
            event ->
                assertThat(event.status())
                    .containsEntry("failed", true)
                    .containsEntry("compiling", false));
  }

  @Test
  void aStopEndsTheWholeTreeAndIsCancelled() throws IOException {
    provide("(sleep 600 & echo $! > orphan); sleep 600 & echo $! > child; wait");
    editor.edit("a.txt", "a\n");
    editor.command("Preview compile");
    long child = editor.pidIn("child");
    editor.preview("stop");

    assertThat(editor.eventNames()).containsExactly("CompileStarted", "CompileCancelled");
    assertThat(Pids.runs(child) || Pids.runs(editor.pidIn("orphan"))).isFalse();
    assertThat(editor.notifications()).isEmpty();
  }

  @Test
  void theTimeThatNeovimTakesIsNotCountedAgainstTheTimeout() throws IOException {
    provide(
        "true", "{ timeout = 2000, error_parser = function() vim.uv.sleep(2100) return {} end }");
    editor.edit("a.txt", "a\n");
    editor.preview("compile");
    assertThat(editor.eventNames()).containsExactly("CompileStarted", "CompileSuccess");
  }

  @Test
  void aTimeoutIsAFailureThatKeepsTheOutput() throws IOException {
    provide("echo so far; sleep 600", "{ timeout = 700 }");
    editor.edit("a.txt", "a\n");
    editor.preview("compile");
    assertThat(editor.eventNames()).containsExactly("CompileStarted", "CompileFailed");
    assertThat(editor.notifications())
        .singleElement()
        .asString()
        .endsWith("timed out after 700 ms");
    assertThat(editor.lua("return require('preview').result().stdout")).isEqualTo("so far\n");
  }

  @Test
  void openShowsAnEarlierResultWithoutCompiling() throws IOException {
    provide("exit 1", "{ clean = function(ctx) return { 'rm', ctx.output } end }");
    editor.edit("a.txt", "a\n");
    editor.command("Preview open");
    editor.untilTold("no result yet");

    Path result = editor.write("a.out", "from yesterday");
    editor.command("Preview open");
    editor.until("probe.opened[1] == ...", result);
    editor.command("Preview clean");
    editor.untilTold("cleaned");
    assertThat(result).doesNotExist();
    assertThat(editor.events()).isEmpty();
  }

  @Test
  void buffersThatAreNoFilesServeOnlyBuiltInRenderers() throws IOException {
    provide("true");
    editor.command("enew | set filetype=text");
    editor.preview("compile");
    assertThat(editor.notifications()).singleElement().asString().contains("needs a file");

    editor.command("enew | set buftype=nofile filetype=markdown");
    editor.setText("# Scratch");
    editor.preview("compile");
    assertThat(Files.readString(Path.of((String) editor.status().get("output_file"))))
        .contains("Scratch");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aPathThatIsNotUtf8IsRefusedByName() {
    provide("true");
    editor.lua("vim.cmd.edit('caf\\233.txt') vim.cmd('silent write | Preview compile')");
    assertThat(editor.notifications()).singleElement().asString().contains("not UTF-8");
    editor.lua("os.remove('caf\\233.txt')");
  }
}
