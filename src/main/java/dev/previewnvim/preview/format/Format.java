package dev.previewnvim.preview.format;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.previewnvim.preview.source.Refusal;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A format, as {@code lua/preview/formats.lua} declares it. Each format is of one of four kinds,
 * and the kind decides how its documents are read, built and shown.
 */
public sealed interface Format {
  /** The name of the format's preset, or null for a custom provider. */
  @Nullable String name();

  /** The converter's class, relative to this package. */
  String converter();

  /**
   * A program that reads files and writes a file.
   *
   * @param hasParts whether a file may be a chapter, so that its main file must be searched for
   */
  record Compiler(@Nullable String name, String converter, boolean hasParts) implements Format {}

  /** A converter inside the host, which renders the buffer's text after each key. */
  record BuiltIn(String name, String converter) implements Format {}

  /** A file that {@code :edit} shows as pages, such as a PDF. */
  record Viewed(String name, String converter) implements Format {}

  /**
   * A file or buffer that holds tables, which are shown as rows with a window for SQL below them.
   */
  record Table(String name, String converter, Input input) implements Format {}

  /** Where a table format gets its data. */
  enum Input {
    /** The text of an ordinary buffer, after each key. */
    BUFFER,
    /** The file of an ordinary buffer, after each save. */
    SAVED,
    /** A file that {@code :edit} shows in place of its bytes. */
    VIEWED
  }

  /** Makes a format from the declaration that the plugin's Lua code sends. */
  @JsonCreator
  static Format of(
      @JsonProperty("kind") String kind,
      @JsonProperty("name") String name,
      @JsonProperty("converter") String converter,
      @JsonProperty("has_parts") boolean hasParts,
      @JsonProperty("input") String input) {
    return switch (kind) {
      case "compiler" -> new Compiler(name, converter, hasParts);
      case "renderer" -> new BuiltIn(name, converter);
      case "viewed" -> new Viewed(name, converter);
      case "table" -> new Table(name, converter, Input.valueOf(input.toUpperCase(Locale.ROOT)));
      default -> throw new IllegalArgumentException("no format is of the kind " + kind);
    };
  }

  default boolean isCustom() {
    return name() == null;
  }

  /**
   * Whether the source is a buffer's text. Such a text is converted so quickly that the user is
   * shown no status such as "compiling".
   */
  default boolean readsBuffer() {
    return this instanceof BuiltIn || (this instanceof Table table && table.input == Input.BUFFER);
  }

  /**
   * Whether {@code :edit} shows the file's pages or tables in the file's own buffer, in place of
   * its bytes.
   */
  default boolean isViewed() {
    return this instanceof Viewed || (this instanceof Table table && table.input == Input.VIEWED);
  }

  /** Whether each result is a file on disk, as opposed to content that only the host holds. */
  default boolean resultIsFile() {
    return this instanceof Compiler || isViewed();
  }

  /** Makes the converter of one document. That loads its libraries, so call this on a worker. */
  default Converter newConverter() {
    return instanceOf(converter(), Converter.class);
  }

  /** Makes an instance of a class that is named relative to this package. */
  static <T> T instanceOf(String name, Class<T> kind) {
    try {
      return Class.forName(Format.class.getPackageName() + "." + name)
          .asSubclass(kind)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new Refusal("this host has no converter " + name + ": run :Preview restart");
    }
  }
}
