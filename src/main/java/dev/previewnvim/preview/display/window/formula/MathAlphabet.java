package dev.previewnvim.preview.display.window.formula;

import org.jspecify.annotations.Nullable;

/** Unicode's mathematical alphabets. Upright, italic and sans-serif letters all stay plain. */
public enum MathAlphabet {
  PLAIN(0, 0, 0, "", ""),
  BOLD(0x1d400, 0x1d7ce, 0x1d6a8, "", ""),
  BOLD_ITALIC(0x1d468, 0x1d7ce, 0x1d71c, "", ""),
  SCRIPT(0x1d49c, 0, 0, "BEFHILMRego", "ℬℰℱℋℐℒℳℛℯℊℴ"),
  FRAKTUR(0x1d504, 0, 0, "CHIRZ", "ℭℌℑℜℨ"),
  DOUBLE_STRUCK(0x1d538, 0x1d7d8, 0, "CHNPQRZ", "ℂℍℕℙℚℝℤ");

  private final int latin;
  private final int digits;
  private final int greek;

  /** The letters that Unicode has outside the alphabet's own block. */
  private final String exceptions;

  private final String replacements;

  MathAlphabet(int latin, int digits, int greek, String exceptions, String replacements) {
    this.latin = latin;
    this.digits = digits;
    this.greek = greek;
    this.exceptions = exceptions;
    this.replacements = replacements;
  }

  /**
   * Returns the alphabet of a TeX font command that takes an argument, such as \mathbb, or null for
   * any other command.
   */
  static @Nullable MathAlphabet ofCommand(String command) {
    return switch (command) {
      case "\\mathrm", "\\mathit", "\\mathsf", "\\mathtt", "\\mathnormal", "\\mathsfit" -> PLAIN;
      case "\\mathbf", "\\bold" -> BOLD;
      case "\\boldsymbol", "\\bm", "\\pmb" -> BOLD_ITALIC;
      case "\\mathcal", "\\mathscr" -> SCRIPT;
      case "\\mathfrak", "\\frak" -> FRAKTUR;
      case "\\mathbb", "\\Bbb", "\\mathbbm", "\\mathds" -> DOUBLE_STRUCK;
      default -> null;
    };
  }

  /**
   * Returns the alphabet of a TeX font command that lasts to the end of its group, such as \bf, or
   * null for any other command.
   */
  static @Nullable MathAlphabet ofSwitch(String command) {
    return switch (command) {
      case "\\rm", "\\it", "\\sf", "\\tt" -> PLAIN;
      case "\\bf" -> BOLD;
      case "\\cal" -> SCRIPT;
      default -> null;
    };
  }

  public String apply(String text) {
    if (this == PLAIN) {
      return text;
    }
    StringBuilder result = new StringBuilder();
    text.codePoints().forEach(c -> result.appendCodePoint(letter(c)));
    return result.toString();
  }

  private int letter(int c) {
    if (exceptions.indexOf(c) >= 0) {
      return replacements.charAt(exceptions.indexOf(c));
    } else if (c >= 'A' && c <= 'Z') {
      return latin + c - 'A';
    } else if (c >= 'a' && c <= 'z') {
      return latin + 26 + c - 'a';
    } else if (digits > 0 && c >= '0' && c <= '9') {
      return digits + c - '0';
    } else if (greek > 0 && c >= 'Α' && c <= 'Ω') {
      return greek + c - 'Α';
    } else if (greek > 0 && c >= 'α' && c <= 'ω') {
      return greek + 26 + c - 'α';
    }
    int variant = "∂ϵϑϰϕϱϖ".indexOf(c);
    return greek > 0 && variant >= 0 ? greek + 51 + variant : c;
  }
}
