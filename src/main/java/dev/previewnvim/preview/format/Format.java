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
    try {
      Class<?> type = Class.forName(Format.class.getPackageName() + "." + converter);
      return type.asSubclass(Converter.class).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new Refusal("this host has no converter " + converter + ": run :Preview restart");
    }
  }
}
