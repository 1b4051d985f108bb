package dev.previewnvim.preview.display.window.pages;

import dev.previewnvim.preview.result.Area;
import java.util.List;

/** A link on a page. A link that is broken across lines has an area for each line. */
public record Link(List<Area> areas, Link.Target target) {
  /** What a link leads to. */
  public sealed interface Target permits Destination, Named, Web, OtherPdf, History, Refused {}

  /** A place in the same PDF, which {@link Snapshot#destination} looks up by its name. */
  public record Named(String name) implements Target {}

  /** An address on the web, or for an email. */
  public record Web(String url) implements Target {}

  /**
   * A place in another PDF.
   *
   * @param file the path as the link gives it, which may be relative to the linking PDF
   * @param name the name of the place, or an empty string
   * @param page the page of a place that has no name, or 0 if the link gives no place
   */
  public record OtherPdf(String file, String name, int page) implements Target {}

  /** A step back or forward in the list of jumps, as the buttons on a slide make. */
  public record History(boolean forward) implements Target {}

  /** A link that is not followed. {@code reason} completes the sentence "this link …". */
  public record Refused(String reason) implements Target {}
}
