package dev.previewnvim.preview;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.MoreFiles;
import dev.previewnvim.support.Editor;
import dev.previewnvim.support.EditorSuite;
import dev.previewnvim.support.Pids;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Watches: saves, typing, the disk and viewers. */
class WatchIT extends EditorSuite {
  private static final String COPY = "cp \"$1\" \"$2\"";

  @Test
  void buildsOnEachSaveQuietlyAndOpensOnce() throws IOException {
    provide(COPY, "{ open = true }");
    int bufnr = editor.edit("a.txt", "one\n");
    editor.preview("");
    editor.save("two");
    editor.settle();
    assertThat(folder.resolve("a.out")).hasContent("two");
    assertThat(editor.lua("return require('preview').statusline()")).isEqualTo("watching");
    editor.until("probe.opened[1]");

    editor.lua("vim.api.nvim_feedkeys(vim.keycode('<Plug>(preview-toggle)'), 'x', false)");
    assertThat(editor.awaitEvent("WatchStopped", 1).data())
        .isEqualTo(Map.of("bufnr", (long) bufnr));
    editor.save("three");
    editor.preview("stop");
    assertThat(editor.lua("return require('preview').statusline()")).isEqualTo("");
    assertThat(editor.eventNames())
        .startsWith("WatchStarted", "CompileStarted", "CompileSuccess")
        .endsWith("CompileSuccess", "WatchStopped");
    assertThat(editor.opened()).containsExactly(folder.resolve("a.out").toString());
    assertThat(editor.notifications()).isEmpty();
  }

  @Test
  void inABurstTheLastTextWinsAndNoTwoCompilesMeet() throws IOException {
    provide(
        "flock -n lock sh -c 'text=$(cat \"$0\"); sleep 0.05; echo \"$text\" > \"$1\"' \"$1\" \"$2\"");
    editor.edit("a.txt", "0\n");
    editor.command("Preview");
    for (int i = 1; i <= 25; i++) {
      editor.save("text " + i);
    }
    editor.settle();
    assertThat(folder.resolve("a.out")).hasContent("text 25");
    assertThat(editor.events("CompileFailed")).isEmpty();
  }

  @Test
  void twoDocumentsTakeTurnsAtOneResult() throws IOException {
    provide("flock -n lock sleep 0.2", "{ output = 'shared.out' }");
    editor.edit("a.txt", "a\n");
    editor.command("Preview compile");
    editor.edit("b.txt", "b\n");
    editor.command("Preview compile");
    editor.until("#probe.events == 4");
    assertThat(editor.events("CompileSuccess")).hasSize(2);
  }

  @Test
  void aChangeOutsideNeovimRebuildsEvenInAFolderMadeAnew() throws IOException {
    provide("cp \"$1\" result");
    editor.edit("sub/a.txt", "one\n");
    editor.lua("vim.b.preview = { cwd = '.' }");
    editor.preview("toggle");
    editor.write("sub/a.txt", "two\n");
    editor.untilFile("result", "two\n");

    MoreFiles.deleteRecursively(folder.resolve("sub"));
    editor.untilTold("a.txt is not on disk");
    editor.write("sub/a.txt", "three\n");
    editor.untilFile("result", "three\n");
  }

  @Test
  void aBuildThatChangesItsOwnInputDoesNotLoop() throws IOException {
    provide("grep -q user \"$1\" || echo more >> \"$1\"; cp \"$1\" \"$2\"");
    editor.edit("a.txt", "one\n");
    editor.command("Preview toggle");
    editor.untilTold("an input changes during every build");
    editor.write("a.txt", "by the user\n");
    editor.untilFile("a.out", "by the user\n");
  }

  @Test
  void chaptersShareTheWatchOfTheirMainDocument() throws IOException {
    editor.write("book.txt", "book\n");
    provide("cat book.txt ch/*.txt > result", "{ main = 'book.txt', cwd = '.' }");
    Files.createDirectories(folder.resolve(".git"));
    int chapter = editor.edit("ch/one.txt", "one\n");
    editor.preview("toggle");
    int book = editor.edit("book.txt");
    editor.until("require('preview').status().watching");

    editor.command("bwipeout " + chapter);
    editor.save("BOOK");
    editor.untilFile("result", "BOOK\none\n");
    editor.settle();
    assertThat(editor.events("CompileSuccess"))
        .last()
        .extracting(Editor.Event::bufnr)
        .isEqualTo(book);
    assertThat(editor.events("WatchStarted")).hasSize(1);
  }

  @Test
  void anAmbiguousChapterIsAskedAboutOnceAndKeepsToItsDocumentsFields() throws IOException {
    editor.write("book.adoc", "= Book\n\ninclude::part.adoc[]\n");
    editor.write("flyer.adoc", "= Flyer\n\ninclude::part.adoc[]\n");
    editor.configure("{ asciidoctor = { open = false } }");
    editor.lua(
        "probe.asked = 0 vim.ui.select = function(mains, _, choose) probe.asked = probe.asked + 1 choose(mains[2]) end");
    editor.edit("part.adoc", "Text {mood}\n");
    editor.command("Preview compile");
    editor.awaitEvent("CompileSuccess", 1);
    assertThat(folder.resolve("book.html")).doesNotExist();

    editor.edit("flyer.adoc");
    editor.lua("vim.b.preview = { extra_args = { '-a', 'mood=cheerful' } }");
    editor.preview("toggle");
    editor.edit("part.adoc");
    editor.setText("Now {mood}");
    editor.preview("compile");
    assertThat(folder.resolve("flyer.html")).content().contains("Now cheerful");
    editor.preview("toggle");
    editor.preview("compile");
    assertThat(editor.lua("return probe.asked")).isEqualTo(1L);
  }

  @Test
  void newerTextGetsPastAHalfTypedEndlessLoop() throws IOException {
    provide(
        "text=$(cat); echo \"$text\" >> log; if [ \"$text\" = loop ]; then " + GATE + "fi",
        "{ stdin = true, trigger = 'change' }");
    editor.edit("a.txt", "saved\n");
    editor.preview("toggle");
    Path log = folder.resolve("log");
    editor.setText("loop");
    editor.until("the compiler loops", () -> Files.readString(log).endsWith("loop\n"));
    editor.setText("mended");
    editor.until("the newer text is built", () -> Files.readString(log).endsWith("mended\n"));
    editor.settle();
    assertThat(editor.status()).containsEntry("failed", false);
  }

  @Test
  void typingIsFollowedWithoutEventsMessagesOrWrites() throws IOException {
    provide(
        "text=$(cat); " + GATE + "[ \"$text\" != half ] && echo \"$text\" >> log",
        "{ stdin = true, trigger = 'change' }");
    editor.write("go", "");
    editor.edit("a.txt", "saved\n");
    editor.preview("toggle");

    Files.delete(folder.resolve("go"));
    editor.setText("first");
    editor.until(
        "a compiler waits",
        () ->
            editor
                .host()
                .descendants()
                .anyMatch(p -> p.info().command().orElse("").endsWith("sleep")));
    editor.setText("second");
    editor.setText("third");
    editor.write("go", "");
    editor.until(
        "the last text is built",
        () -> Files.readString(folder.resolve("log")).endsWith("third\n"));
    assertThat(Files.readString(folder.resolve("log")))
        .as("typing cancels nothing")
        .startsWith("saved\nfirst\n");

    editor.command("edit! | call setline(1, 'at once')");
    editor.until(
        "a change right after a reload is built",
        () -> Files.readString(folder.resolve("log")).endsWith("at once\n"));

    editor.setText("half");
    editor.until("require('preview').status().failed");
    assertThat(editor.eventNames())
        .containsExactly("WatchStarted", "CompileStarted", "CompileSuccess");
    assertThat(editor.notifications()).isEmpty();
    assertThat(folder.resolve("a.txt")).hasContent("saved");
  }

  @Test
  void aViewerEndsWithTheWatchUnlessItIsDetached() throws IOException {
    String viewer = "open = { 'sh', '-c', 'echo $$ > \"$0.pid\"; exec sleep 600' }";
    provide(COPY, "{ detach = true, " + viewer + " }");
    editor.edit("kept.txt", "a\n");
    editor.preview("toggle");
    long kept = editor.pidIn("kept.out.pid");
    try {
      editor.command("bwipeout");
      provide(COPY, "{ " + viewer + " }");
      editor.edit("ended.txt", "a\n");
      editor.preview("toggle");
      long ended = editor.pidIn("ended.out.pid");
      editor.preview("toggle");
      editor.untilGone(ended);
      assertThat(Pids.runs(kept)).isTrue();
    } finally {
      ProcessHandle.of(kept).ifPresent(ProcessHandle::destroy);
    }
  }

  @Test
  void theMirrorKeepsUpWithAnyEdits() throws IOException {
    editor.edit("a.md", "start\n");
    editor.preview("toggle");
    Random random = new Random(11);
    List<String> edits =
        List.of(
            "ggdG",
            "u",
            "\u0012",
            "oword\u001b",
            "ddp",
            "J",
            "yyP",
            "ggO\u001b",
            "Gdd",
            "ia\rb\u001b",
            ":silent edit!\r",
            "uu");
    for (int round = 0; round < 25; round++) {
      for (int i = random.nextInt(5); i >= 0; i--) {
        editor.lua(
            "vim.cmd('silent! normal! ' .. ...) vim.o.undolevels = vim.o.undolevels",
            edits.get(random.nextInt(edits.size())));
      }
      // A missing file is a problem on its line, which shows how many lines the host has.
      long line =
          editor.lua(
              Long.class,
              "vim.fn.append('$', { '', ... }) return vim.fn.line('$') - 1",
              "[x](missing-" + round + ".md)");
      String name = "missing-" + round + ".md";
      editor.until(
          name + " on line " + line,
          () ->
              editor.diagnostics().stream()
                  .anyMatch(d -> d.message().contains(name) && d.lnum() == line));
    }
    assertThat(editor.events("WatchStopped")).isEmpty();
  }
}
