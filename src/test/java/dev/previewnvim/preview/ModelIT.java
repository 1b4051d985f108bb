package dev.previewnvim.preview;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.Editor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Random commands, saves and faults over several buffers, against a model of what must be so. */
class ModelIT {
  private static final String COMPILER =
      "echo $$ >> \"$1.pids\"; text=$(cat \"$1\"); case $text in *slow*) sleep 0.1;; esac; case $text in *bad*) exit 1;; esac; echo \"$text\" > \"$2\"";

  private Path folder;

  private static final class Model {
    String text = "first";
    boolean watching;

    /** The text has been asked for since it was saved, and nothing has ended that build. */
    boolean owed;
  }

  @ParameterizedTest
  @CsvSource({"0.12, 5, 1", "0.10, 20, 2"})
  void eventsPairUpStatusIsTrueAndTheLastTextWins(
      String version, long seed, long secondSeed, @TempDir Path temporary) throws IOException {
    try (Editor editor = Editor.in(temporary).version(version).start()) {
      for (long each : List.of(seed, secondSeed)) {
        folder = Files.createDirectory(temporary.resolve("seed-" + each));
        editor.startAfresh(folder);
        play(editor, new Random(each));
      }
      editor.startAfresh(folder);
    }
  }

  private void play(Editor editor, Random random) throws IOException {
    List<Model> models = Stream.generate(Model::new).limit(4).toList();
    editor.configure("{ text = probe.script(...) }", COMPILER);
    for (int index = 0; index < models.size(); index++) {
      editor.write(index + ".txt", "first\n");
    }
    for (int step = 1; step <= 240; step++) {
      int index = random.nextInt(models.size());
      editor.edit(index + ".txt");
      act(editor, models.get(index), random, step);
      if (step % 110 == 0) {
        fault(editor, step == 110);
        models.forEach(model -> model.owed = model.watching);
      }
      if (step % 20 == 0) {
        for (int each = 0; each < models.size(); each++) {
          check(editor, each, models.get(each));
        }
      }
    }
  }

  /** Returns the names of the buffer's events. Sending all events whole would be slow. */
  private static List<String> eventsOf(Editor editor, int bufnr) {
    String names =
        """
        local bufnr = ...
        return vim.iter(probe.events):map(function(event)
          return event.bufnr == bufnr and event.name or nil
        end):totable()
        """;
    return List.of(editor.lua(String[].class, names, bufnr));
  }

  private static void act(Editor editor, Model model, Random random, int step) {
    switch (random.nextInt(10)) {
      case 0, 1 -> {
        editor.command("Preview toggle");
        model.watching = !model.watching;
        model.owed = model.watching;
      }
      case 2 -> {
        editor.command("Preview compile");
        model.owed = true;
      }
      case 3 -> {
        editor.command("Preview stop");
        model.owed = false;
      }
      case 4 -> {
        editor.command("bwipeout");
        model.watching = false;
        model.owed = false;
      }
      default -> {
        model.text = List.of("fine", "slow", "bad", "slow bad").get(random.nextInt(4)) + " " + step;
        editor.save(model.text);
        model.owed = model.watching;
      }
    }
  }

  private static void fault(Editor editor, boolean crash) {
    if (crash) {
      editor.host().destroyForcibly();
      editor.untilTold("ended unexpectedly");
    } else {
      editor.command("Preview restart");
    }
  }

  private void check(Editor editor, int index, Model model) throws IOException {
    int bufnr = editor.edit(index + ".txt");
    editor.settle();
    assertThat(editor.status()).containsEntry("watching", model.watching);
    if (model.owed) {
      assertThat(editor.status()).containsEntry("failed", model.text.contains("bad"));
      if (!model.text.contains("bad")) {
        assertThat(folder.resolve(index + ".out")).hasContent(model.text);
      }
    }
    List<String> events = eventsOf(editor, bufnr);
    String compiles =
        events.stream()
            .filter(name -> name.startsWith("Compile"))
            .map(name -> name.endsWith("Started") ? "(" : ")")
            .collect(Collectors.joining());
    assertThat(compiles).as("%s", events).matches("(\\(\\))*");
    // The status shows a toggle at once, while its event comes from the host.
    editor.until(
        "the watch's events match its status",
        () ->
            eventsOf(editor, bufnr).stream().filter(name -> name.startsWith("Watch")).count() % 2
                == (model.watching ? 1 : 0));
    Path pids = folder.resolve(index + ".txt.pids");
    if (Files.exists(pids)) {
      Files.readAllLines(pids).forEach(pid -> editor.untilGone(Long.parseLong(pid)));
    }
  }
}
