package dev.previewnvim.preview.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.previewnvim.preview.problem.Severity;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the built-in renderers share: limits, the user's stylesheet and the export. */
final class BuiltIn implements Renderer {
  private final Supplier<Format> formats;
  private @Nullable Format format;

  /** The project and the folder for which the format has remembered things. */
  private List<Path> place = List.of();

  private UserCss css = UserCss.NONE;

  BuiltIn(Supplier<Format> formats) {
    this.formats = formats;
  }

  @Override
  public Rendering render(Source source) {
    Pass pass = new Pass(source, false);
    css = css.refreshed(source.css());
    pass.inputs.addAll(css.versions().keySet());
    if (!css.complaint().isEmpty()) {
      pass.report(0, Severity.WARNING, css.complaint());
    }
    Content content = null;
    try {
      Limits.checkSize(source.text());
      content = run(pass);
    } catch (Limits.Exceeded e) {
      pass.report(e.line, Severity.ERROR, String.valueOf(e.getMessage()));
    }
    return new Draft(content, css.text(), List.copyOf(pass.problems), Set.copyOf(pass.inputs));
  }

  private Content run(Pass pass) {
    List<Path> now = List.of(pass.bounds.root(), pass.folder);
    if (format == null || !now.equals(place)) {
      format = formats.get();
      place = now;
    }
    return format.render(plain(pass.source.text()), pass);
  }

  /**
   * A carriage return ends no line in a buffer, so it must end none for a parser either, unless the
   * buffer is one line because the file has no other line ending.
   */
  private static String plain(String text) {
    String body = text.startsWith("\uFEFF") ? text.substring(1) : text;
    if (body.indexOf('\r') < 0) {
      return body;
    }
    boolean oneLine = body.indexOf('\n') == body.length() - 1;
    return body.replace("\r\n", "\n").replace('\r', oneLine ? '\n' : ' ');
  }

  @Override
  public byte[] export(Source source, Rendering rendering) {
    Content content = run(new Pass(source, true));
    String html =
        content instanceof Content.Blocks blocks
            ? Export.html(blocks, source, ((Draft) rendering).css())
            : ((Content.Html) content).html();
    return html.getBytes(UTF_8);
  }
}
