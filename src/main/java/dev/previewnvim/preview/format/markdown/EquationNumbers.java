package dev.previewnvim.preview.format.markdown;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Sets;
import dev.previewnvim.preview.format.markdown.equation.Equation;
import dev.previewnvim.preview.format.markdown.html.Placeholder;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.source.Severity;
import dev.previewnvim.preview.web.Markup;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The equation numbers and labels of one Markdown text, for one render. It writes each formula that
 * has a number, a label or a reference.
 */
final class EquationNumbers {
  private static final CharMatcher TEX_SIGNS = CharMatcher.anyOf("\\${}~");

  /** The first row that defines a certain label, and the id of that row's formula. */
  private record Target(Equation.Row row, String id) {}

  /** The tags of each row that has any. A counted row has its number as its tag. */
  private final IdentityHashMap<Equation.Row, List<Equation.Tag>> tags = new IdentityHashMap<>();

  private final IdentityHashMap<Equation, String> ids = new IdentityHashMap<>();
  private final Map<String, Target> targets = new HashMap<>();
  private final Set<Equation.Label> repeated = Sets.newIdentityHashSet();
  private final Predicate<String> isOtherLabel;
  private final RenderPass pass;

  /**
   * Numbers {@code formulas}, which are all those of the text, in order.
   *
   * @param prefix starts each element id, so that an embedded note's ids are its own
   * @param isOtherLabel whether a label belongs to something besides an equation, such as a figure
   */
  EquationNumbers(
      List<Placeholder.Numbered> formulas,
      String prefix,
      Predicate<String> isOtherLabel,
      RenderPass pass) {
    this.isOtherLabel = isOtherLabel;
    this.pass = pass;
    int count = 0;
    int letters = 0;
    for (Placeholder.Numbered formula : formulas) {
      for (Equation.Row row : formula.equation().rows()) {
        switch (row.count()) {
          case NONE -> tags.put(row, row.tags());
          case NUMBER, GROUP -> {
            tags.put(row, tagsFor(Integer.toString(++count)));
            letters = 0;
          }
          case LETTER -> tags.put(row, tagsFor(count + letter(letters++)));
        }
        for (Equation.Label label : row.labels()) {
          ids.putIfAbsent(formula.equation(), prefix + "equation." + (ids.size() + 1));
          String id = Objects.requireNonNull(ids.get(formula.equation()));
          if (targets.putIfAbsent(label.name(), new Target(row, id)) != null) {
            repeated.add(label);
          }
        }
      }
    }
  }

  private static List<Equation.Tag> tagsFor(String number) {
    return List.of(new Equation.Tag(List.of(new Equation.Tex(number)), true));
  }

  /** Returns "a" for 0 and "z" for 25, and goes on with "aa" and "bb". */
  private static String letter(int index) {
    return Character.toString('a' + index % 26).repeat(index / 26 + 1);
  }

  /** Returns the formula's HTML, and reports its missing and repeated labels. */
  String html(Placeholder.Numbered formula, int blockLine) {
    Equation equation = formula.equation();
    Equation.Reference reference = loneReference(equation);
    if (reference != null) {
      return link(reference, formula, blockLine);
    }
    String html = elements(pieces(formula, blockLine, true), formula, formula.at().line());
    String id = ids.get(equation);
    return id == null ? html : html.replaceFirst(" data-l=", " id=\"" + id + "\" data-l=");
  }

  /**
   * Returns the TeX that the page draws for a formula, but without links. There are several pieces
   * for several environments, and none for a bare reference that the page shows as written.
   */
  List<String> texOf(Placeholder.Numbered formula) {
    Equation.Reference reference = loneReference(formula.equation());
    boolean isText =
        reference != null && formula.isBare() && resolve(reference, formula, 0) == null;
    return isText ? List.of() : pieces(formula, 0, false);
  }

  /** Returns one element that holds the pieces of a formula. */
  static String elements(List<String> pieces, Placeholder.Numbered formula, int line) {
    String html =
        pieces.stream()
            .map(tex -> Markup.math(formula.tag(), tex, formula.equation().display(), line))
            .collect(Collectors.joining());
    return pieces.size() > 1 ? "<" + formula.tag() + ">" + html + "</" + formula.tag() + ">" : html;
  }

  private static Equation.@Nullable Reference loneReference(Equation equation) {
    return !equation.display()
            && equation.parts().size() == 1
            && equation.parts().get(0) instanceof Equation.Reference reference
        ? reference
        : null;
  }

  private List<String> pieces(Placeholder.Numbered formula, int blockLine, boolean hasLinks) {
    Equation equation = formula.equation();
    List<StringBuilder> pieces = new ArrayList<>(List.of(new StringBuilder()));
    for (Equation.Part part : equation.parts()) {
      StringBuilder tex = pieces.get(pieces.size() - 1);
      if (part instanceof Equation.Break) {
        pieces.add(new StringBuilder());
      } else if (part instanceof Equation.Tex plain) {
        tex.append(plain.text());
      } else if (part instanceof Equation.Reference reference) {
        Target target = resolve(reference, formula, blockLine);
        String text = "\\text{" + textOf(reference, true) + "}";
        tex.append(
            target == null || !hasLinks ? text : "\\href{#" + target.id() + "}{" + text + "}");
      } else if (part instanceof Equation.RowEnd end) {
        tex.append(number(equation.rows().get(end.index()), formula, blockLine));
      }
    }
    return pieces.stream().map(StringBuilder::toString).toList();
  }

  /** Returns the HTML of a reference that stands alone, which is a link in the text's own font. */
  private String link(Equation.Reference reference, Placeholder.Numbered formula, int blockLine) {
    boolean isOther =
        !reference.hasParentheses()
            && !targets.containsKey(reference.label())
            && isOtherLabel.test(reference.label());
    Target target = isOther ? null : resolve(reference, formula, blockLine);
    String text = textOf(reference, true);
    if (target == null) {
      // Prose may only mention the command, so a reference without dollar signs stays as written.
      String command = reference.hasParentheses() ? "\\eqref{" : "\\ref{";
      return formula.isBare() ? Markup.escape(command + reference.label() + "}") : text;
    }
    String content =
        TEX_SIGNS.matchesAnyOf(text)
            ? Markup.math("span", "\\text{" + text + "}", false, formula.at().line())
            : Markup.escape(text);
    return "<a href=\"#" + target.id() + "\">" + content + "</a>";
  }

  /** Returns the TeX that shows a row's number, and reports the problems of its labels and tags. */
  private String number(Equation.Row row, Placeholder.Numbered formula, int blockLine) {
    for (Equation.Label label : row.labels()) {
      if (repeated.contains(label)) {
        warn(
            "another equation already has the label " + label.name(),
            label.line(),
            formula,
            blockLine);
      }
    }
    if (row.count() == Equation.Count.GROUP) {
      return "";
    }
    StringBuilder tex = new StringBuilder();
    for (Equation.Tag tag : tagsOf(row)) {
      for (Equation.Part part : tag.content()) {
        if (part instanceof Equation.Reference reference) {
          resolve(reference, formula, blockLine);
        }
      }
      tex.append(tag.hasParentheses() ? "\\tag{" : "\\tag*{").append(textOf(tag, true)).append('}');
    }
    return tex.toString();
  }

  /** Returns the numbered row that a reference names, or reports why there is none. */
  private @Nullable Target resolve(
      Equation.Reference reference, Placeholder.Numbered formula, int blockLine) {
    Target target = targets.get(reference.label());
    if (target != null && !tagsOf(target.row()).isEmpty()) {
      return target;
    }
    String message =
        target == null
            ? "no equation has the label " + reference.label()
            : "the equation with the label " + reference.label() + " has no number";
    warn(message, reference.line(), formula, blockLine);
    return null;
  }

  private void warn(String message, int line, Placeholder.Numbered formula, int blockLine) {
    if (formula.equation().display() || line > 0) {
      pass.report(blockLine + formula.at().line() + line, Severity.WARNING, message);
    } else {
      formula.at().warn(message, blockLine, pass);
    }
  }

  private List<Equation.Tag> tagsOf(Equation.Row row) {
    return tags.getOrDefault(row, row.tags());
  }

  /**
   * Returns the text-mode TeX that a reference shows, which is "??" if it has no target.
   *
   * @param followsReferences whether to resolve references within the target's tag. They are
   *     followed only one step, since tags may refer to each other.
   */
  private String textOf(Equation.Reference reference, boolean followsReferences) {
    Target target = targets.get(reference.label());
    List<Equation.Tag> found = target == null ? List.of() : tagsOf(target.row());
    String number = found.isEmpty() ? "??" : textOf(found.get(0), followsReferences);
    return reference.hasParentheses() ? "(" + number + ")" : number;
  }

  private String textOf(Equation.Tag tag, boolean followsReferences) {
    return tag.content().stream()
        .map(
            part ->
                part instanceof Equation.Reference reference
                    ? (followsReferences ? textOf(reference, false) : "??")
                    : part instanceof Equation.Tex plain ? plain.text() : "")
        .collect(Collectors.joining());
  }
}
