package dev.previewnvim.preview.format.notebook;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import java.util.Iterator;
import java.util.List;

/**
 * The look that ANSI escape sequences have given to printed text. Each colour becomes the nearest
 * of the theme's colours, so that it is legible on both a light and a dark page.
 *
 * @param colour one of {@link #COLOURS}, or empty for the default
 * @param background the colour behind the text, named as {@code colour} is
 */
record TerminalStyle(String colour, String background, boolean isBold, boolean isUnderlined) {
  static final TerminalStyle PLAIN = new TerminalStyle("", "", false, false);

  /**
   * The names of the theme's colours, indexed by ANSI colour number. Such a number adds 1 for red,
   * 2 for green and 4 for blue. Black and white are both shown as grey.
   */
  private static final List<String> COLOURS =
      List.of("grey", "red", "green", "yellow", "blue", "magenta", "cyan", "grey");

  /**
   * Returns the text style that is in force after an ANSI escape sequence with the given
   * parameters, such as {@code 1;31} for bold red.
   */
  TerminalStyle after(String parameters) {
    String text = colour;
    String back = background;
    boolean bold = isBold;
    boolean underlined = isUnderlined;
    // A parameter with colons, such as 4:3 for a curly underline, is ignored.
    Iterator<Integer> codes =
        Splitter.on(';')
            .splitToStream(parameters)
            .map(code -> requireNonNullElse(Ints.tryParse("0" + code), -1))
            .iterator();
    while (codes.hasNext()) {
      int code = codes.next();
      switch (code) {
        case 0 -> {
          text = "";
          back = "";
          bold = false;
          underlined = false;
        }
        case 1, 22 -> bold = code == 1;
        case 4, 24 -> underlined = code == 4;
        default -> {
          switch (code / 10) {
            case 3, 9 -> text = colourOf(code % 10, codes);
            case 4, 10 -> back = colourOf(code % 10, codes);
            default -> {}
          }
        }
      }
    }
    return new TerminalStyle(text, back, bold, underlined);
  }

  /**
   * Returns the colour that the last digit of an ANSI colour code names. The digit 8 means that the
   * following {@code codes} give a palette index or an RGB value.
   */
  private static String colourOf(int digit, Iterator<Integer> codes) {
    if (digit != 8) {
      return digit == 9 ? "" : COLOURS.get(digit);
    }
    if (next(codes) == 2) {
      return nearest(next(codes), next(codes), next(codes));
    }
    // The palette has 16 named colours, then a cube with six steps a side, and then greys.
    int index = next(codes);
    int cube = index - 16;
    if (cube < 0) {
      return COLOURS.get(index & 7);
    }
    return cube < 216 ? nearest(cube / 36 * 51, cube / 6 % 6 * 51, cube % 6 * 51) : "grey";
  }

  private static int next(Iterator<Integer> codes) {
    return codes.hasNext() ? codes.next() : 0;
  }

  private static String nearest(int red, int green, int blue) {
    int least = Ints.min(red, green, blue);
    int range = Ints.max(red, green, blue) - least;
    int middle = least + range / 2;
    int bits = (red > middle ? 1 : 0) + (green > middle ? 2 : 0) + (blue > middle ? 4 : 0);
    return range < 40 ? "grey" : COLOURS.get(bits);
  }

  /** Returns {@code html} in an element that has the classes for this style in prose.css. */
  String around(String html) {
    String classes =
        (colour.isEmpty() ? "" : " ansi-" + colour)
            + (background.isEmpty() ? "" : " ansi-on-" + background)
            + (isBold ? " bold" : "")
            + (isUnderlined ? " underlined" : "");
    return classes.isEmpty() ? html : "<span class=\"ansi" + classes + "\">" + html + "</span>";
  }
}
