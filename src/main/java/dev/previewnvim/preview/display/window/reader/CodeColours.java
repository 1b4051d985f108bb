package dev.previewnvim.preview.display.window.reader;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.window.layout.Line;
import dev.previewnvim.preview.display.window.layout.Tag;
import dev.previewnvim.preview.editor.view.ReaderBuffer;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.preview.system.process.StartFailure;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.function.IntUnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The colours of a document's listings. A second, headless Neovim finds them with the user's syntax
 * files, since loading one such file can stall the editor for 20 ms. Runs on the view's thread.
 */
final class CodeColours {
  private static final Logger LOG = LoggerFactory.getLogger(CodeColours.class);
  private static final Duration TIME_LIMIT = Duration.ofSeconds(10);

  /** Only this many lines of a listing are coloured. */
  private static final int MAX_LINES = 5000;

  /** Starts each line of the script's answer. */
  private static final String ANSWER = "colours:";

  private final DisplayContext context;
  private final ReaderBuffer buffer;
  private final Executor change;
  private final Runner runner;
  private final Map<Tag.Code, List<Line.Run>> colours = new HashMap<>();

  /** The listings whose colours are their own, and not those from before an edit. */
  private final Set<Tag.Code> settled = new HashSet<>();

  private List<Tag.Code> listings = List.of();
  private boolean busy;

  /** Creates the colours. {@code change} runs a step on the view's thread, and then lays out. */
  CodeColours(DisplayContext context, ReaderBuffer buffer, Executor change) {
    this.context = context;
    this.buffer = buffer;
    this.change = change;
    this.runner = new Runner(context.processes());
  }

  List<Line.Run> of(Tag.Code code) {
    return colours.getOrDefault(code, List.of());
  }

  /**
   * Records the listings that the document now has. An edited listing gets its predecessor's
   * colours until its own are ready. Returns whether that happened, in which case the layout is out
   * of date.
   */
  boolean update(List<Tag.Code> now) {
    if (now.equals(listings)) {
      return false;
    }
    Map<Tag.Code, List<Line.Run>> kept = new HashMap<>();
    Edited.pairs(
        listings,
        now,
        (old, edited) -> {
          if (!colours.containsKey(edited) && !of(old).isEmpty()) {
            kept.put(edited, moved(of(old), old.text(), edited.text()));
          }
        });
    listings = now;
    colours.keySet().retainAll(new HashSet<>(now));
    settled.retainAll(colours.keySet());
    colours.putAll(kept);
    return !kept.isEmpty();
  }

  /** Returns the runs of {@code before} at their places in {@code after}. */
  static List<Line.Run> moved(List<Line.Run> runs, String before, String after) {
    int head = Strings.commonPrefix(before, after).length();
    int tail = Strings.commonSuffix(before.substring(head), after.substring(head)).length();
    IntUnaryOperator move =
        index ->
            index >= before.length() - tail
                ? index + after.length() - before.length()
                : Math.min(index, head);
    return runs.stream()
        .map(
            run ->
                new Line.Run(move.applyAsInt(run.start()), move.applyAsInt(run.end()), run.tag()))
        .filter(run -> run.start() < run.end())
        .toList();
  }

  /**
   * Starts to colour those of {@code wanted} that lack their own colours, unless a run is under
   * way.
   */
  void load(List<Tag.Code> wanted) {
    List<Tag.Code> missing = wanted.stream().filter(code -> !settled.contains(code)).toList();
    if (busy || missing.isEmpty()) {
      return;
    }
    busy = true;
    context
        .loop()
        .workers()
        .execute(
            () -> {
              List<List<Line.Run>> found = find(missing);
              change.execute(
                  () -> {
                    busy = false;
                    for (int i = 0; i < missing.size(); i++) {
                      colours.put(missing.get(i), i < found.size() ? found.get(i) : List.of());
                    }
                    settled.addAll(missing);
                  });
            });
  }

  /** Returns the colours of each listing, or of the first few if Neovim fails or takes too long. */
  private List<List<Line.Run>> find(List<Tag.Code> codes) {
    List<List<Line.Run>> found = new CopyOnWriteArrayList<>();
    try {
      ObjectNode request =
          JsonNodeFactory.instance.objectNode().put("runtimepath", buffer.runtimePath());
      for (Tag.Code code : codes) {
        ObjectNode listing =
            request.withArray("listings").addObject().put("language", code.language());
        ArrayNode lines = listing.putArray("lines");
        Splitter.on('\n').splitToStream(code.text()).limit(MAX_LINES).forEach(lines::add);
      }
      String script = context.neovim().plugin().resolve("lua/preview/reader/syntax.lua").toString();
      List<String> argv = List.of(context.neovim().program(), "--clean", "-n", "-l", script);
      CommandLine command =
          new CommandLine(argv, context.neovim().plugin(), context.env(), request.toString());
      var unused =
          runner.runWithin(
              TIME_LIMIT,
              command,
              line -> {
                if (line.startsWith(ANSWER) && found.size() < codes.size()) {
                  found.add(
                      runsOf(line.substring(ANSWER.length()), codes.get(found.size()).text()));
                }
              });
    } catch (StartFailure | CancellationException | CompletionException e) {
      LOG.debug("code was not coloured", e);
    }
    return List.copyOf(found);
  }

  /** Parses an answer, in which each run is a group and the number of its code points. */
  private static List<Line.Run> runsOf(String answer, String text) {
    List<Line.Run> runs = new ArrayList<>();
    int start = 0;
    for (String run : Splitter.on(' ').omitEmptyStrings().split(answer)) {
      String group = run.substring(0, run.indexOf('='));
      int end = text.offsetByCodePoints(start, Integer.parseInt(run.substring(group.length() + 1)));
      if (!group.isEmpty()) {
        runs.add(new Line.Run(start, end, new Tag.Colour(group)));
      }
      start = end;
    }
    return runs;
  }

  void close() {
    runner.cancel();
  }
}
