package dev.previewnvim.preview.format.latex.project;

import com.google.common.collect.ImmutableList;
import java.util.List;

/**
 * A feature of a document that not every engine can typeset.
 *
 * @param engines the engines that can typeset the feature, with the preferred one first
 * @param reason completes the sentence "It is built with this engine, because"
 */
public record EngineNeed(List<String> engines, String reason) {
  public static final ImmutableList<String> XE = ImmutableList.of("xelatex");
  public static final ImmutableList<String> LUA = ImmutableList.of("lualatex");

  /**
   * The engines with Unicode fonts. XeTeX is preferred, since it is faster and most templates were
   * written for it.
   */
  public static final ImmutableList<String> UNICODE = ImmutableList.of("xelatex", "lualatex");

  /** Whether this need leaves fewer engines to choose from than {@code other}. */
  public boolean isStricterThan(EngineNeed other) {
    return engines.size() < other.engines.size();
  }
}
