package dev.previewnvim.preview.files;

import java.nio.file.Path;
import java.util.regex.Pattern;

/**
 * A program that writes output files, and the pattern by which its files can be recognised.
 *
 * @param mark the pattern, which is searched for in a file's bytes or, for a PDF, in the two lines
 *     {@code Producer: ...} and {@code Creator: ...} of its metadata
 */
public record Producer(String name, Pattern mark) {
  /** The host itself, which writes the pages of the built-in renderers. */
  public static final Producer HOST = ofGenerator("preview.nvim");

  public Producer(String name, String mark) {
    this(name, Pattern.compile(mark, Pattern.CASE_INSENSITIVE));
  }

  /** Returns a producer that names itself in the {@code generator} tag of its HTML. */
  public static Producer ofGenerator(String name) {
    return new Producer(name, "name=\"generator\" content=\"" + Pattern.quote(name));
  }

  /** Whether the file's content shows that this program made it. */
  public boolean hasMarked(Path file) {
    return mark.matcher(FileMarks.evidence(file)).find();
  }
}
