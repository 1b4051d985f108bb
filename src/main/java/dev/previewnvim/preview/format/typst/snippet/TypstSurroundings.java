package dev.previewnvim.preview.format.typst.snippet;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.typst.markup.TypstOutline;
import dev.previewnvim.preview.source.Inputs;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A job's file in its document.
 *
 * @param includers the files through which the main file includes {@code file}, the main file first
 * @param digest a digest of what all snippets of the file depend on: the command, and the rules in
 *     force at each include
 * @param inputs grows as the contexts of snippets are computed
 */
record TypstSurroundings(
    Job job, Path root, List<Includer> includers, TypstFile file, String digest, Inputs inputs) {

  /** A file, and the scope in which it includes the next file. */
  record Includer(TypstFile file, int scope) {}

  /** A file that the search for includes has reached. */
  private record Reached(Path path, List<Includer> includers) {}

  static TypstSurroundings of(Job job, Path root, Function<String, TypstOutline> outlines) {
    TypstFileDigests files = new TypstFileDigests(root, job.sources());
    Function<Path, TypstFile> reader =
        path -> {
          SourceText text = job.sources().text(path);
          return new TypstFile(path, text, outlines.apply(text.text()), files);
        };
    Reached reached = search(job, root, reader);
    List<String> parts = new ArrayList<>(job.command(List.of()).argv());
    parts.addAll(List.of(root.toString(), reached.path().toString()));
    for (Includer includer : reached.includers()) {
      files.inputs().add(includer.file().path);
      parts.add(includer.file().contextOf("", includer.scope()));
    }
    return new TypstSurroundings(
        job,
        root,
        reached.includers(),
        reader.apply(reached.path()),
        TypstFileDigests.digest(parts),
        files.inputs());
  }

  /**
   * Finds the shortest chain of includes from the main file to the job's file. A file that no
   * include names gets the rules of the first include with a computed name, or else the rules at
   * the end of the main file.
   */
  private static Reached search(Job job, Path root, Function<Path, TypstFile> reader) {
    Path wanted = FilePaths.real(job.file());
    Set<Path> seen = new HashSet<>(Set.of(FilePaths.real(job.main())));
    Reached main = new Reached(job.main(), List.of());
    if (seen.contains(wanted)) {
      return main;
    }
    List<Includer> computed = null;
    for (Deque<Reached> todo = new ArrayDeque<>(List.of(main)); !todo.isEmpty(); ) {
      Reached from = todo.remove();
      TypstFile file = reader.apply(from.path());
      for (TypstOutline.Include include : file.outline.includes()) {
        List<Includer> chain = new ArrayList<>(from.includers());
        chain.add(include.isPrinted() ? new Includer(file, include.scope()) : atEnd(file));
        Path target = resolve(include.name(), file.path, root).orElse(null);
        if (target == null) {
          computed = computed == null ? chain : computed;
        } else if (FilePaths.real(target).equals(wanted)) {
          return new Reached(target, chain);
        } else if (seen.add(FilePaths.real(target))) {
          todo.add(new Reached(target, chain));
        }
      }
    }
    return new Reached(
        job.file(), computed == null ? List.of(atEnd(reader.apply(job.main()))) : computed);
  }

  private static Includer atEnd(TypstFile file) {
    return new Includer(file, file.outline.regionAt(file.text.text().length()).scope());
  }

  private static Optional<Path> resolve(@Nullable String name, Path from, Path root) {
    if (name == null) {
      return Optional.empty();
    }
    return name.startsWith("/")
        ? Inputs.local(root, name.substring(1))
        : Inputs.local(FilePaths.folder(from), name);
  }
}
