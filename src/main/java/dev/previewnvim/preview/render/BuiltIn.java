package dev.previewnvim.preview.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.previewnvim.preview.problem.Severity;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** What the built-in renderers share: limits, the user's stylesheet and the export. */
final class BuiltIn implements Renderer {
  private final Format format;
  private UserCss css = UserCss.NONE;

  BuiltIn(Format format) {
    this.format = format;
  }

  @Override
  public Rendering render(Source source) {
    Pass pass = new Pass(source);
    css = css.refreshed(source.css());
    pass.inputs.addAll(css.versions().keySet());
    if (!css.complaint().isEmpty()) {
      pass.report(0, Severity.WARNING, css.complaint());
    }
    Content content = null;
    try {
      Limits.checkSize(source.text());
      content = format.render(plain(source.text()), pass);
    } catch (Limits.Exceeded e) {
      pass.report(e.line, Severity.ERROR, String.valueOf(e.getMessage()));
    }
    return new Draft(content, css.text(), List.copyOf(pass.problems), Set.copyOf(pass.inputs));
  }

  /** A carriage return ends no line in a buffer, so it must end none for a parser either. */
  private static String plain(String text) {
    String body = text.startsWith("\uFEFF") ? text.substring(1) : text;
    return body.indexOf('\r') < 0 ? body : body.replace("\r\n", "\n").replace('\r', ' ');
  }

  @Override
  public byte[] export(Source source, Rendering rendering) {
    Draft draft = (Draft) rendering;
    return new Export(new Pass(source), draft.css())
        .html(Objects.requireNonNull(draft.content()))
        .getBytes(UTF_8);
  }
}
