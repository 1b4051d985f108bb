package dev.previewnvim.preview.editor.view;

/** Why a part of a page is highlighted. Where several overlap, a later kind lies on top. */
public enum HighlightKind {
  /** A link. Pictures mark links only while they are labelled, since a PDF has its own style. */
  LINK,
  /** Any hit of the search. */
  HIT,
  /** The line that a link has just led to. */
  TARGET,
  /** The current hit of the search, or the line of the source's cursor. */
  CURRENT,
  SELECTION,
  /** The letters that the user types to choose a link. */
  LABEL
}
