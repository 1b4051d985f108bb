package dev.previewnvim.preview.web;

import java.net.URLConnection;
import java.util.Locale;
import java.util.Objects;

/** Determines media types from file names. */
public final class MediaTypes {
  public static final String UNKNOWN = "application/octet-stream";
  public static final String HTML = "text/html";
  public static final String SVG = "image/svg+xml";
  public static final String PDF = "application/pdf";

  private MediaTypes() {}

  /**
   * Returns the media type for a file name. The explicit cases are types that browsers check
   * strictly, and that the JDK's table lacks or has under an outdated name.
   */
  public static String of(String name) {
    String extension = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    return switch (extension) {
      case "html", "htm", "xhtml" -> HTML;
      case "svg" -> SVG;
      case "js", "mjs" -> "text/javascript";
      case "css" -> "text/css";
      case "wasm", "json" -> "application/" + extension;
      case "avif", "webp", "apng" -> "image/" + extension;
      case "ico" -> "image/x-icon";
      case "woff", "woff2", "ttf", "otf" -> "font/" + extension;
      case "mp4", "webm" -> "video/" + extension;
      case "ogv" -> "video/ogg";
      case "mkv" -> "video/x-matroska";
      case "m4a" -> "audio/mp4";
      default ->
          Objects.requireNonNullElse(
              URLConnection.guessContentTypeFromName("file." + extension), UNKNOWN);
    };
  }
}
