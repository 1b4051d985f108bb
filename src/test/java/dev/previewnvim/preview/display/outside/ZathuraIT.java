package dev.previewnvim.preview.display.outside;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.source.Place;
import dev.previewnvim.support.Desktop;
import dev.previewnvim.support.Editor;
import dev.previewnvim.support.EditorSetup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real zathura beside a real Neovim, with nothing set but the viewer's name. */
class ZathuraIT {
  @Test
  void searchesBothWaysReloadsComesBackAndEnds(@TempDir Path home) throws IOException {
    Path folder = Files.createDirectory(home.resolve("it's | here"));
    Path main = Sample.writeThesis(folder);
    Sample thesis = new Sample(main, folder.resolve("main.pdf"), Set.of());
    Files.writeString(
        Files.createDirectory(home.resolve("zathura")).resolve("zathurarc"),
        "set window-title-page true\nset guioptions none\n");

    try (Desktop desktop = new Desktop(home)) {
      EditorSetup setup = Editor.in(folder);
      desktop.variables.forEach(setup::env);
      try (Editor editor = setup.start()) {
        editor.configure("{ latex = { open = 'zathura' } }");
        editor.edit("main.tex");
        editor.preview("toggle");
        String window = desktop.awaitWindow("zathura", "1/6");

        Cursor.moveTo(editor, thesis.placeOf("chapters/ocean.tex", "Quartz"));
        editor.preview("sync");
        desktop.awaitWindow("zathura", "5/6");

        // Zathura has put the line at the middle of its window, which is 800 by 600.
        editor.edit("main.tex");
        desktop.pointAt(window, 320, 300);
        desktop.xdotool("keydown", "ctrl", "click", "1", "keyup", "ctrl");
        Place line = thesis.placeOf("chapters/ocean.tex", "Quartz");
        Cursor.awaitAt(editor, line);

        editor.command("call append('$', '\\newpage More') | silent write");
        assertThat(desktop.awaitWindow("zathura", "/7")).isEqualTo(window);

        desktop.quit("zathura");
        editor.preview("open");
        desktop.awaitWindow("zathura", "/7");

        editor.preview("toggle");
        desktop.awaitNoWindow("zathura");
        assertThat(editor.notifications()).noneMatch(message -> message.contains("zathura"));
      }
    }
  }
}
