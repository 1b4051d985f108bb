package dev.previewnvim.preview;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.SharedEditor;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Watches that follow typing, and builds that do not end. */
class RebuildIT extends SharedEditor {
  private static final String ARTICLE =
      "\\documentclass{article}\n\\begin{document}\n%s\n\\end{document}\n";

  @Test
  void onlyTheDocumentsOwnUnsavedTextCounts() throws IOException {
    editor.configure("{ pdflatex = { trigger = 'change' } }");
    editor.edit("letter.tex", ARTICLE.formatted("Dear all"));
    editor.setText("Not a part of the paper");
    editor.write("part.tex", "Saved\n");
    editor.edit("paper.tex", ARTICLE.formatted("\\def\\name{part}\\input{\\name}"));
    editor.preview("compile");
    assertThat(folder.resolve("paper.aux")).as("built where it stands").exists();

    editor.command("bwipeout");
    editor.edit("part.tex");
    editor.setText("\\typeout{from the buffer}Typed");
    editor.edit("paper.tex");
    editor.preview("compile");
    assertThat(editor.lua(String.class, "return require('preview').result().stdout"))
        .as("a chapter whose name a macro builds")
        .contains("from the buffer");
  }

  @Test
  void problemsArePublishedAgainOnlyIfTheyOrTheirLinesChanged() throws IOException {
    editor.configure(
        "{ text = probe.script('cat', { stdin = true, trigger = 'change', error_parser = probe.parser }) }");
    editor.edit("a.txt", "0:0: warn\nfirst\n");
    editor.preview("toggle");
    editor.lua(
        """
        probe.published = 0
        vim.api.nvim_create_autocmd('DiagnosticChanged', {
          buffer = 0, callback = function() probe.published = probe.published + 1 end })
        """);
    for (String word : List.of("second", "third")) {
      editor.lua("vim.fn.setline(2, ...)", word);
      editor.until("require('preview').result().stdout:find(...)", word);
    }
    assertThat(editor.lua("return probe.published")).isEqualTo(0L);

    editor.setText("0:0: warn\nreplaced whole");
    editor.until("require('preview').result().stdout:find('replaced')");
    assertThat(editor.lua("local m = probe.marks()[1] return { m[2], m[3], m[4].end_col }"))
        .isEqualTo(List.of(0L, 0L, 1L));
  }

  @Test
  void aChangeOnDiskGetsPastASavedEndlessLoop() throws IOException {
    editor.configure(
        "{ text = probe.script(...) }",
        "if grep -q loop \"$1\"; then echo $$ > pid; exec sleep 600; fi; cp \"$1\" \"$2\"");
    editor.edit("a.txt", "fine\n");
    editor.preview("toggle");
    editor.save("loop");
    long looping = editor.pidIn("pid");
    editor.write("a.txt", "mended\n");
    editor.untilFile("a.out", "mended\n");
    editor.untilGone(looping);
  }

  @Test
  void cleaningLatexKeepsToTheTimeoutAndEndsOnStop() throws IOException {
    editor.write("latexmkrc", "open(my $f, '>', 'pid'); print $f \"$$\\n\"; close $f; sleep 600;");
    editor.edit("a.tex", ARTICLE.formatted("Text"));
    editor.command("Preview clean");
    long perl = editor.pidIn("pid");
    editor.command("Preview stop");
    editor.untilGone(perl);

    editor.lua("vim.b.preview = { timeout = 200 }");
    editor.command("Preview clean");
    editor.untilTold("timed out after 200 ms");
  }
}
