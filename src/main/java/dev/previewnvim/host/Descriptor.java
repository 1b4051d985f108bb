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
 * A plugin's {@code rplugin/java/NAME.json}.
 *
 * @param handlers the classes with annotated methods
 * @param classpath jars and folders, relative to the descriptor
 * @param module a Guice module
 * @param manifest false for a plugin whose own Lua starts the host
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
