package dev.previewnvim.preview.format.latex.log;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Tracks which file TeX is reading, from the parentheses that its log prints at the start and the
 * end of each file.
 */
final class FileStack {
  private static final int MAX_DEPTH = 200;
  private static final int MAX_NAME = 1000;
  private static final int MAX_NAME_PARTS = 12;
  private static final Pattern PATH = Pattern.compile("\\.{0,2}/|[A-Za-z]:[/\\\\]");
  private static final Set<String> INSTALLED =
      Set.of("sty", "cls", "def", "cfg", "fd", "clo", "tex");

  private final Predicate<String> isFile;

  /**
   * One entry for each parenthesis that is open in the log, innermost first. Parentheses in the
   * text of messages get an entry too, although most of them open no file.
   */
  private final Deque<Frame> frames = new ArrayDeque<>();

  private String closed = "";

  private static final class Frame {
    final LogMessage.@Nullable OpenFile file;
    final boolean opensFile;
    int line;

    Frame(LogMessage.@Nullable OpenFile file, boolean opensFile) {
      this.file = file;
      this.opensFile = opensFile;
    }
  }

  /**
   * Creates an empty stack.
   *
   * @param isFile tells whether a name is an existing file. TeX does not quote names, so only the
   *     disk can tell where a name with spaces ends.
   */
  FileStack(Predicate<String> isFile) {
    this.isFile = isFile;
  }

  LogMessage.@Nullable OpenFile current() {
    return frames.isEmpty() ? null : frames.getFirst().file;
  }

  String lastClosed() {
    return closed;
  }

  /** Returns the last line number that the log gave for the current file, or 0. */
  int lastLine() {
    return frames.isEmpty() ? 0 : frames.getFirst().line;
  }

  void reached(int line) {
    if (!frames.isEmpty()) {
      frames.getFirst().line = line;
    }
  }

  void scan(String line) {
    for (int at = 0; at < line.length(); at++) {
      if (line.charAt(at) == '(') {
        String name = nameAt(line, at + 1);
        push(name.replace("\"", ""));
        at += name.length();
      } else if (line.charAt(at) == ')' && frames.size() > 1) {
        // The main file is never popped, since messages after its end are about it too.
        Frame frame = frames.pop();
        closed = frame.opensFile && frame.file != null ? frame.file.name() : closed;
      } else if (line.charAt(at) == ')' && current() == null) {
        frames.clear();
      }
    }
  }

  /** Whether {@code name}, the text before the colon of a possible error line, is a file's name. */
  boolean knows(String name) {
    return PATH.matcher(name).lookingAt() || isOpen(name) || isFile.test(name);
  }

  /**
   * Makes {@code name} the current file. An error names its file reliably, so this repairs the
   * stack after an unbalanced parenthesis in a message.
   */
  void moveTo(String name) {
    if (!isOpen(name)) {
      push(name);
      return;
    }
    while (!isOf(frames.getFirst(), name)) {
      frames.pop();
    }
  }

  private boolean isOpen(String name) {
    return frames.stream().anyMatch(frame -> isOf(frame, name));
  }

  private static boolean isOf(Frame frame, String name) {
    return frame.opensFile && frame.file != null && frame.file.name().equals(name);
  }

  private void push(String name) {
    if (frames.size() == MAX_DEPTH) {
      frames.pop();
    }
    boolean file = !name.isEmpty();
    frames.push(new Frame(file ? new LogMessage.OpenFile(name, current()) : current(), file));
  }

  /** Returns the file name that begins at {@code start}, with any quotes, or an empty string. */
  private String nameAt(String line, int start) {
    String rest = line.substring(start, Math.min(line.length(), start + MAX_NAME));
    if (rest.startsWith("\"")) {
      String quoted = rest.substring(0, rest.indexOf('"', 1) + 1);
      return quoted.length() > 2 && knows(quoted.replace("\"", "")) ? quoted : "";
    }
    boolean path = PATH.matcher(rest).lookingAt();
    String guess = "";
    int end = -1;
    for (int part = 0; part < (path ? MAX_NAME_PARTS : 1) && end < rest.length(); part++) {
      end = boundary(rest, end + 1);
      String name = rest.substring(0, end);
      String extension = name.substring(name.lastIndexOf('.') + 1);
      if ((path && INSTALLED.contains(extension)) || (!name.isEmpty() && isFile.test(name))) {
        return name;
      }
      if (path && guess.isEmpty() && !extension.isEmpty() && !extension.contains("/")) {
        guess = name;
      }
    }
    return guess;
  }

  private static int boundary(String text, int from) {
    int at = from;
    while (at < text.length() && " ()".indexOf(text.charAt(at)) < 0) {
      at++;
    }
    return at;
  }
}
