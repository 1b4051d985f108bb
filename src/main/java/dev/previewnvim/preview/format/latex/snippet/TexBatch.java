package dev.previewnvim.preview.format.latex.snippet;

import com.google.common.base.CharMatcher;
import com.google.common.io.ByteSource;
import dev.previewnvim.preview.format.latex.project.Outline;
import dev.previewnvim.preview.format.latex.resident.SnippetEngine;
import dev.previewnvim.preview.result.snippets.Rendering;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Draws the snippets of one request. One run of TeX is usually enough. If a broken snippet ends the
 * run, the others are drawn again without it. A snippet that TeX skips, as in a false conditional,
 * is copied to the earlier line at which TeX waits (the breakpoint) and drawn there.
 */
final class TexBatch {
  /** The margin that {@code snippets.tex} leaves around a snippet, in TeX's points. */
  private static final double MARGIN = 200;

  /** The extra width that {@code snippets.tex} adds on the page's right for overfull lines. */
  private static final double SPARE_WIDTH = 1000;

  private static final double PDF_POINTS = 72 / 72.27;

  private static final String DISPLACED = ", so this is drawn with the macros of an earlier line";

  /** Runs TeX on the marked text. */
  interface Typesetter {
    /**
     * Typesets {@code targets}. Each snippet in {@code broken} is replaced by code that only steps
     * its counters, so that later equations and floats keep their numbers.
     *
     * @param moved whether the targets are typeset at the breakpoint rather than where they stand
     */
    SnippetEngine.Output run(List<WantedSnippet> targets, List<WantedSnippet> broken, boolean moved)
        throws IOException;
  }

  private final Typesetter typesetter;
  private final Outline outline;
  private final String endless;
  private final Map<Integer, Rendering> renderings = new HashMap<>();
  private final List<WantedSnippet> broken = new ArrayList<>();

  private final Set<WantedSnippet> hindered = new HashSet<>();

  /** The snippets that could not be drawn where they stand, each with the reason. */
  private final Map<WantedSnippet, String> displaced = new LinkedHashMap<>();

  TexBatch(Typesetter typesetter, Outline outline, Duration limit) {
    this.outline = outline;
    this.typesetter = typesetter;
    this.endless = "TeX was stopped after " + limit.toSeconds() + " seconds without progress";
  }

  /** Returns the snippets whose end TeX did not reach, such as the endless ones. */
  List<WantedSnippet> spoilers() {
    return broken.stream().filter(target -> target.fault().isEmpty()).toList();
  }

  /** Returns the snippets that failed or got a warning because of a mistake outside them. */
  Set<WantedSnippet> hindered() {
    return hindered;
  }

  List<Rendering> draw(List<WantedSnippet> targets) throws IOException {
    targets.stream()
        .filter(target -> !target.fault().isEmpty())
        .forEach(target -> discard(target, target.fault()));
    for (List<WantedSnippet> open = open(targets); !open.isEmpty(); open = open(targets)) {
      round(open, false);
    }
    while (!displaced.isEmpty()) {
      round(
          displaced.keySet().stream()
              .sorted(Comparator.comparingInt(WantedSnippet::start))
              .toList(),
          true);
      displaced.keySet().removeIf(target -> renderings.containsKey(target.number()));
    }
    return targets.stream()
        .map(target -> Objects.requireNonNull(renderings.get(target.number())))
        .toList();
  }

  private List<WantedSnippet> open(List<WantedSnippet> targets) {
    return targets.stream()
        .filter(
            target -> !renderings.containsKey(target.number()) && !displaced.containsKey(target))
        .toList();
  }

  /**
   * Runs TeX once. Afterwards at least one of {@code targets} has a picture or a failure, or is in
   * {@link #displaced} to be drawn at the breakpoint.
   */
  private void round(List<WantedSnippet> targets, boolean moved) throws IOException {
    SnippetEngine.Output output = typesetter.run(targets, broken, moved);
    TexTranscript transcript = new TexTranscript(output.output(), outline);
    ByteSource pdf = output.pdf();
    String preamble = transcript.preambleErrors().stream().findFirst().orElse("");
    List<WantedSnippet> missed = new ArrayList<>();
    for (WantedSnippet target : targets) {
      TexTranscript.Entry entry = transcript.entryOf(target.number());
      TexTranscript.Page page = entry == null ? null : entry.page();
      if (entry == null) {
        missed.add(target);
      } else if (page == null) {
        discard(
            target,
            output.stalled()
                ? endless + ". A macro here may be endless"
                : entry.error().isEmpty() ? "A group or a formula is not closed" : entry.error());
        return;
      } else if (!entry.error().isEmpty()) {
        fail(target, joined(entry.error(), preamble));
      } else if (pdf != null) {
        String warning = joined(entry.warning(), displaced.getOrDefault(target, ""), preamble);
        renderings.put(
            target.number(), part(pdf, page, entry.overflow(), target.inline(), warning));
      }
    }
    Optional<String> fault =
        pdf != null || output.stalled() ? Optional.empty() : transcript.driverFault();
    if (pdf != null || !missed.isEmpty()) {
      missed.forEach(target -> explain(target, transcript, output, moved));
    } else {
      targets.stream()
          .filter(target -> !renderings.containsKey(target.number()))
          .forEach(
              target ->
                  explainLoss(
                      target,
                      fault.orElseGet(() -> cause(transcript, output)),
                      moved || fault.isPresent()));
    }
  }

  /**
   * Handles a snippet that TeX has typeset in a run that made no PDF. The snippet either fails, or
   * is tried again at the breakpoint, where TeX reads none of the text below it.
   *
   * @param isFinal whether the snippet fails at once, because a run at the breakpoint has been
   *     tried or would make no PDF either
   */
  private void explainLoss(WantedSnippet target, String cause, boolean isFinal) {
    hindered.add(target);
    if (isFinal) {
      fail(target, "No PDF was made: " + cause);
    } else {
      displaced.put(target, cause + DISPLACED);
    }
  }

  /**
   * Handles a snippet that TeX never reached. The snippet fails if TeX was stopped by an error or
   * the time limit, and is otherwise tried again at the breakpoint.
   */
  private void explain(
      WantedSnippet target, TexTranscript transcript, SnippetEngine.Output output, boolean moved) {
    if (output.stalled()
        || transcript.isFatal()
        || transcript.ranAway()
        || !transcript.reachedBody()) {
      hindered.add(target);
    }
    if (output.stalled()) {
      fail(
          target,
          endless
              + ". A macro "
              + (transcript.reachedBody() ? "above this place" : "in the preamble")
              + " may be endless");
    } else if (!transcript.reachedBody()
        || moved
        || (transcript.isFatal() && !transcript.ranAway())) {
      fail(target, cause(transcript, output));
    } else {
      String reason = transcript.ranAway() ? cause(transcript, output) : "TeX skips this place";
      displaced.put(target, reason + DISPLACED);
    }
  }

  private String cause(TexTranscript transcript, SnippetEngine.Output output) {
    List<String> errors = transcript.laterErrors();
    if (output.stalled()) {
      return "A macro below this place may be endless";
    } else if (errors.isEmpty()) {
      return "TeX ended with \"" + transcript.lastLine() + "\"";
    }
    return transcript.ranAway()
        ? errors.stream()
            .filter(error -> error.contains("File ended"))
            .findFirst()
            .orElse(errors.get(0))
        : errors.get(errors.size() - 1);
  }

  private void discard(WantedSnippet target, String message) {
    broken.add(target);
    fail(target, message);
  }

  private void fail(WantedSnippet target, String message) {
    renderings.put(target.number(), new Rendering.Failure(message));
  }

  /** Joins the first two messages that are not empty, for a display that shows one line. */
  private static String joined(String... parts) {
    return Stream.of(parts)
        .filter(part -> !part.isEmpty())
        .limit(2)
        .reduce((first, second) -> CharMatcher.anyOf(".!").trimTrailingFrom(first) + "; " + second)
        .orElse("");
  }

  /** Returns the part of the page that holds the box, with room for what sticks out of it. */
  private static Rendering part(
      ByteSource pdf, TexTranscript.Page page, double overflow, boolean inline, String warning) {
    double above = Math.min(MARGIN, page.fontSize() * (inline ? 2 : 4));
    double beside = inline ? above : MARGIN / 2;
    Rectangle2D area =
        new Rectangle2D.Double(
            (MARGIN - beside) * PDF_POINTS,
            (MARGIN - above) * PDF_POINTS,
            (Math.max(0, page.width()) + 2 * beside + Math.min(overflow, SPARE_WIDTH)) * PDF_POINTS,
            (Math.max(0, page.height() + page.depth()) + 2 * above) * PDF_POINTS);
    Rendering.Metrics metrics =
        new Rendering.Metrics(page.fontSize() * PDF_POINTS, (MARGIN + page.height()) * PDF_POINTS);
    return new Rendering.PdfPart(pdf, page.number(), area, metrics, warning);
  }
}
