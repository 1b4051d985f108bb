package dev.previewnvim.preview.format.markdown.html;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Iterables;
import dev.previewnvim.preview.web.Markup;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A document's headings, with the ids that GitHub would give them. */
public final class Headings {
  private static final Pattern REPEAT = Pattern.compile("[-_](\\d{1,4})\\z");

  private final List<Placeholder.Anchor> all = new ArrayList<>();
  private final IdentityHashMap<Placeholder.Anchor, String> ids = new IdentityHashMap<>();
  private final Map<String, Integer> repeats = new HashMap<>();
  private final Map<String, List<Placeholder.Anchor>> byLetters = new HashMap<>();
  private boolean listed;

  /**
   * Returns the title in lower case, with a hyphen for each space and without punctuation or
   * symbols.
   */
  static String slug(String title) {
    StringBuilder slug = new StringBuilder();
    String lower = title.toLowerCase(Locale.ROOT);
    for (int i = 0; i < lower.length(); i = lower.offsetByCodePoints(i, 1)) {
      int point = lower.codePointAt(i);
      if (point == ' ' || point == '-') {
        slug.append('-');
      } else if (isPartOfWord(point)) {
        slug.appendCodePoint(point);
      }
    }
    return slug.toString();
  }

  private static boolean isPartOfWord(int point) {
    return switch (Character.getType(point)) {
      case Character.NON_SPACING_MARK,
          Character.COMBINING_SPACING_MARK,
          Character.ENCLOSING_MARK,
          Character.CONNECTOR_PUNCTUATION,
          Character.DECIMAL_DIGIT_NUMBER ->
          true;
      default -> Character.isAlphabetic(point);
    };
  }

  /** Adds a heading, and numbers its id if that is already taken. Call this in document order. */
  public void add(Placeholder.Anchor heading) {
    if (ids.containsKey(heading)) {
      return;
    }
    String id = heading.slug();
    while (repeats.putIfAbsent(id, 0) != null) {
      id = heading.slug() + "-" + repeats.merge(heading.slug(), 1, Integer::sum);
    }
    all.add(heading);
    ids.put(heading, id);
  }

  public String idOf(Placeholder.Anchor heading) {
    return ids.getOrDefault(heading, heading.slug());
  }

  /**
   * Returns the heading that {@code name}, a link's fragment or a title, refers to. Tools differ in
   * how they form ids, so if no id matches exactly, only letters and digits are compared.
   */
  public Optional<Placeholder.Anchor> find(String name) {
    for (Placeholder.Anchor heading : all) {
      if (idOf(heading).equals(name)) {
        return Optional.of(heading);
      }
    }
    if (byLetters.isEmpty()) {
      for (Placeholder.Anchor heading : all) {
        Set<String> keys = new HashSet<>();
        for (String letters : List.of(letters(heading.slug()), letters(heading.title()))) {
          // MkDocs keeps only the ASCII characters in an id, and pandoc drops what precedes the
          // first letter. Index the heading under those forms too, so that links written for either
          // tool work.
          keys.addAll(
              List.of(
                  letters,
                  CharMatcher.ascii().retainFrom(letters),
                  CharMatcher.inRange('0', '9').trimLeadingFrom(letters)));
        }
        keys.forEach(key -> byLetters.computeIfAbsent(key, none -> new ArrayList<>()).add(heading));
      }
    }
    Matcher repeat = REPEAT.matcher(name);
    return nth(letters(name), 0)
        .or(
            () ->
                repeat.find()
                    ? nth(
                        letters(name.substring(0, repeat.start())),
                        Integer.parseInt(repeat.group(1)))
                    : Optional.empty());
  }

  /**
   * Returns the id on a MkDocs site of the heading whose id here is {@code id}, if a link with
   * {@code fragment} is certainly dead on that site.
   */
  public Optional<String> pythonCorrection(String fragment, String id) {
    int meant = Iterables.indexOf(all, heading -> idOf(heading).equals(id));
    return meant < 0 ? Optional.empty() : PythonIds.correction(fragment, meant, all);
  }

  private Optional<Placeholder.Anchor> nth(String letters, int index) {
    List<Placeholder.Anchor> same = byLetters.getOrDefault(letters, List.of());
    return same.isEmpty()
        ? Optional.empty()
        : Optional.of(same.get(Math.min(index, same.size() - 1)));
  }

  /** Returns only the letters and digits of the text, in lower case and without accents. */
  public static String letters(String text) {
    StringBuilder letters = new StringBuilder();
    Normalizer.normalize(text, Normalizer.Form.NFKD)
        .toLowerCase(Locale.ROOT)
        .codePoints()
        .filter(Character::isLetterOrDigit)
        .forEach(letters::appendCodePoint);
    return letters.toString();
  }

  /**
   * Returns the table of contents. Later calls return an empty table, so that many tables cannot
   * multiply the size of the page.
   */
  public String contents(int line) {
    if (listed) {
      return "<nav class=\"toc\"" + Markup.mark(line) + "></nav>";
    }
    int top = all.stream().mapToInt(Placeholder.Anchor::level).min().orElse(1);
    StringBuilder html = new StringBuilder("<nav class=\"toc\"" + Markup.mark(line) + ">");
    for (Placeholder.Anchor heading : all) {
      html.append("<a href=\"#")
          .append(idOf(heading))
          .append("\" style=\"--depth:")
          .append(heading.level() - top)
          .append("\">")
          .append(Markup.escape(heading.title()))
          .append("</a>");
    }
    listed = true;
    return html.append("</nav>").toString();
  }
}
