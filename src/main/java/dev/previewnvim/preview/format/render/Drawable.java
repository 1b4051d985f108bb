package dev.previewnvim.preview.format.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.common.io.ByteSource;
import dev.previewnvim.preview.result.snippets.Rendering;
import dev.previewnvim.preview.result.snippets.Snippet;
import dev.previewnvim.preview.web.MediaTypes;
import dev.previewnvim.preview.web.Urls;

/**
 * What a renderer knows of a snippet besides its place.
 *
 * @param context a digest of all that the picture depends on
 */
public record Drawable(Snippet.Kind kind, String context, Painter painter) {
  /**
   * Makes a snippet's rendering. It runs while later searches do, so it must not use the renderer's
   * caches.
   */
  public interface Painter {
    /** Is called on all painters of a batch before any paints, so that they can share a program. */
    default void announce() {}

    Rendering paint(RenderPass pass);
  }

  /** A drawable between two character indexes into a text. */
  public record Placed(int start, int end, Drawable drawable) {}

  public Placed at(int start, int end) {
    return new Placed(start, end, this);
  }

  /** Returns a short digest of {@code parts}. */
  public static String digest(Object... parts) {
    Hasher hasher = Hashing.murmur3_128().newHasher();
    for (Object part : parts) {
      hasher.putString(part.toString(), UTF_8).putByte((byte) 0);
    }
    return hasher.hash().toString();
  }

  public static Drawable failure(Snippet.Kind kind, String message) {
    return new Drawable(kind, digest(message), pass -> new Rendering.Failure(message));
  }

  /**
   * Returns the picture in a data URL.
   *
   * @param text what stands for the picture where none can be shown
   */
  public static Drawable ofData(String url, String text) {
    return new Drawable(Snippet.Kind.FIGURE, digest(url, text), pass -> decode(url, text));
  }

  private static Rendering decode(String url, String text) {
    int comma = url.indexOf(',');
    if (comma < 0) {
      return new Rendering.Failure("the picture's data URL has no comma before its data");
    }
    try {
      boolean isSvg = Ascii.toLowerCase(url.substring(0, comma)).contains(MediaTypes.SVG);
      ByteSource content = ByteSource.wrap(Urls.contentOf(url));
      return new Rendering.Image(content, isSvg, Rendering.Ground.PAPER, null, text);
    } catch (IllegalArgumentException e) {
      return new Rendering.Failure("the picture's data is damaged: " + e.getMessage());
    }
  }

  /** Returns this drawable as one that is shown only when the user asks for it. */
  public Drawable onRequest() {
    return new Drawable(Snippet.Kind.ON_REQUEST, context, painter);
  }
}
