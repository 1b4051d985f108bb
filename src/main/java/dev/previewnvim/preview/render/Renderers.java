package dev.previewnvim.preview.render;

/** The built-in renderers. Each one's libraries are loaded by its first render. */
public final class Renderers {
  private Renderers() {}

  /** A renderer for one document, by the name of its preset. */
  public static Renderer create(String preset) {
    return new BuiltIn(
        switch (preset) {
          case "builtin_markdown" -> MarkdownFormat::new;
          case "builtin_plantuml" -> PlantUmlFormat::new;
          case "builtin_mermaid" -> () -> (text, pass) -> Format.picture(Markup.mermaid(text, 0));
          case "builtin_html" -> HtmlFormat::new;
          default -> throw new IllegalArgumentException("no built-in renderer is named " + preset);
        });
  }
}
