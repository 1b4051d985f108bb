package dev.previewnvim.preview.document;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.editor.Invocation;
import dev.previewnvim.preview.format.Format;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What goes on, and what waits, while a main file is searched for. */
class CommandQueueTest {
  private static final Format ALONE = new Format.Compiler(null, "Custom", false);
  private static final Format WITH_PARTS = new Format.Compiler(null, "Custom", true);

  private final FakeEditor editor = new FakeEditor();

  /** Gives a command in buffer 1, and holds its search back. */
  private Runnable search(Invocation.Action action) {
    editor.command(action, 1, WITH_PARTS);
    editor.sent.clear();
    Runnable work = editor.loop.takeWork();
    return () -> {
      editor.sent.clear();
      work.run();
      editor.loop.drain();
    };
  }

  @Test
  void otherBuffersGoOn() {
    Runnable end = search(Invocation.Action.COMPILE);
    editor.command(Invocation.Action.COMPILE, 2, ALONE);
    editor.command(Invocation.Action.STOP, 2, null);
    editor.loop.finishWork();
    assertThat(editor.sent)
        .containsExactly("CompileStarted 2", "settle[2, 2]", "settle[2, 3]", "CompileCancelled 2");
    end.run();
    assertThat(editor.sent).containsExactly("CompileStarted 1", "settle[1, 1]");
  }

  @ParameterizedTest
  @CsvSource({"COMPILE, STOP", "TOGGLE, UNWATCH"})
  void aCommandCanBeTakenBackAtOnce(Invocation.Action first, Invocation.Action second) {
    Runnable end = search(first);
    editor.command(second, 1, null);
    assertThat(editor.sent).containsExactly("settle[1, 1]", "settle[1, 2]");
    end.run();
    assertThat(editor.sent).isEmpty();
  }

  @Test
  void aStopShowsAtOnceAndTheWatchStillStarts() {
    Runnable end = search(Invocation.Action.TOGGLE);
    editor.command(Invocation.Action.STOP, 1, null);
    assertThat(editor.sent).containsExactly("expect_no_compile[1]");
    end.run();
    editor.loop.finishWork();
    assertThat(editor.sent).contains("WatchStarted 1", "settle[1, 2]", "CompileCancelled 1");
  }

  @Test
  void theBuffersOwnStepsKeepTheirOrder() {
    Runnable end = search(Invocation.Action.COMPILE);
    editor.commands.inTurn(1, () -> editor.sent.add("later"));
    assertThat(editor.sent).isEmpty();
    end.run();
    assertThat(editor.sent).containsExactly("CompileStarted 1", "settle[1, 1]", "later");
  }
}
