package dev.previewnvim.preview.format.markdown.syntax.block;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNullElse;

import dev.previewnvim.preview.format.markdown.syntax.Attributes;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.node.CustomBlock;
import org.commonmark.node.Node;

/** The caption of the block above it. {@link Grouping} puts the two into a figure. */
public final class Caption extends CustomBlock {
  private static final Pattern ARGUMENT =
      Pattern.compile("([<>]?) *+(?:\\^(\\d)\\b|(\\d{1,6}+(?:\\.\\d{1,6}+){0,9}+))?((?s).*)");

  /** The word before the number, such as "Figure", or empty if the caption has no number. */
  public final String series;

  /** The number that the author gave, such as "2.1", or empty for the next number. */
  public final String number;

  /** How many levels the author moved the number down, as from "2" to "1.1". */
  public final int level;

  final boolean isAbove;
  final Map<String, String> figureAttributes = new LinkedHashMap<>();

  /** Creates the caption for a line such as {@code /// figure-caption | < 2.1 #id}. */
  Caption(String name, String argument) {
    Matcher parts = ARGUMENT.matcher(argument);
    checkState(parts.matches());
    series = name.equals("figure-caption") ? "Figure" : name.equals("table-caption") ? "Table" : "";
    isAbove = parts.group(1).equals("<");
    level = Integer.parseInt(requireNonNullElse(parts.group(2), "0"));
    number = requireNonNullElse(parts.group(3), "");
    figureAttributes.putAll(Attributes.of(HtmlSelector.attributes(parts.group(4))).allowed());
  }

  /** Returns the caption of the nearest enclosing figure that is numbered in the same series. */
  public Optional<Caption> outer() {
    for (Node up = getParent().getParent(); up != null; up = up.getParent()) {
      Optional<Caption> found = of(up).filter(caption -> caption.series.equals(series));
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  static Optional<Caption> of(Node figure) {
    return Stream.of(figure.getFirstChild(), figure.getLastChild())
        .filter(Caption.class::isInstance)
        .map(Caption.class::cast)
        .findFirst();
  }
}
