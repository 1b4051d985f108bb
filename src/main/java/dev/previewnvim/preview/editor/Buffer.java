package dev.previewnvim.preview.editor;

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
public record Buffer(
    int number, Path file, Path real, boolean isFile, String kind, List<String> readers) {
  public Buffer servedBy(String provider) {
    return new Buffer(number, file, real, isFile, provider, readers);
  }
}
