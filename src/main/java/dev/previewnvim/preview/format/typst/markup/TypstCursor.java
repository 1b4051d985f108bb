package dev.previewnvim.preview.format.typst.markup;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A position in a Typst source, which can step over strings, raw text and comments. */
abstract class TypstCursor {
  static final int MAX_DEPTH = 100;
  static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}\\p{M}_-]*+");
  static final Pattern URL = Pattern.compile("https?://[\\w!#$%&*+,\\-./:;=?@~'()]*+");
  static final Pattern ELSE = Pattern.compile("[ \\t]*+else\\b");

  final String text;
  int at;
  private final Map<Pattern, Matcher> matchers = new HashMap<>();

  TypstCursor(String text) {
    this.text = text;
  }

  final void skipString() {
    for (at++; at < text.length() && peek() != '"'; ) {
      advance(peek() == '\\' ? 2 : 1);
    }
    advance(1);
  }

  final void skipRaw() {
    int start = at;
    while (peek() == '`') {
      at++;
    }
    if (at - start != 2) {
      int end = text.indexOf(text.substring(start, at), at);
      at = end < 0 ? text.length() : end + at - start;
    }
  }

  final boolean skipComment() {
    if (text.startsWith("//", at)) {
      int end = text.indexOf('\n', at);
      at = end < 0 ? text.length() : end;
      return true;
    }
    int start = at;
    for (int open = 0;
        at < text.length() && (open > 0 || (at == start && text.startsWith("/*", at))); ) {
      int step = text.startsWith("/*", at) ? 1 : text.startsWith("*/", at) ? -1 : 0;
      open += step;
      at += step == 0 ? 1 : 2;
    }
    return at > start;
  }

  final char peek() {
    return at < text.length() ? text.charAt(at) : '\0';
  }

  final void advance(int chars) {
    at = Math.min(text.length(), at + chars);
  }

  private Matcher matcher(Pattern pattern) {
    return matchers.computeIfAbsent(pattern, key -> key.matcher(text));
  }

  final boolean lookingAt(Pattern pattern) {
    return matcher(pattern).region(at, text.length()).lookingAt();
  }

  final boolean eat(Pattern pattern) {
    boolean found = lookingAt(pattern);
    at = found ? matcher(pattern).end() : at;
    return found;
  }
}
