package dev.previewnvim.preview.format.notebook;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.web.MediaTypes;
import dev.previewnvim.preview.web.Urls;
import java.util.List;
import java.util.Optional;

/**
 * A picture in a cell's output or attachment, as its media type and the JSON value of its content.
 */
record StoredPicture(String type, JsonNode value) {
  private static final List<String> TYPES =
      List.of("image/png", "image/jpeg", "image/gif", "image/webp", "image/bmp", MediaTypes.SVG);

  /** Returns the picture in {@code bundle}, which maps media types to versions of one content. */
  static Optional<StoredPicture> in(JsonNode bundle) {
    return TYPES.stream()
        .filter(bundle::has)
        .findFirst()
        .map(type -> new StoredPicture(type, bundle.path(type)));
  }

  /** Returns the picture that a URL's part after {@code attachment:} names. */
  static Optional<StoredPicture> attached(JsonNode attachments, String name) {
    return in(attachments.path(Urls.decode(name)));
  }

  /** Returns the picture as a data URL. */
  String url() {
    String content = NotebookJson.text(value);
    return type.equals(MediaTypes.SVG)
        ? Urls.data(type, content.getBytes(UTF_8))
        : "data:" + type + ";base64," + CharMatcher.anyOf("\"<>&()\r\n ").removeFrom(content);
  }
}
