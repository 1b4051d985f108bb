package dev.previewnvim.preview.display.outside;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.editor.NeovimInstance;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.process.HostId;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.support.Editor;
import dev.previewnvim.support.RecordingContext;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The command that viewers run for an inverse search, against real Neovims. */
class InverseScriptIT {
  private Path folder;
  private String version = "0.12";

  @BeforeEach
  void locate(@TempDir Path temp) throws IOException {
    folder = temp.toRealPath();
  }

  private Outcome search(String... arguments) {
    String script = TestTools.PROJECT.resolve("lua/preview/inverse.lua").toString();
    List<String> argv = new ArrayList<>();
    argv.addAll(
        List.of(TestTools.neovim(version).toString(), "--headless", "--clean", "-l", script));
    argv.addAll(List.of(arguments));
    Map<String, String> env = TestTools.env();
    env.put("XDG_STATE_HOME", folder.toString());
    return TestTools.attempt(folder, env, argv.toArray(String[]::new));
  }

  private Path source(String name) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, "one\ntwo\nthree\nfour\n");
  }

  private static String serverOf(Editor editor) {
    return editor.lua(String.class, "return vim.v.servername");
  }

  private EditorRegistry registry(Editor editor, Path main) {
    RecordingContext context = new RecordingContext(main);
    context.env.put("XDG_STATE_HOME", folder.toString());
    context.neovim = new NeovimInstance("nvim", serverOf(editor), TestTools.PROJECT);
    return new EditorRegistry(context);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.10", "0.12"})
  void aNameIsTextWhateverItHolds(String neovim) throws IOException {
    version = neovim;
    try (Editor editor = Editor.in(folder).version(neovim).start()) {
      for (String name :
          List.of(
              "a'b\"c.tex", "x | let g:ran=1.tex", "`y` $HOME %#*]].tex", "--cmd", "é  ü.tex")) {
        Path file = source(name);
        assertThat(search("--to=" + serverOf(editor), "3", name).text()).isEmpty();
        Cursor.awaitAt(editor, new Place(file, 2, 0));
      }
      assertThat(editor.lua("return vim.g.ran")).isNull();
    }
  }

  @Test
  void withoutAnAddressItFindsTheNeovimThatHasTheFile() throws IOException {
    Path shared = source("book/shared part.tex");
    Path own = source("book/own.tex");
    try (Editor first = Editor.start(folder);
        Editor second = Editor.start(folder)) {
      EditorRegistry older = registry(first, own);
      EditorRegistry newer = registry(second, source("book/other.tex"));
      older.write(Set.of(shared));
      newer.write(Set.of(shared));

      search("2", own.toString());
      Cursor.awaitAt(first, new Place(own, 1, 0));
      // Split at its space, as some viewers pass it, and with the address of a Neovim that is gone.
      search("--to=" + folder.resolve("gone"), "3", "book/shared", "part.tex");
      Cursor.awaitAt(second, new Place(shared, 2, 0));

      newer.remove();
      search("4", shared.toString());
      Cursor.awaitAt(first, new Place(shared, 3, 0));
    }
  }

  @Test
  void theEntryOfAnotherMachineIsNeitherUsedNorDeleted() throws IOException {
    Path file = source("a.tex");
    try (Editor editor = Editor.start(folder)) {
      registry(editor, file).write(Set.of());
      Path own = Disk.list(folder.resolve("preview.nvim/editors")).get(0);
      assertThat(HostId.ownerOf(own)).contains(HostId.CURRENT);
      // The process id and the address of this entry also exist on this machine.
      Path foreign = own.resolveSibling(new HostId("0".repeat(12), 1, 1).prefix() + "1.json");
      Files.writeString(
          foreign, Files.readString(own).replace("\"scope\":\"", "\"scope\":\"other"));
      Files.delete(own);
      assertThat(search("2", "a.tex").stderr()).contains("no Neovim is previewing");

      registry(editor, file).write(Set.of());
      assertThat(foreign).exists();
    }
  }

  @Test
  void aSearchThatLeadsNowhereSaysWhy() throws IOException {
    Path file = source("a.tex");
    Files.move(source("preview.nvim/editors/x"), folder.resolve("preview.nvim/editors/1-1.json"));
    Map.of(
            search("1", "a.tex"), "no Neovim is previewing " + file,
            search("1", "b.tex"), "b.tex does not exist",
            search("%l", "a.tex"), "usage:")
        .forEach(
            (outcome, message) -> {
              assertThat(outcome.code()).isOne();
              assertThat(outcome.stderr()).contains(message);
            });
  }
}
