package dev.previewnvim.preview.display.outside;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.source.Scratch;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.DiskWrites;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Platform;
import dev.previewnvim.preview.system.process.HostId;
import dev.previewnvim.preview.system.process.PidScope;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes a document's entry in the folder where {@code inverse.lua} looks up which Neovim is
 * editing a file. If several entries list the file, the script uses the one written last. This
 * class is not thread-safe, and its methods block.
 */
public final class EditorRegistry {
  private static final Logger LOG = LoggerFactory.getLogger(EditorRegistry.class);
  private static final AtomicLong IDS = new AtomicLong();

  private final DisplayContext context;
  private @Nullable Path entry;

  EditorRegistry(DisplayContext context) {
    this.context = context;
  }

  void write(Set<Path> inputs) {
    HostId host = HostId.CURRENT;
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("pid", host.pid()).put("scope", PidScope.current());
    json.put("server", context.neovim().server());
    json.put("root", FilePaths.real(context.root()).toString());
    Stream.concat(Stream.of(context.main()), inputs.stream())
        .map(file -> FilePaths.real(file).toString())
        .distinct()
        .forEach(json.putArray("files")::add);
    try {
      if (entry == null) {
        // Do not use Neovim's stdpath('state'): that path depends on $NVIM_APPNAME, which is not
        // set when a viewer runs the inverse search script.
        Path state = Platform.CURRENT.stateFolder(context.env()).resolve("preview.nvim");
        Path folder = Files.createDirectories(state.resolve("editors"));
        removeOrphans(folder);
        entry = folder.resolve(host.prefix() + IDS.incrementAndGet() + ".json");
      }
      // createTempFile makes the entry readable only by its owner.
      Path draft = Files.createTempFile(FilePaths.folder(entry), host.prefix(), ".tmp");
      DiskWrites.replace(entry, Files.writeString(draft, json.toString()));
    } catch (IOException e) {
      LOG.warn("inverse search will not find this Neovim", e);
    }
  }

  /** Deletes the entries of hosts that were killed before they could remove them. */
  private static void removeOrphans(Path folder) throws IOException {
    for (Path other : Disk.list(folder)) {
      if (Scratch.isOrphan(other) && FilePaths.extension(other).matches("json|tmp")) {
        Files.deleteIfExists(other);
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
