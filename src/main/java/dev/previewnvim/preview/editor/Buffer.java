package dev.previewnvim.preview.editor;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.List;

/**
 * A loaded buffer.
 *
 * @param file made up if the buffer is no file
 * @param real the same, with links resolved
 * @param kind the name of its provider
 * @param readers for a file with no provider of its own, those whose documents may read it
 */
@JsonIgnoreProperties("real")
public record Buffer(
    int number, Path file, Path real, boolean isFile, String kind, List<String> readers) {
  /**
   * Neovim's real paths are not taken over, since they differ from Java's on a mapped drive of
   * Windows, and in their accents on macOS. Neovim has just resolved the same name, so that the
   * system has the answer at hand.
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
}
