package dev.previewnvim.preview.format.markdown;

import com.google.common.base.Ascii;
import dev.previewnvim.preview.format.markdown.html.Placeholder;
import dev.previewnvim.preview.format.markdown.link.LinkTarget;
import dev.previewnvim.preview.format.markdown.syntax.inline.WikiLink;
import dev.previewnvim.preview.format.render.Drawable;
import dev.previewnvim.preview.result.snippets.Rendering;
import dev.previewnvim.preview.result.snippets.Snippet;
import dev.previewnvim.preview.web.LinkedFiles;
import dev.previewnvim.preview.web.MediaTypes;
import dev.previewnvim.preview.web.Urls;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BiFunction;

/** Makes the snippets for the pictures of one text. It allows the same files as the page does. */
final class PictureSnippets {
  private final Assembler text;
  private final BiFunction<String, Integer, Optional<String>> attached;

  PictureSnippets(Assembler text, BiFunction<String, Integer, Optional<String>> attached) {
    this.text = text;
    this.attached = attached;
  }

  /** Returns the snippet for a picture at {@code index}, or empty if it has no URL. */
  Optional<Drawable> byUrl(Placeholder.Picture picture, int index) {
    String url = attached.apply(picture.url(), index).orElse(picture.url());
    String scheme = Urls.scheme(url);
    if (Urls.isLocal(url)) {
      LinkTarget target = text.document.links.byUrl(url, true, text.file, text.pass);
      return Optional.of(file(Urls.decode(Urls.path(url)), target, picture.text()));
    } else if (scheme.equals("data")) {
      return Optional.of(Drawable.ofData(url, picture.text()));
    } else if (scheme.matches("https?") || url.startsWith("//")) {
      String why = "the picture is on the web, and is not fetched";
      return Optional.of(Drawable.failure(Snippet.Kind.ON_REQUEST, why));
    }
    return scheme.isEmpty()
        ? Optional.empty()
        : Optional.of(failure(Ascii.truncate(url, 80, "…") + " cannot be found"));
  }

  /** Returns the snippet for a wiki link, or empty unless the link embeds a picture. */
  Optional<Drawable> byName(WikiLink link) {
    if (!link.embeds || !link.isMedia() || !MediaTypes.of(link.name).startsWith("image/")) {
      return Optional.empty();
    }
    LinkTarget target = text.document.links.byName(link.name, text.file, text.pass);
    return Optional.of(file(link.name, target, link.name));
  }

  private Drawable file(String name, LinkTarget target, String description) {
    Path file = target.file();
    if (target.name() == null && !target.isMissing()) {
      return failure(name + " " + text.pass.files.reasonRefused(file));
    }
    // While the user types, the target may be two seconds old.
    String version =
        text.pass.files.nameOf(file).isEmpty() ? LinkedFiles.MISSING : LinkedFiles.version(file);
    return switch (version) {
      case LinkedFiles.MISSING -> failure(name + " does not exist");
      case LinkedFiles.FOLDER -> failure(name + " is a folder");
      default ->
          new Drawable(
              Snippet.Kind.FIGURE,
              Drawable.digest(file, version, description),
              pass -> new Rendering.PictureFile(file, description));
    };
  }

  private static Drawable failure(String message) {
    return Drawable.failure(Snippet.Kind.FIGURE, message);
  }
}
