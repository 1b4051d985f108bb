package dev.previewnvim.preview.format.latex.problems;

import com.google.common.base.Suppliers;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import dev.previewnvim.preview.format.latex.build.TexRun;
import dev.previewnvim.preview.format.latex.log.LogMessage;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Span;
import dev.previewnvim.preview.sourcemap.synctex.SyncTex;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Uses SyncTeX to find the source of the page that a message is about. */
final class PageSources {
  private static final Pattern NOTE =
      Pattern.compile("\\\\(?:margin(?:par|note|line)|sidenote|todo)\\b");

  private final TexSources sources;
  private final Supplier<SyncTex> syncTex;

  PageSources(TexRun run, TexSources sources, List<LogMessage> messages) {
    this.sources = sources;
    Set<Integer> pages = messages.stream().map(LogMessage::page).collect(Collectors.toSet());
    this.syncTex =
        Suppliers.memoize(
            () ->
                new SyncTex(
                    SyncTex.bytesBeside(run.paths().pdf()), run.paths().folder(), pages::contains));
  }

  /**
   * Returns the margin note that {@code message} is about, or else the first source line of its
   * page.
   */
  Optional<Span> of(LogMessage message) {
    ListMultimap<TexSource, Integer> lines = LinkedListMultimap.create();
    for (Place place : syncTex.get().placesOn(message.page())) {
      sources.named(place.file().toString()).ifPresent(source -> lines.put(source, place.line()));
    }
    List<Span> notes = new ArrayList<>();
    if (message.text().startsWith("Marginpar")) {
      for (TexSource source : lines.keySet()) {
        List<Integer> own = lines.get(source);
        source.every(NOTE).filter(note -> own.contains(source.lineOf(note))).forEach(notes::add);
      }
    }
    // LaTeX warns when it moves a margin note to make room for the note before it, so the warning
    // is most likely about the page's second note.
    return notes.isEmpty()
        ? lines.entries().stream().findFirst().map(first -> first.getKey().line(first.getValue()))
        : Optional.of(notes.get(Math.min(1, notes.size() - 1)));
  }
}
