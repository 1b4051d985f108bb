package dev.previewnvim.preview.format.pandoc;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Splitter;
import dev.previewnvim.preview.format.Omission;
import dev.previewnvim.preview.format.render.ExportedPage;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jsoup.nodes.Element;

/** Finds the colours that an author gave to text and cells, all of which pandoc drops. */
final class WordColours {
  /** Matches a CSS declaration of a colour or a background, unless it leaves the text plain. */
  private static final Pattern PAINT =
      Pattern.compile(
          "(?i)(?:^|[;{])\\s*+(?:color|background(?:-color|-image)?)\\s*+:\\s*+(?!inherit|initial|unset|none|transparent|;|$)");

  private WordColours() {}

  /** Returns one omission for each table or passage that has colours. */
  static List<Omission> lostIn(Element page) {
    // pandas colours a table by rules that begin with the table's id.
    String rules =
        page.select("style").stream()
            .flatMap(sheet -> Splitter.on('}').splitToStream(sheet.data()))
            .filter(rule -> rule.contains("#") && PAINT.matcher(rule).find())
            .collect(Collectors.joining());
    return page.select("[style], [bgcolor], font[color], .math, table[id]").stream()
        .filter(part -> part.closest("svg") == null)
        .filter(
            part -> isColoured(part) || (part.is("table[id]") && rules.contains("#" + part.id())))
        .map(part -> requireNonNullElse(part.closest("table"), part))
        .map(
            part ->
                ExportedPage.omission(
                    part,
                    "the colours of this %s are not in the Word file"
                        .formatted(part.nameIs("table") ? "table" : "passage")))
        .distinct()
        .toList();
  }

  /**
   * Returns one omission for all of a notebook's coloured printed text, on the first such output.
   */
  static Optional<Omission> lostInPrintedText(Element page) {
    return Optional.ofNullable(page.selectFirst(".ansi[class*=ansi-]"))
        .map(
            first ->
                ExportedPage.omission(
                    first,
                    "the colours of printed output, here and below, are not in the Word file"));
  }

  private static boolean isColoured(Element part) {
    return part.is("[bgcolor], font[color]")
        || PAINT.matcher(part.attr("style")).find()
        || (part.hasClass("math") && part.text().contains("\\color{"));
  }
}
