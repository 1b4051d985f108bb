package dev.previewnvim.preview.format.sqlite;

import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import org.sqlite.SQLiteJDBCLoader;

/** Loads SQLite's native library, which the driver has to unpack first. */
public final class Engine {
  private static boolean loaded;

  private Engine() {}

  /**
   * Loads the library once. It is unpacked into {@code cache}, because the system's temporary
   * folder may forbid running programs.
   */
  public static synchronized void load(Path cache) throws IOException {
    if (loaded) {
      return;
    }
    try (Scratch scratch = Scratch.in(cache)) {
      System.setProperty("org.sqlite.tmpdir", scratch.folder().toString());
      loaded = SQLiteJDBCLoader.initialize();
    } catch (Exception | LinkageError e) {
      throw new Refusal("SQLite's library cannot be loaded on this system: " + e.getMessage());
    }
  }
}
