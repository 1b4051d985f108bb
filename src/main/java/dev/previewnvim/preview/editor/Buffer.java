package dev.previewnvim.preview.editor;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A buffer that is loaded in Neovim.
 *
 * @param file the buffer's path, which is made up if the buffer has no file
 * @param real {@code file} with symbolic links resolved
 * @param kind the name of the buffer's provider
 * @param readers for a file with no provider of its own, the providers whose documents may read it
 */
@JsonIgnoreProperties("real")
public record Buffer(
    int number, Path file, Path real, boolean isFile, String kind, List<String> readers) {
  /**
   * Creates a buffer from the front's description, and resolves the real path in Java. Neovim's
   * real paths differ from Java's on a mapped Windows drive, and in the encoding of accents on
   * macOS. Resolving is quick, since Neovim has just resolved the same name and the system has
   * cached it.
   */
  @JsonCreator
  static Buffer of(
      @JsonProperty("number") int number,
      @JsonProperty("file") Path file,
      @JsonProperty("is_file") boolean isFile,
      @JsonProperty("kind") String kind,
      @JsonProperty("readers") List<String> readers) {
    return new Buffer(number, file, FilePaths.real(file), isFile, kind, readers);
  }

  public Buffer servedBy(String provider) {
    return new Buffer(number, file, real, isFile, provider, readers);
  }

  /** Compares like {@code equals}, which the JVM is slow to link while the host starts. */
  public boolean isSameAs(@Nullable Buffer other) {
    return other != null && components().equals(other.components());
  }

  private List<Object> components() {
    return Arrays.asList(number, file, real, isFile, kind, readers);
  }
}
