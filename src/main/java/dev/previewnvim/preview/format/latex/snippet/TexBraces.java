package dev.previewnvim.preview.format.latex.snippet;

import dev.previewnvim.preview.format.latex.project.TexCode;
import java.util.ArrayDeque;
import java.util.Deque;

/** Pairs the braces of live code, so that a group or an argument can be skipped in one step. */
final class TexBraces {
  /** How far the end of an optional argument is looked for. */
  private static final int MAX_OPTION = 2000;

  private static final int MAX_OVERLAY = 40;

  private final String code;

  /** For the offset of each brace that has a partner, the partner's offset plus one. */
  private final int[] partners;

  TexBraces(String code) {
    this.code = code;
    this.partners = new int[code.length()];
    Deque<Integer> open = new ArrayDeque<>();
    for (int at = 0; at < code.length(); at++) {
      char c = code.charAt(at);
      if (c == '\\') {
        at++;
      } else if (c == '{') {
        open.push(at);
      } else if (c == '}' && !open.isEmpty()) {
        int start = open.pop();
        partners[start] = at + 1;
        partners[at] = start + 1;
      }
    }
  }

  /** Returns the offset of the brace that pairs with the one at {@code at}, or -1. */
  int partner(int at) {
    return partners[at] - 1;
  }

  boolean has(int at, char c) {
    return at >= 0 && at < code.length() && code.charAt(at) == c;
  }

  int skipSpace(int from) {
    int at = from;
    while (has(at, ' ') || has(at, '\n') || has(at, '\t')) {
      at++;
    }
    return at;
  }

  /** Returns the end of the command whose backslash is at {@code at}. */
  int commandEnd(int at) {
    return Math.min(code.length(), Math.max(TexCode.wordEnd(code, at + 1), at + 2));
  }

  /** Returns the end of the group in braces that comes next after {@code from}, or -1. */
  int groupEnd(int from) {
    int at = skipSpace(from);
    return has(at, '{') && partner(at) >= 0 ? partner(at) + 1 : -1;
  }

  /** Returns the end of the argument that comes next, which is a group or one token, or -1. */
  int argumentEnd(int from) {
    int at = skipSpace(from);
    if (at < 0 || at >= code.length() || has(at, '}') || has(at, '$')) {
      return -1;
    }
    return has(at, '{') ? groupEnd(at) : has(at, '\\') ? commandEnd(at) : at + 1;
  }

  /** Returns the end of the argument in brackets that comes next, or {@code from} if none does. */
  int optionEnd(int from) {
    int start = skipSpace(from);
    int limit = has(start, '[') ? Math.min(code.length(), start + MAX_OPTION) : start;
    for (int at = start; at < limit; at++) {
      if (has(at, ']')) {
        return at + 1;
      } else if (has(at, '\\')) {
        at++;
      } else if (has(at, '{')) {
        at = Math.max(at, partner(at));
      }
    }
    return from;
  }

  /** Returns the end of a beamer overlay such as {@code <2->} at {@code from}, or {@code from}. */
  int overlayEnd(int from) {
    int length = code.substring(from, Math.min(code.length(), from + MAX_OVERLAY)).indexOf('>');
    return has(from, '<') ? from + length + 1 : from;
  }

  /** Returns the text inside the group that comes next after {@code from}, which must be closed. */
  String content(int from) {
    return code.substring(skipSpace(from) + 1, groupEnd(from) - 1).strip();
  }
}
