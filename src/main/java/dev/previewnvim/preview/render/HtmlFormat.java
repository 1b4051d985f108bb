package dev.previewnvim.preview.render;

import java.util.List;

/** An HTML or SVG file. */
final class HtmlFormat implements Format {
  @Override
  public Content render(String text, Pass pass) {
    return new Content.Html(text, List.of());
  }
}
