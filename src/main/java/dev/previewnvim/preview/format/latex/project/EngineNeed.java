package dev.previewnvim.preview.format.latex.project;

import com.google.common.collect.ImmutableList;
import java.util.List;

/**
 * Something in a document that not every engine can typeset.
 *
 * @param engines those that can, the preferred first
 * @param reason completes the sentence "It is built with this engine, because"
 */
public record EngineNeed(List<String> engines, String reason) {
  public static final ImmutableList<String> XE = ImmutableList.of("xelatex");
  public static final ImmutableList<String> LUA = ImmutableList.of("lualatex");

  /** XeTeX comes first, since it is quicker and most templates were written for it. */
  public static final ImmutableList<String> UNICODE = ImmutableList.of("xelatex", "lualatex");

  /** Whether this one leaves fewer engines to choose from. */
  public boolean isStricterThan(EngineNeed other) {
    return engines.size() < other.engines.size();
  }
}
