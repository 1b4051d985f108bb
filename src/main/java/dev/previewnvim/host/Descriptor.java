package dev.previewnvim.host;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import dev.previewnvim.nvim.Binder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The content of a plugin's descriptor file, {@code rplugin/java/NAME.json}.
 *
 * @param handlers the names of the classes with annotated methods
 * @param classpath jars and folders, relative to the descriptor
 * @param module the class name of a Guice module
 * @param manifest false to leave the plugin out of Neovim's remote plugin manifest, because its own
 *     Lua starts the host
 */
record Descriptor(
    List<String> handlers,
    @Nullable List<String> classpath,
    @Nullable String module,
    @Nullable Boolean manifest) {

  static Descriptor read(Path file) throws IOException {
    Descriptor descriptor;
    try {
      descriptor =
          Binder.mapper()
              .readerFor(Descriptor.class)
              .with(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
              .readValue(Files.readAllBytes(file));
    } catch (JsonProcessingException e) {
      throw new IOException("the descriptor is malformed: " + e.getOriginalMessage());
    }
    if (descriptor == null || descriptor.handlers == null) {
      throw new IOException("the descriptor names no \"handlers\"");
    }
    return descriptor;
  }
}
