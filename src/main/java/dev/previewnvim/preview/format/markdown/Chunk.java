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
 * Whole lines of Markdown that mean the same wherever they stand, given the same definitions: they
 * start a top-level block after a blank line, outside any raw HTML element.
 */
final class Chunk {
  final String source;
  final int lines;
  final List<Template> blocks = new ArrayList<>(1);

  /** Footnotes' bodies, by {@linkplain Definition#key key}. */
  final Map<String, Template> notes = new LinkedHashMap<>();

  /** What this text defines, in order. */
  final List<Definition> defines = new ArrayList<>(0);

  /** What the parser was told about each label that this text asked for. */
  private final Map<String, Definition> assumes = new HashMap<>();

  /** How much those answers add to the page. */
  long expansion;

  Chunk(String source) {
    this.source = source;
    this.lines = CharMatcher.is('\n').countIn(source);
  }

  void assume(Definition definition) {
    assumes.put(definition.key(), definition);
    expansion += definition.length();
  }

  boolean agreesWith(Map<String, Definition> definitions) {
    for (Definition assumed : assumes.values()) {
      if (!assumed.isSameAs(Definition.find(definitions, assumed.key()))) {
        return false;
      }
    }
    return true;
  }
}
