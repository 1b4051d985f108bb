package dev.previewnvim.preview.display.window.layout;

import com.google.common.base.CaseFormat;
import java.util.List;

/**
 * The ways in which text is highlighted. Each has a highlight group, which the front defines. Where
 * styles overlap, the later one in this list wins.
 */
public enum Style implements Tag {
  CODE_BLOCK,
  CODE_MARKED,
  QUOTE,
  MUTED,
  BORDER,
  HEADING1,
  HEADING2,
  HEADING3,
  HEADING4,
  HEADING5,
  HEADING6,
  TABLE_HEAD,
  BULLET,
  STRONG,
  EMPHASIS,
  STRIKE,
  UNDERLINE,
  RED,
  GREEN,
  YELLOW,
  BLUE,
  MAGENTA,
  CYAN,
  CODE,
  MATH,
  LINK,
  BROKEN_LINK,
  MARKED;

  private final String group =
      "Preview" + CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.UPPER_CAMEL, name());

  public String group() {
    return group;
  }

  static Style heading(int level) {
    return List.of(HEADING1, HEADING2, HEADING3, HEADING4, HEADING5, HEADING6).get(level - 1);
  }
}
