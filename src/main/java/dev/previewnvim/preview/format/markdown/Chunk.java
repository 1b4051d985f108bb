package dev.previewnvim.preview.format.markdown;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.format.markdown.html.Template;
import dev.previewnvim.preview.format.markdown.syntax.Definition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A run of Markdown lines that can be parsed alone: given the same link and footnote definitions,
 * it means the same anywhere in a document. A chunk starts at a top-level block that follows a
 * blank line and is outside any raw HTML element.
 */
final class Chunk {
  final String source;
  final int lines;
  final List<Template> blocks = new ArrayList<>(1);

  /** The bodies of the chunk's footnotes, by {@linkplain Definition#key key}. */
  final Map<String, Template> notes = new LinkedHashMap<>();

  /** The link and footnote definitions in this chunk, in order. */
  final List<Definition> defines = new ArrayList<>(0);

  /**
   * For each link or footnote label that this chunk uses, the definition that the label had when
   * the chunk was parsed.
   */
  private final Map<String, Definition> usedDefinitions = new HashMap<>();

  /** The number of characters that the URLs and titles of the used definitions add to the page. */
  long expansion;

  Chunk(String source) {
    this.source = source;
    this.lines = CharMatcher.is('\n').countIn(source);
  }

  void recordUse(Definition definition) {
    usedDefinitions.put(definition.key(), definition);
    expansion += definition.length();
  }

  boolean isValidFor(Map<String, Definition> definitions) {
    for (Definition used : usedDefinitions.values()) {
      if (!used.isSameAs(Definition.find(definitions, used.key()))) {
        return false;
      }
    }
    return true;
  }
}
