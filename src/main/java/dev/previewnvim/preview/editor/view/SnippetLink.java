package dev.previewnvim.preview.editor.view;

import dev.previewnvim.api.Neovim;
import dev.previewnvim.nvim.LuaModule;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The calls from the host to the Lua side of a hover window, or of a buffer with inline pictures.
 * They may be made from any thread. Each answer carries the serial number of the {@link
 * SnippetGeometry} that it was made for.
 */
public final class SnippetLink {
  /** Makes the link to the display that the front knows by the number {@code id}. */
  public record Factory(Neovim neovim) {
    @Inject
    public Factory {}

    public SnippetLink create(int id) {
      return new SnippetLink(new LuaModule(neovim, "preview.snippets.inbox"), id);
    }
  }

  /**
   * Pictures for a terminal with kitty's protocol.
   *
   * @param escapes the escape sequences that send the new pictures and delete the old
   * @param erasure the escape sequences that delete all pictures
   * @param hasNew whether a picture is sent for the first time
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Transfer(byte[] escapes, byte[] erasure, boolean hasNew) {}

  /** A text that stands below a picture. {@code level} is the name of a diagnostic's severity. */
  public record Remark(String text, String level) {
    public static final Remark NONE = new Remark("", "");
  }

  /**
   * The content of a hover window.
   *
   * @param place that of the {@link SnippetGeometry.Room} to which the content was fitted
   * @param lines the text, or the rows of a picture
   * @param columns the width of a picture in cells, or 0 if {@code lines} are text
   */
  public record HoverContent(
      int serial,
      String place,
      List<String> lines,
      int columns,
      Remark remark,
      Transfer transfer) {}

  /**
   * A snippet's picture in its buffer.
   *
   * @param replaces whether the picture takes the place of its source, rather than standing below
   * @param rows the placeholder characters of each row, or none if the snippet has only a remark
   */
  public record Placement(TextRange range, boolean replaces, List<String> rows, Remark remark) {}

  private final LuaModule front;
  private final int id;

  private SnippetLink(LuaModule front, int id) {
    this.front = front;
    this.id = id;
  }

  /**
   * Says which snippet a hover window shows.
   *
   * @param coversLines whether the cursor counts as inside the snippet anywhere on its lines
   */
  public void locate(int serial, TextRange range, boolean coversLines) {
    send("locate", serial, range, coversLines);
  }

  /** Says that no snippet is at the cursor. */
  public void miss(int serial) {
    send("miss", serial);
  }

  public void show(HoverContent content) {
    send("show", content);
  }

  /** Paints a hover window's picture with sixel or iTerm's protocol. */
  public void paint(int serial, Frame frame) {
    send("paint", serial, frame.escapes());
  }

  /** Says that formulas within lines are being drawn, so that the front can prepare its windows. */
  public void expectFormulas() {
    send("expect_formulas");
  }

  /** Replaces all pictures in a buffer, if its text still has this {@code version}. */
  public void place(int serial, String version, List<Placement> placements, Transfer transfer) {
    send("place", serial, version, placements, transfer);
  }

  /** Says why a buffer's pictures are not up to date. An empty text says that they are. */
  public void setStatus(String text) {
    send("set_status", text);
  }

  /** Says why the buffer's snippets cannot be found at all. The front then closes the link. */
  public void refuse(String reason) {
    send("refuse", reason);
  }

  /**
   * Returns the main file that the user has chosen among {@code mains}. If the user has yet to be
   * asked, the answer is empty, and the front repeats the command afterwards. This blocks.
   */
  public Optional<Path> chooseMain(List<Path> mains) {
    return Optional.ofNullable(
        front.call(Path.class, "receive", id, "choose_main", List.of(mains)).join());
  }

  private void send(String call, Object... args) {
    front.send("receive", id, call, List.of(args));
  }
}
