package dev.previewnvim.preview.format;

import dev.previewnvim.preview.source.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * A format, as {@code lua/preview/formats.lua} declares it and explains its fields.
 *
 * @param name its preset's, or null for a custom provider
 */
public record Format(
    @Nullable String name,
    String converter,
    boolean readsBuffer,
    boolean writesFile,
    boolean instant,
    boolean hasParts,
    boolean viewed,
    boolean tables) {

  public boolean isCustom() {
    return name == null;
  }

  /** Makes the converter of one document. That loads its libraries, so it belongs on a worker. */
  public Converter newConverter() {
    return instanceOf(converter, Converter.class);
  }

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
