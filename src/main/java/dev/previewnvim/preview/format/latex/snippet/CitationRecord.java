package dev.previewnvim.preview.format.latex.snippet;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The fields of an entry in a .bib file that every style prints, as TeX code.
 *
 * @param details the first author's family name and the year
 */
record CitationRecord(String title, String details) {
  private static final Pattern ENTRY =
      Pattern.compile("@[a-zA-Z]{1,30}+\\s{0,9}+[{(]\\s{0,80}+([^\\s,]{1,500}+)\\s{0,80}+,");
  private static final Pattern AND = Pattern.compile("\\sand\\s");

  static Optional<CitationRecord> find(TexBuild build, String key) {
    for (Path file : build.outline().files()) {
      String text =
          FilePaths.extension(file).equals("bib") ? build.job().sources().text(file).text() : "";
      for (Matcher entry = ENTRY.matcher(text); entry.find(); ) {
        if (entry.group(1).equals(key)) {
          String fields = text.substring(entry.end(), entry.find() ? entry.start() : text.length());
          String year = field(fields, "year|date");
          return Optional.of(
              new CitationRecord(
                  field(fields, "title"),
                  familyName(field(fields, "author")) + " " + Ascii.truncate(year, 4, "")));
        }
      }
    }
    return Optional.empty();
  }

  private static String familyName(String authors) {
    String first = Splitter.on(AND).split(authors).iterator().next().strip();
    return first.contains(",")
        ? first.substring(0, first.indexOf(','))
        : first.substring(CharMatcher.whitespace().lastIndexIn(first) + 1);
  }

  /** Returns the value of the first field that has one of {@code names}, or an empty string. */
  private static String field(String fields, String names) {
    Matcher name =
        Pattern.compile("(?i)(?<![\\w-])(?:" + names + ")\\s{0,80}+=\\s{0,80}+").matcher(fields);
    if (!name.find()) {
      return "";
    }
    int end = name.end();
    boolean quoted = false;
    for (int depth = 0; end < fields.length(); end++) {
      char c = fields.charAt(end);
      depth += c == '{' ? 1 : c == '}' ? -1 : 0;
      quoted ^= c == '"' && depth == 0;
      if (depth < 0 || (c == ',' && depth == 0 && !quoted)) {
        break;
      }
    }
    return CharMatcher.anyOf("{}\" \n").trimFrom(fields.substring(name.end(), end));
  }
}
