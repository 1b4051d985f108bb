package dev.previewnvim.preview.render;

/** One file that looks like the page. */
final class Export {
  private final Pass pass;
  private final String css;

  Export(Pass pass, String css) {
    this.pass = pass;
    this.css = css;
  }

  String html(Content content) {
    StringBuilder html = new StringBuilder("<!doctype html>\n<meta charset=\"utf-8\">");
    html.append("<meta name=\"generator\" content=\"preview.nvim\"><title>")
        .append(Markup.escape(String.valueOf(pass.source.file().getFileName())))
        .append("</title><style>")
        .append(Assets.text("web/theme.css"))
        .append(Assets.text("web/prose.css"))
        .append(css)
        .append("</style><main class=\"markdown-body\">");
    if (content instanceof Content.Blocks blocks) {
      blocks.blocks().forEach(block -> html.append(block.html()).append('\n'));
    }
    return html.append("</main>\n").toString();
  }
}
