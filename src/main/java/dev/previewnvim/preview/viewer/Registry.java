package dev.previewnvim.preview.viewer;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.primitives.Longs;
import dev.previewnvim.preview.display.Stage;
import dev.previewnvim.preview.process.Programs;
import dev.previewnvim.preview.text.FilePaths;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A document's entry in the folder where {@code inverse.lua} looks up which Neovim has a file. Of
 * several entries, it takes the one written last. Not thread-safe, and its methods block.
 */
final class Registry {
  private static final Logger LOG = LoggerFactory.getLogger(Registry.class);
  private static final AtomicLong IDS = new AtomicLong();

  private final Stage stage;
  private @Nullable Path entry;

  Registry(Stage stage) {
    this.stage = stage;
  }

  /** Not {@code stdpath('state')}: that depends on $NVIM_APPNAME, which a viewer does not have. */
  private static Path folder(Map<String, String> env) {
    String state = env.getOrDefault("XDG_STATE_HOME", "");
    if (state.isEmpty() && Programs.WINDOWS) {
      state = env.getOrDefault("LOCALAPPDATA", "");
    }
    String home = env.getOrDefault("HOME", System.getProperty("user.home"));
    Path base = state.isEmpty() ? Path.of(home, ".local", "state") : Path.of(state);
    return base.resolve("preview.nvim").resolve("editors");
  }

  void write(Set<Path> inputs) {
    long host = ProcessHandle.current().pid();
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("pid", host).put("server", stage.neovim().server());
    json.put("root", FilePaths.real(stage.root()).toString());
    Stream.concat(Stream.of(stage.main()), inputs.stream())
        .map(file -> FilePaths.real(file).toString())
        .distinct()
        .forEach(json.putArray("files")::add);
    try {
      if (entry == null) {
        Path folder = Files.createDirectories(folder(stage.env()));
        removeOrphans(folder);
        entry = folder.resolve(host + "-" + IDS.incrementAndGet() + ".json");
      }
      // A temporary file is readable by its owner alone.
      Path draft = Files.createTempFile(FilePaths.folder(entry), host + "-", ".tmp");
      Files.move(Files.writeString(draft, json.toString()), entry, ATOMIC_MOVE);
    } catch (IOException e) {
      LOG.warn("inverse search will not find this Neovim", e);
    }
  }

  /** A host that was killed could not remove its entries. */
  private static void removeOrphans(Path folder) throws IOException {
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, "*-*.{json,tmp}")) {
      for (Path other : entries) {
        String name = FilePaths.name(other);
        Long host = Longs.tryParse(name.substring(0, name.indexOf('-')));
        if (host != null && ProcessHandle.of(host).isEmpty()) {
          Files.deleteIfExists(other);
        }
      }
    }
  }

  void remove() {
    try {
      if (entry != null) {
        Files.deleteIfExists(entry);
      }
    } catch (IOException e) {
      LOG.debug("could not remove {}", entry, e);
    }
  }
}
