package dev.previewnvim.preview;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.EditorSuite;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

/** Commands that run for a whole watch, and rebuild by themselves. */
class ReloadIT extends EditorSuite {
  @Test
  void aReloadCommandRunsForTheWholeWatchAndItsDeathIsTold() throws IOException {
    editor.write(
        "loop.sh",
        """
        echo $$ >> pid
        while :; do
          text=$(cat a.txt)
          case $text in
            "$last" | '') ;;
            *bad*) echo "$text" ;;
            die) exit 4 ;;
            *) echo "$text" > a.out ;;
          esac
          last=$text
          sleep 0.02
        done
        """);
    provide("exit 9", "{ reload = { 'sh', 'loop.sh' }, error_parser = probe.parser }");
    editor.edit("a.txt", "one\n");
    editor.preview("toggle");
    editor.save("0:0: bad");
    editor.awaitEvent("CompileFailed", 1);
    assertThat(editor.diagnostics()).hasSize(1);
    editor.save("two");
    editor.awaitEvent("CompileSuccess", 2);
    assertThat(editor.diagnostics()).isEmpty();

    editor.command("Preview stop | Preview clean");
    editor.untilTold("no `clean` command");
    editor.save("die");
    editor.awaitEvent("WatchStopped", 1);
    assertThat(editor.notifications()).last().asString().contains("exited with code 4");
    assertThat(Files.readAllLines(folder.resolve("pid"))).hasSize(1);
    editor.until("probe.all_ended()");
  }

  @Test
  void aReloadCommandOutlivesTheBufferThatStartedIt() throws IOException {
    provide(
        "exit 9",
        "{ main = 'a.txt', error_parser = probe.parser, reload = { 'sh', '-c', 'echo $$ >> pid; cp a.txt a.out; exec sleep 600' }, output = 'a.out' }");
    int first = editor.edit("a.txt", "one\n");
    editor.preview("toggle");
    int second = editor.edit("b.txt", "two\n");
    editor.command("Preview open");
    editor.settle();
    editor.command("bwipeout " + first);
    assertThat(editor.awaitEvent("CompileSuccess", 2).data().get("bufnr"))
        .hasToString(String.valueOf(second));
    assertThat(editor.events("WatchStopped")).isEmpty();
  }

  @Test
  void aReloadCommandsComplaintIsAFailureWithoutAParserAndAHungCleanTimesOut() throws IOException {
    provide("true", "{ reload = { 'sh', '-c', 'echo error: no; exec sleep 600' } }");
    editor.edit("a.txt", "a\n");
    editor.preview("toggle");
    assertThat(editor.awaitEvent("CompileFailed", 1).data()).containsEntry("stderr", "error: no\n");

    editor.preview("toggle");
    provide("true", "{ timeout = 300, clean = { 'sleep', '600' } }");
    editor.command("Preview clean");
    editor.untilTold("timed out after 300 ms");
  }

  @Test
  void noOtherDocumentWritesItsResultUntilTheWatchEnds() throws IOException {
    provide(
        "cp \"$1\" \"$2\"",
        "{ output = 'shared.out', reload = { 'sh', '-c', 'cp a.txt shared.out; exec sleep 600' } }");
    int watched = editor.edit("a.txt", "a\n");
    editor.preview("toggle");
    editor.edit("b.txt", "b\n");
    editor.preview("compile");
    editor.untilTold("the watch of a.txt writes shared.out");
    assertThat(folder.resolve("shared.out")).hasContent("a");

    editor.lua("require('preview').toggle(...) require('preview').compile()", watched);
    editor.untilFile("shared.out", "b\n");
  }
}
