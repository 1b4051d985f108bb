package dev.previewnvim.preview.format.markdown.cite;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.google.common.base.Ascii;
import dev.previewnvim.preview.format.compiler.Metadata;
import dev.previewnvim.preview.source.Refusal;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The works in one bibliography, by their keys. A BibTeX entry is parsed only when it is cited. */
final class Library {
  private static final Pattern ENTRY =
      Pattern.compile("(?m)^[ \\t]*+@([A-Za-z]++)\\s*+[{(]\\s*+([^\\s,={}]*+)");
  private static final Pattern RELATED =
      Pattern.compile("(?i)\\b(?:crossref|xdata|xref)\\s*+=\\s*+[{\"]([^}\"]++)");

  /** The source text of each entry, if the bibliography is BibTeX. */
  final Map<String, String> entries = new LinkedHashMap<>();

  /** The items, if the bibliography is CSL JSON or CSL YAML. */
  final Map<String, JsonNode> items = new LinkedHashMap<>();

  /**
   * Whether this is CSL YAML, whose strings are Markdown and whose dates have more forms than
   * JSON's.
   */
  final boolean isYaml;

  private final StringBuilder abbreviations = new StringBuilder();

  /** Reads a bibliography, or throws a {@link Refusal} if it is not in the extension's format. */
  Library(String text, String extension) {
    isYaml = extension.matches("ya?ml");
    if (extension.matches("bib|bibtex|biblatex")) {
      readBibtex(text);
    } else if (isYaml || extension.equals("json")) {
      JsonNode all = isYaml ? yaml(text) : json(text);
      (all.isArray() ? all : all.has("items") ? all.path("items") : all.path("references"))
          .forEach(item -> items.putIfAbsent(item.path("id").asText(), item));
    } else {
      throw new Refusal("is not read: only BibTeX, CSL JSON and YAML are");
    }
  }

  private void readBibtex(String text) {
    List<MatchResult> starts = ENTRY.matcher(text).results().toList();
    for (int i = 0; i < starts.size(); i++) {
      String entry =
          text.substring(
              starts.get(i).start(),
              i + 1 < starts.size() ? starts.get(i + 1).start() : text.length());
      switch (Ascii.toLowerCase(starts.get(i).group(1))) {
        case "string" -> abbreviations.append(entry).append('\n');
        case "comment", "preamble" -> {}
        default -> entries.putIfAbsent(starts.get(i).group(2), entry);
      }
    }
  }

  private static JsonNode json(String text) {
    try {
      return new ObjectMapper().readTree(text);
    } catch (JsonProcessingException e) {
      throw new Refusal("is not JSON: " + e.getOriginalMessage());
    }
  }

  /**
   * Parses YAML, or throws a {@link Refusal}. An empty text is handled without the YAML parser, to
   * avoid loading that parser's classes.
   */
  static JsonNode yaml(String text) {
    if (text.isEmpty()) {
      return MissingNode.getInstance();
    }
    Metadata yaml = Metadata.of(text);
    if (yaml.fault().isPresent()) {
      throw new Refusal("is not YAML: " + yaml.fault().get().message());
    }
    return yaml.tree();
  }

  Set<String> keys() {
    return items.isEmpty() ? entries.keySet() : items.keySet();
  }

  /**
   * Returns BibTeX source with only the works of {@code keys}, the entries that those refer to, and
   * all abbreviations.
   */
  String bibtexOf(Set<String> keys) {
    Set<String> needed = new LinkedHashSet<>(keys);
    for (String key : keys) {
      RELATED
          .matcher(entries.getOrDefault(key, ""))
          .results()
          .forEach(related -> needed.add(related.group(1).strip()));
    }
    return needed.stream()
        .map(entries::get)
        .filter(Objects::nonNull)
        .collect(Collectors.joining("\n", abbreviations, "\n"));
  }

  List<JsonNode> itemsOf(Set<String> keys) {
    return keys.stream().map(items::get).filter(Objects::nonNull).toList();
  }
}
