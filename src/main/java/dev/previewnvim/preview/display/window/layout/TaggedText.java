package dev.previewnvim.preview.display.window.layout;

import com.google.common.base.CharMatcher;
import com.google.common.primitives.Ints;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A text with tags that is collected piece by piece, and then broken into lines. */
final class TaggedText {
  private static final CharMatcher SPACE = CharMatcher.anyOf(" \t\n\r\f");

  /** The punctuation that must not start a line of Chinese or Japanese. */
  private static final CharMatcher CLOSING =
      CharMatcher.anyOf("、。，．）」』】〉》〕］｝！？：；・ー々ぁぃぅぇぉゃゅょっァィゥェォャュョッ”’…),.!?:;]");

  /** The punctuation that must not end a line of Chinese or Japanese. */
  private static final CharMatcher OPENING = CharMatcher.anyOf("（「『【〈《〔［｛“‘([");

  /** The characters after which a word that is longer than a line is best broken. */
  private static final CharMatcher JOINTS = CharMatcher.anyOf("/-_.,;:=&?)");

  private final StringBuilder text = new StringBuilder();
  private final List<Line.Run> runs = new ArrayList<>();

  /** The index in {@link #runs} of each tag's last run, which the next piece may extend. */
  private final Map<Tag, Integer> lastRuns = new HashMap<>();

  /** The spaces at which a line is broken only if nothing else helps. */
  private final BitSet bound = new BitSet();

  /** Keeps the text from {@code start} to the current end on one line, if it fits on one. */
  void bind(int start) {
    bound.set(start, text.length());
  }

  boolean isBlank() {
    return SPACE.matchesAllOf(text);
  }

  int length() {
    return text.length();
  }

  @Override
  public String toString() {
    return text.toString();
  }

  List<Line.Run> runs() {
    return runs;
  }

  /** Appends text in which, as in HTML, each run of white space counts as one space. */
  void appendWords(String words, Iterable<Tag> tags) {
    String collapsed = SPACE.collapseFrom(words, ' ');
    boolean followsSpace = text.isEmpty() || SPACE.matches(text.charAt(text.length() - 1));
    append(followsSpace && collapsed.startsWith(" ") ? collapsed.substring(1) : collapsed, tags);
  }

  /** Appends text with its spaces and line feeds. */
  void append(String piece, Iterable<Tag> tags) {
    int start = text.length();
    text.append(Printable.of(piece));
    if (text.length() == start) {
      return;
    }
    for (Tag tag : tags) {
      Integer last = lastRuns.get(tag);
      if (last != null && runs.get(last).end() >= start) {
        runs.set(last, new Line.Run(runs.get(last).start(), text.length(), tag));
      } else {
        lastRuns.put(tag, runs.size());
        runs.add(new Line.Run(start, text.length(), tag));
      }
    }
  }

  void add(Line.Run run) {
    runs.add(run);
  }

  /** Breaks prose into lines, between words where it can. The spaces at the breaks are dropped. */
  List<Line> wrap(int width, Widths widths) {
    return lines(width, widths, true).stream().flatMap(List::stream).toList();
  }

  /** Breaks each line of a listing into the pieces that fit the width. No character is dropped. */
  List<List<Line>> wrapVerbatim(int width, Widths widths) {
    return lines(width, widths, false);
  }

  private List<List<Line>> lines(int width, Widths widths, boolean isProse) {
    String all = isProse ? SPACE.trimTrailingFrom(text) : text.toString();
    Slicer slicer = new Slicer(all, widths);
    List<List<Line>> lines = new ArrayList<>();
    for (int start = 0; start < all.length(); start++) {
      List<Line> pieces = new ArrayList<>(1);
      do {
        int end = lineEnd(all, start, width, widths, isProse);
        boolean dropsSpace = isProse && end > start && all.charAt(end - 1) == ' ';
        int next = isProse && all.startsWith(" ", end) ? end + 1 : end;
        pieces.add(slicer.slice(start, dropsSpace ? end - 1 : end, next));
        start = next;
      } while (start < all.length() && all.charAt(start) != '\n');
      lines.add(pieces);
    }
    return lines;
  }

  private int lineEnd(String all, int start, int width, Widths widths, boolean isProse) {
    int betweenWords = start;
    int withinWord = start;
    int cells = 0;
    int at = start;
    while (at < all.length() && all.charAt(at) != '\n') {
      if (at > start && isProse && separatesWords(all, at) && !bound.get(at)) {
        betweenWords = at;
      } else if (at > start
          && cells > width / 2
          && (JOINTS.matches(all.charAt(at - 1)) || all.charAt(at - 1) == ' ')) {
        withinWord = at;
      }
      int end = Widths.clusterEnd(all, at);
      cells += widths.of(all, at, end);
      if (cells > width) {
        int best = betweenWords > start ? betweenWords : withinWord > start ? withinWord : at;
        // A cluster that is wider than a whole line is taken apart.
        return best > start ? best : all.offsetByCodePoints(start, 1);
      }
      at = end;
    }
    return at;
  }

  /** Whether a line of prose may end before the character at {@code index}. */
  private static boolean separatesWords(String all, int index) {
    char next = all.charAt(index);
    if (next == ' ') {
      return true;
    }
    int before = all.codePointBefore(index);
    return (Widths.isUnspaced(before) || Widths.isUnspaced(all.codePointAt(index)))
        && before != ' '
        && !CLOSING.matches(next)
        && !OPENING.matches(all.charAt(index - 1));
  }

  /** Cuts consecutive lines from the text, each with the parts of the runs that lie on it. */
  private final class Slicer {
    private final String all;
    private final Widths widths;
    private final Deque<Line.Run> ahead;
    private final List<Line.Run> open = new ArrayList<>();

    Slicer(String all, Widths widths) {
      this.all = all;
      this.widths = widths;
      runs.sort(Comparator.comparingInt(Line.Run::start));
      ahead = new ArrayDeque<>(runs);
    }

    /** Returns the line from {@code start} to {@code end}. The next one starts at {@code next}. */
    Line slice(int start, int end, int next) {
      while (!ahead.isEmpty() && (ahead.element().start() < next || next >= all.length() - 1)) {
        open.add(ahead.remove());
      }
      List<Line.Run> own = new ArrayList<>();
      for (Line.Run run : open) {
        int from = Ints.constrainToRange(run.start(), start, end) - start;
        int to = Ints.constrainToRange(run.end(), start, end) - start;
        if (from < to || run.start() == run.end()) {
          own.add(new Line.Run(from, to, run.tag()));
        }
      }
      open.removeIf(run -> run.end() <= next || run.start() == run.end());
      String piece = all.substring(start, end);
      return new Line(piece, widths.of(piece), own);
    }
  }
}
