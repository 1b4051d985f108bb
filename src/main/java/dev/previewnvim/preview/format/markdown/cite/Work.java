package dev.previewnvim.preview.format.markdown.cite;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jbibtex.BibTeXEntry;
import org.jbibtex.BibTeXParser;
import org.jbibtex.BibTeXString;
import org.jbibtex.Key;
import org.jbibtex.LaTeXParser;
import org.jbibtex.LaTeXPrinter;
import org.jbibtex.ObjectResolutionException;
import org.jbibtex.ParseException;
import org.jbibtex.ReferenceValue;
import org.jbibtex.TokenMgrException;

/**
 * The facts about a work that an author-date citation needs, as plain text.
 *
 * @param families the authors' family names
 * @param names the authors' full names
 * @param container the journal or the book in which the work appeared
 */
record Work(
    List<String> families,
    List<String> names,
    String year,
    String title,
    String container,
    String details) {
  private static final Pattern YEAR = Pattern.compile("\\d{4}");
  private static final Pattern AND = Pattern.compile("\\s++and\\s++(?![^{]*+})");

  static Work of(String key, Library library) {
    JsonNode item = library.items.get(key);
    return item != null ? ofCsl(item) : ofBibtex(fields(key, library));
  }

  private static Work ofCsl(JsonNode item) {
    List<String> families = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (JsonNode person : item.has("author") ? item.path("author") : item.path("editor")) {
      families.add(
          person.isTextual()
              ? person.asText()
              : person.path("family").asText(person.path("literal").asText()));
      names.add(joined(", ", families.get(families.size() - 1), person.path("given").asText()));
    }
    Function<String, String> field = name -> item.path(name).asText();
    return new Work(
        families,
        names,
        year(item.path("issued").toString()),
        field.apply("title"),
        field.apply("container-title"),
        joined(", ", field.apply("volume"), field.apply("page"), field.apply("publisher")));
  }

  private static Work ofBibtex(Map<String, String> fields) {
    Function<String, String> field = name -> plain(fields.getOrDefault(name, ""));
    List<String> families = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (String person :
        Splitter.on(AND)
            .trimResults()
            .omitEmptyStrings()
            .split(fields.getOrDefault("author", fields.getOrDefault("editor", "")))) {
      String name = plain(person);
      boolean isWhole = person.startsWith("{") && person.indexOf('}') == person.length() - 1;
      int space = isWhole || name.contains(",") ? -1 : name.lastIndexOf(' ');
      names.add(space < 0 ? name : name.substring(space + 1) + ", " + name.substring(0, space));
      families.add(
          isWhole ? name : Splitter.on(',').splitToList(names.get(names.size() - 1)).get(0));
    }
    return new Work(
        families,
        names,
        year(field.apply("year") + field.apply("date")),
        field.apply("title"),
        joined(", ", field.apply("journal"), field.apply("journaltitle"), field.apply("booktitle")),
        joined(", ", field.apply("volume"), field.apply("pages"), field.apply("publisher")));
  }

  /** Returns the fields of a BibTeX entry. If the entry cannot be parsed, its key is its title. */
  private static Map<String, String> fields(String key, Library library) {
    Map<String, String> fields = new HashMap<>(Map.of("title", key));
    try {
      BibTeXParser lenient =
          new BibTeXParser() {
            @Override
            public void checkStringResolution(Key name, BibTeXString string) {}

            @Override
            public void checkCrossReferenceResolution(Key name, BibTeXEntry entry) {}
          };
      BibTeXEntry entry =
          lenient.parse(new StringReader(library.bibtexOf(Set.of(key)))).resolveEntry(new Key(key));
      if (entry != null) {
        entry
            .getFields()
            .forEach(
                (name, value) -> {
                  boolean isUnknown =
                      value instanceof ReferenceValue reference && reference.getString() == null;
                  fields.put(
                      Ascii.toLowerCase(name.getValue()), isUnknown ? "" : value.toUserString());
                });
      }
    } catch (ParseException | TokenMgrException | ObjectResolutionException e) {
      // The entry is malformed, so its key remains its title.
    }
    return fields;
  }

  private static String plain(String latex) {
    try {
      return CharMatcher.whitespace()
          .trimAndCollapseFrom(new LaTeXPrinter().print(new LaTeXParser().parse(latex)), ' ');
    } catch (ParseException | TokenMgrException | IllegalArgumentException e) {
      return CharMatcher.anyOf("{}").removeFrom(latex);
    }
  }

  private static String year(String date) {
    return YEAR.matcher(date).results().findFirst().map(MatchResult::group).orElse("n.d.");
  }

  static String joined(String separator, String... parts) {
    return Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(separator));
  }

  /** Returns the authors as a citation names them, or the title if there are no authors. */
  String label() {
    return switch (families.size()) {
      case 0 -> title;
      case 1, 2 -> String.join(" and ", families);
      default -> families.get(0) + " et al.";
    };
  }
}
