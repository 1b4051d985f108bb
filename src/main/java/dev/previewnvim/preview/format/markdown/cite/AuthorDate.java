package dev.previewnvim.preview.format.markdown.cite;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.previewnvim.preview.format.markdown.html.Headings;
import dev.previewnvim.preview.format.markdown.syntax.inline.Citation;
import dev.previewnvim.preview.web.Markup;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;

/** Formats citations by author and year, for when pandoc is missing or fails. */
final class AuthorDate {
  private final Map<String, Work> works = new HashMap<>();

  /** The year of each work by its key, with a letter added if two works would be cited alike. */
  private final Map<String, String> years = new HashMap<>();

  private AuthorDate() {}

  static Formatted format(List<Citation> citations, Set<String> keys, List<Library> libraries) {
    AuthorDate style = new AuthorDate();
    for (Library library : libraries) {
      keys.stream()
          .filter(library.keys()::contains)
          .forEach(key -> style.works.computeIfAbsent(key, none -> Work.of(key, library)));
    }
    String list = style.list();
    return new Formatted(citations.stream().map(style::citation).toList(), list);
  }

  private String list() {
    Function<Work, String> cited = work -> work.label() + " " + work.year();
    List<Map.Entry<String, Work>> sorted =
        works.entrySet().stream()
            .sorted(
                Map.Entry.comparingByValue(
                    Comparator.comparing(
                        work -> Headings.letters(work.label()) + " " + work.year() + work.title())))
            .toList();
    Multiset<String> all = HashMultiset.create(works.values().stream().map(cited).toList());
    Multiset<String> seen = HashMultiset.create();
    StringBuilder html = new StringBuilder();
    for (Map.Entry<String, Work> entry : sorted) {
      Work work = entry.getValue();
      int earlier = seen.add(cited.apply(work), 1);
      String year =
          work.year()
              + (all.count(cited.apply(work)) > 1 ? Character.toString('a' + earlier % 26) : "");
      years.put(entry.getKey(), year);
      String title =
          work.container().isEmpty()
              ? italic(work.title())
              : "“" + Markup.escape(work.title()) + "”";
      String words =
          Work.joined(
                  ". ",
                  Markup.escape(String.join("; ", work.names())),
                  year,
                  title,
                  italic(work.container()),
                  Markup.escape(work.details()))
              + ".";
      html.append(
          "<div class=\"csl-entry\" id=\"ref-"
              + Markup.escape(entry.getKey())
              + "\">"
              + words.replace("..", ".")
              + "</div>");
    }
    return html.toString();
  }

  private static String italic(String text) {
    return text.isEmpty() ? "" : "<em>" + Markup.escape(text) + "</em>";
  }

  private String citation(Citation citation) {
    StringJoiner items = new StringJoiner("; ", "(", ")");
    String author = "";
    for (Citation.Item item : citation.items) {
      author = Markup.escape(requireNonNull(works.get(item.key())).label());
      String words =
          Work.joined(
              " ",
              item.namesAuthor() && !citation.isInText() ? author : "",
              requireNonNull(years.get(item.key())));
      String link = "<a href=\"#ref-" + Markup.escape(item.key()) + "\">" + words + "</a>";
      items.add(
          Work.joined(" ", Markup.escape(item.prefix()), link) + Markup.escape(item.suffix()));
    }
    return "<span class=\"citation\">"
        + (citation.isInText() ? author + " " : "")
        + items
        + "</span>";
  }
}
