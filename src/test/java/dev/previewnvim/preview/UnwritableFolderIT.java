package dev.previewnvim.preview;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.Editor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the user is told when a compiler cannot write its files. */
class UnwritableFolderIT {
  private static final String PAPER = "\\documentclass{article}\\begin{document}x\\end{document}\n";

  @Test
  void theMessageNamesTheCauseAndTheFolder(@TempDir Path temporary) throws IOException {
    Path folder = temporary.toRealPath();
    for (String name : List.of("locked", "full")) {
      Files.writeString(Files.createDirectory(folder.resolve(name)).resolve("a.tex"), PAPER);
    }
    String mounts =
        "mount --bind -o ro locked locked && mount -t tmpfs -o size=16k small full"
            + " && cp locked/a.tex full && ! cp /dev/zero full/filler && exec \"$@\"";
    List<String> namespace = List.of("unshare", "-rm", "sh", "-c", mounts, "sh");
    try (Editor editor = Editor.in(folder).under(namespace).start()) {
      editor.configure("{ options = { open = false } }");
      for (String name : List.of("locked", "full")) {
        Path unwritable = folder.resolve(name);
        String cause =
            name.equals("full")
                ? "the disk of " + unwritable + " is full"
                : unwritable + " is read-only";
        editor.edit(name + "/a.tex");
        for (String command : List.of("compile", "toggle")) {
          editor.lua("probe.notifications = {}");
          editor.preview(command);
          assertThat(editor.notifications())
              .containsExactly("[preview] a.pdf could not be written: " + cause);
        }
      }
    }
  }
}
