package dev.previewnvim.preview.render;

/** A PlantUML file. */
final class PlantUmlFormat implements Format {
  @Override
  public Content render(String text, Pass pass) {
    return Format.picture(Markup.code("", text, 0));
  }
}
