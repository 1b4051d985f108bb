package dev.previewnvim.preview.display.window.graphics;

import dev.previewnvim.preview.editor.view.Cells;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The pictures that a terminal with kitty's protocol holds for one window. The terminal stores each
 * picture under an id, and shows it wherever the screen has placeholder characters that refer to
 * that id. Use an instance on one thread at a time.
 *
 * @param <K> identifies a picture together with its size in cells
 */
public final class KittyImages<K> {
  static final String PLACEHOLDER = Character.toString(0x10EEEE);

  /**
   * The combining marks with which the protocol encodes numbers, as ranges of hexadecimal code
   * points. The nth mark stands for the number n.
   */
  private static final String MARKS =
      """
      305 30D-30E 310 312 33D-33F 346 34A-34C 350-352 357 35B 363-36F 483-487 592-595 597-599
      59C-5A1 5A8-5A9 5AB-5AC 5AF 5C4 610-617 657-65B 65D-65E 6D6-6DC 6DF-6E2 6E4 6E7-6E8 6EB-6EC
      730 732-733 735-736 73A 73D 73F-741 743 745 747 749-74A 7EB-7F1 7F3 816-819 81B-823 825-827
      829-82D 951 953-954 F82-F83 F86-F87 135D-135F 17DD 193A 1A17 1A75-1A7C 1B6B 1B6D-1B73
      1CD0-1CD2 1CDA-1CDB 1CE0 1DC0-1DC1 1DC3-1DC9 1DCB-1DCC 1DD1-1DE6 1DFE 20D0-20D1 20D4-20D7
      20DB-20DC 20E1 20E7 20E9 20F0 2CEF-2CF1 2DE0-2DFF A66F A67C-A67D A6F0-A6F1 A8E0-A8F1""";

  private static final int[] DIGITS =
      Stream.of(MARKS.split("\\s+"))
          .map(range -> Stream.of(range.split("-")).map(hex -> Integer.parseInt(hex, 16)).toList())
          .flatMapToInt(ends -> IntStream.rangeClosed(ends.get(0), ends.get(ends.size() - 1)))
          .toArray();

  private static final int CHUNK = 4096;

  /**
   * Starts a synchronized update, during which the terminal shows no change. This keeps a picture
   * from blinking when it is sent again.
   */
  private static final String BEGIN_UPDATE = "\033[?2026h";

  private static final String END_UPDATE = "\033[?2026l";

  /** How many pictures the terminal keeps in addition to the visible ones. */
  private static final int SPARE = 8;

  /**
   * The unused picture numbers, from 1 to 255, shared by all windows. A picture's id has its number
   * in the high byte, and in the low bytes a colour that the front chooses for this Neovim. The
   * colour is an indexed one, because those pass through any tmux unchanged.
   */
  private static final Deque<Integer> FREE = freeNumbers();

  /** The highest row or column of a picture that a placeholder can refer to. */
  public static final int MAX_CELLS = 255;

  /** The numbers of the pictures sent to the terminal, the least recently used first. */
  private final Map<K, Integer> sent = new LinkedHashMap<>(16, 0.75f, true);

  private final Set<Integer> lost = new HashSet<>();
  private Set<K> inSight = Set.of();

  /**
   * Returns all picture numbers in random order, so that ids seldom collide even if two Neovims in
   * one terminal chose the same colour.
   */
  private static Deque<Integer> freeNumbers() {
    List<Integer> numbers = new ArrayList<>(IntStream.rangeClosed(1, 255).boxed().toList());
    Collections.shuffle(numbers);
    return new ConcurrentLinkedDeque<>(numbers);
  }

  /** Returns the placeholder for one cell of the picture that has {@code number}. */
  static String cell(int number, int row, int column) {
    return PLACEHOLDER + (char) DIGITS[row] + (char) DIGITS[column] + (char) DIGITS[number];
  }

  /**
   * Returns the placeholders for one row of a picture. Every cell names its own column, since a
   * floating window may hide the cells to its left, and a line may wrap between two of them.
   */
  public static String row(int number, int row, int columns) {
    return IntStream.range(0, columns)
        .mapToObj(column -> cell(number, row, column))
        .collect(Collectors.joining());
  }

  /** Whether the terminal has been sent this picture. */
  public boolean holds(K key) {
    return sent.containsKey(key);
  }

  /**
   * Starts an update after which the pictures {@code next} are in sight, and deletes some that are
   * not. The pictures of the update before stay on the screen until this one replaces them, so only
   * a later update deletes them.
   */
  public void begin(Set<K> next, Escapes out, int colour) {
    var entries = sent.entrySet().iterator();
    while (sent.size() > inSight.size() + SPARE) {
      Map.Entry<K, Integer> entry = entries.next();
      if (!inSight.contains(entry.getKey())) {
        out.add(deletion(entry.getValue(), colour));
        FREE.add(entry.getValue());
        entries.remove();
      }
    }
    inSight = next;
  }

  /**
   * Adds a picture to {@code out} unless the terminal already has it. Returns the picture's number,
   * or 0 if all numbers are in use. The terminal scales the picture to fit the cells.
   */
  public int send(K key, Cells cells, Supplier<byte[]> png, Escapes out, int colour) {
    Integer known = sent.get(key);
    Integer number = known != null ? known : FREE.poll();
    if (number != null && (lost.remove(number) || known == null)) {
      sent.put(key, number);
      String data = Base64.getEncoder().encodeToString(png.get());
      String keys =
          "a=T,U=1,f=100,i="
              + id(number, colour)
              + ",c="
              + cells.columns()
              + ",r="
              + cells.rows()
              + ",";
      // tmux may drop a sequence. Send a picture as a single sequence if it fits, so that it
      // arrives whole or not at all.
      StringBuilder commands = new StringBuilder();
      for (int at = 0; at < data.length(); at += CHUNK) {
        int end = Math.min(at + CHUNK, data.length());
        String more = end < data.length() ? "m=1;" : "m=0;";
        commands.append(command((at == 0 ? keys : "") + more + data.substring(at, end)));
        if (end == data.length() || commands.length() > Escapes.MAX_TMUX_BYTES) {
          out.add(BEGIN_UPDATE + commands + END_UPDATE);
          commands.setLength(0);
        }
      }
    }
    return number == null ? 0 : number;
  }

  /** Returns the escape sequences that delete all these pictures from the terminal. */
  public byte[] erasure(boolean tmux, int colour) {
    Escapes out = new Escapes(tmux);
    sent.values().forEach(number -> out.add(deletion(number, colour)));
    return out.bytes();
  }

  private static String deletion(int number, int colour) {
    return command("a=d,d=I,i=" + id(number, colour));
  }

  private static long id(int number, int colour) {
    return ((long) number << 24) | colour;
  }

  /**
   * Returns a graphics command that suppresses the terminal's reply, which an older Neovim would
   * take for typed keys.
   */
  private static String command(String body) {
    return "\033_Gq=2," + body + "\033\\";
  }

  /** Marks all pictures to be sent again, since the terminal may have lost them. */
  public void resend() {
    lost.addAll(sent.values());
  }

  /** Gives up the pictures' numbers. Call it after the front has erased the pictures. */
  public void release() {
    FREE.addAll(sent.values());
    sent.clear();
    lost.clear();
  }
}
