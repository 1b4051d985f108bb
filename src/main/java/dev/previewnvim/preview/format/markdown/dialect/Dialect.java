package dev.previewnvim.preview.format.markdown.dialect;

import com.google.common.collect.ImmutableSet;
import dev.previewnvim.preview.format.markdown.syntax.Feature;
import java.util.EnumSet;
import java.util.Set;

/** The tools that people write Markdown for, each with the syntax features that it supports. */
public enum Dialect {
  GITHUB(Feature.DOLLARS_IN_NAMES, Feature.DOLLAR_RATINGS),
  OBSIDIAN(
      Feature.STRICT_DOLLARS,
      Feature.WIKI,
      Feature.HARD_BREAKS,
      Feature.CALLOUTS,
      Feature.MARKS,
      Feature.INLINE_NOTES),
  MKDOCS(
      Feature.PYTHON,
      Feature.DOLLAR_RATINGS,
      Feature.CHECKED_LIST_INDENTS,
      Feature.CHECKED_LIST_BREAKS,
      Feature.CHECKED_LIST_NUMBERS,
      Feature.ATTRIBUTES,
      Feature.DEFINITION_LISTS,
      Feature.MARKS,
      Feature.SCRIPTS,
      Feature.INSERTS,
      Feature.INLINE_LANGUAGES,
      Feature.KEYS,
      Feature.PIPES_IN_CODE,
      Feature.BRACKET_MATH),
  VITEPRESS(
      Feature.STRICT_DOLLARS,
      Feature.CONTAINERS,
      Feature.CALLOUTS,
      Feature.ATTRIBUTES,
      Feature.COMPONENTS,
      Feature.MAGIC_COMMENTS),
  DOCUSAURUS(
      Feature.PADDED_DOLLARS,
      Feature.DOLLAR_RATINGS,
      Feature.CONTAINERS,
      Feature.COMPONENTS,
      Feature.MODULES,
      Feature.MAGIC_COMMENTS),
  MDBOOK(Feature.MDBOOK_MATH, Feature.HIDDEN_LINES, Feature.ATTRIBUTES, Feature.DEFINITION_LISTS),
  PANDOC(
      Feature.STRICT_DOLLARS,
      Feature.CITATIONS,
      Feature.PIPES_IN_CODE,
      Feature.PIPES_IN_FORMULAS,
      Feature.IMPLICIT_FIGURES,
      Feature.CONTAINERS,
      Feature.ATTRIBUTES,
      Feature.DEFINITION_LISTS,
      Feature.SCRIPTS,
      Feature.INLINE_NOTES,
      Feature.BRACKET_MATH);

  private final ImmutableSet<Feature> features;

  Dialect(Feature... features) {
    this.features = ImmutableSet.copyOf(features);
  }

  Set<Feature> features() {
    Set<Feature> all = EnumSet.noneOf(Feature.class);
    all.addAll(features);
    if (this != GITHUB) {
      all.add(Feature.CHECKED_ANCHORS);
    }
    return all;
  }
}
