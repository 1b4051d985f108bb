package dev.previewnvim.preview.format.markdown.include;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds mdBook's {@code {{#include file:anchor}}} and its related helpers. */
final class BookHelpers implements IncludeSyntax {
  private static final Pattern HELPER =
      Pattern.compile(
          "(\\\\?)\\{\\{\\s*+#(include|rustdoc_include|playground|title)\\s++([^\\s:}]*+):?([^\\s}]*+)[^{}]*+}}");

  private final Path folder;
  private int escapedUntil;

  BookHelpers(Path folder) {
    this.folder = folder;
  }

  @Override
  public Optional<Inclusion> find(String line, int from) {
    Matcher helper = HELPER.matcher(line);
    if (!line.contains("{{") || !helper.find(from == 0 ? 0 : Math.max(from, escapedUntil))) {
      return Optional.empty();
    }
    escapedUntil = helper.end();
    if (!helper.group(1).isEmpty() || helper.group(2).equals("title")) {
      return IncludeSyntax.removing(
          helper.start(), helper.group(1).isEmpty() ? helper.end() : helper.start() + 1);
    }
    String fence = helper.group(2).equals("playground") ? "rust" : null;
    return Optional.of(
        new Inclusion(
            helper.start(),
            helper.end(),
            helper.group(3),
            List.of(folder),
            Selection.afterColon(helper.group(4)),
            fence,
            false));
  }
}
