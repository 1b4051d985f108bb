package dev.previewnvim.preview.display.window.layout;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The widths of texts in cells. Only Neovim knows them, since they depend on its version and
 * options. A character that has not been measured gets a guess, and is listed for measuring.
 */
public final class Widths {
  /** Matches a character together with the marks and joined characters that belong to it. */
  private static final Pattern CLUSTER = Pattern.compile("\\X");

  /** No character below this one belongs to the character before it. */
  private static final char FIRST_MARK = 0x300;

  private final Map<String, Integer> known = new HashMap<>();
  private final List<String> guessed = new ArrayList<>();

  public int of(String text) {
    int cells = 0;
    for (int at = 0, end; at < text.length(); at = end) {
      end = clusterEnd(text, at);
      cells += of(text, at, end);
    }
    return cells;
  }

  /** Returns the width of the one cluster that lies between {@code start} and {@code end}. */
  int of(String text, int start, int end) {
    if (end == start + 1 && text.charAt(start) < 0x80) {
      return 1;
    }
    return known.computeIfAbsent(text.substring(start, end), this::guess);
  }

  private int guess(String cluster) {
    guessed.add(cluster);
    int first = cluster.codePointAt(0);
    boolean isEmoji = (first >= 0x1F300 && first <= 0x1FAFF) || cluster.endsWith("\uFE0F");
    return isEmoji || isUnspaced(first) || (first >= 0xAC00 && first <= 0xD7A3) ? 2 : 1;
  }

  /** Whether a character is Chinese or Japanese. Those are written without spaces. */
  static boolean isUnspaced(int character) {
    return (character >= 0x2E80 && character <= 0x9FFF)
        || (character >= 0xF900 && character <= 0xFAFF)
        || (character >= 0xFF01 && character <= 0xFF60)
        || (character >= 0x20000 && character <= 0x3FFFF);
  }

  static int clusterEnd(String text, int start) {
    if (start + 1 == text.length()
        || (text.charAt(start) < FIRST_MARK && text.charAt(start + 1) < FIRST_MARK)) {
      return start + 1;
    }
    Matcher cluster = CLUSTER.matcher(text).region(start, text.length());
    return cluster.lookingAt() ? cluster.end() : start + 1;
  }

  /**
   * Replaces the guesses with the widths that {@code measure} returns for them, and returns whether
   * any guess was wrong.
   */
  boolean correct(Function<List<String>, int[]> measure) {
    boolean wasWrong = false;
    for (List<String> batch : Lists.partition(guessed, 2000)) {
      int[] widths = measure.apply(batch);
      for (int i = 0; i < widths.length; i++) {
        wasWrong |= !Objects.equals(known.put(batch.get(i), widths[i]), widths[i]);
      }
    }
    guessed.clear();
    return wasWrong;
  }
}
