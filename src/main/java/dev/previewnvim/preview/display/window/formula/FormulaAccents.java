package dev.previewnvim.preview.display.window.formula;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Map;

/** Writes accents, lines and strokes as combining marks. */
final class FormulaAccents {
  private static final Map<String, Character> MARKS = new HashMap<>();

  /** The combining marks that form one unbroken line if every character of a text gets them. */
  private static final String LINES = "\u0305\u0332\u0336\u0338";

  static {
    add(0x300, "grave `");
    add(0x301, "acute '");
    add(0x302, "hat widehat ^");
    add(0x303, "tilde widetilde ~");
    add(0x304, "bar =");
    add(0x305, "overline");
    add(0x306, "breve u");
    add(0x307, "dot .");
    add(0x308, "ddot \"");
    add(0x30a, "mathring r");
    add(0x30b, "H");
    add(0x30c, "check widecheck v");
    add(0x327, "c");
    add(0x330, "utilde");
    add(0x332, "underline underbar");
    add(0x336, "sout");
    add(0x338, "cancel bcancel xcancel");
    add(0x20d6, "overleftarrow");
    add(0x20d7, "vec overrightarrow");
    add(0x20db, "dddot");
    add(0x20dc, "ddddot");
    add(0x20e1, "overleftrightarrow");
    add(0x20ee, "underleftarrow");
    add(0x20ef, "underrightarrow");
  }

  private FormulaAccents() {}

  private static void add(int mark, String names) {
    for (String name : names.split(" ", -1)) {
      MARKS.put("\\".concat(name), (char) mark);
    }
  }

  static boolean isAccent(String command) {
    return MARKS.containsKey(command);
  }

  /** Counts the characters that are not combining marks. */
  static long letterCount(String text) {
    return text.codePoints().filter(c -> !isMark(c)).count();
  }

  private static boolean isMark(int c) {
    return Character.getType(c) == Character.NON_SPACING_MARK;
  }

  static Atom apply(String command, Atom base) {
    char mark = MARKS.getOrDefault(command, ' ');
    String text = base.text();
    if (letterCount(text) <= 1) {
      String marked = (text.isEmpty() ? "◌" : text) + mark;
      // The accents with short names are those of running text, which has composed letters.
      return base.withText(
          command.length() == 2 ? Normalizer.normalize(marked, Normalizer.Form.NFC) : marked);
    }
    if (LINES.indexOf(mark) >= 0 || command.equals("\\bar")) {
      char line = command.equals("\\bar") ? LINES.charAt(0) : mark;
      StringBuilder lined = new StringBuilder();
      text.codePoints()
          .forEach(c -> lined.appendCodePoint(c).append(isMark(c) ? "" : String.valueOf(line)));
      return base.withText(lined.toString());
    }
    int second = text.offsetByCodePoints(0, 1);
    if (base.isFactor() && text.substring(second).matches("[\\p{Lm}\\p{No}′]+|_.")) {
      return base.withText(text.substring(0, second) + mark + text.substring(second));
    }
    return Atom.of("(" + text + ")" + mark);
  }

  /** Strikes a relation through, as one character if Unicode has it. */
  static Atom negate(Atom relation) {
    return relation.withText(
        Normalizer.normalize(relation.text() + LINES.charAt(3), Normalizer.Form.NFC));
  }
}
