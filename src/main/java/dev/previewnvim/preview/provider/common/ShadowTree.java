package dev.previewnvim.preview.provider.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.previewnvim.preview.provider.Job;
import dev.previewnvim.preview.text.FilePaths;
import dev.previewnvim.preview.text.SourceText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Fills a {@link Shadow}'s scratch folder. Only the folders on the way to a text are real. */
final class ShadowTree {
  private final Scratch scratch;
  private final Job job;
  private final Shadow.Linker linker;

  ShadowTree(Scratch scratch, Job job, Shadow.Linker linker) {
    this.scratch = scratch;
    this.job = job;
    this.linker = linker;
  }

  void build(Set<Path> replaced, Inputs inputs, List<Path> others) throws IOException {
    Set<Path> starts = new HashSet<>(others);
    starts.add(job.cwd());
    replaced.forEach(file -> starts.add(FilePaths.folder(file)));
    Path top = top(starts, inputs);
    Set<Path> folders = new LinkedHashSet<>();
    for (Path start : starts) {
      Files.createDirectories(scratch.inside(start));
      for (Path up = start; up != null && up.startsWith(top); up = up.getParent()) {
        folders.add(up);
      }
    }
    // Every write comes before the first link, so that none can pass through one.
    for (Path file : replaced) {
      Optional<SourceText> text = job.sources().read(file);
      if (text.isPresent()) {
        Files.write(scratch.inside(file), text.get().text().getBytes(UTF_8));
      }
    }
    if (!link(folders)) {
      copy(inputs.except(List.of()));
    }
  }

  /** The lowest folder that holds all that the compiler may reach by a relative name. */
  private Path top(Set<Path> starts, Inputs inputs) {
    Set<Path> reached = new HashSet<>(starts);
    reached.add(job.project().root());
    reached.addAll(inputs.except(List.of()));
    for (String argument : job.command(List.of()).argv()) {
      String value = argument.substring(argument.indexOf('=') + 1);
      if (value.startsWith("..")) {
        FilePaths.resolve(job.cwd(), value).ifPresent(reached::add);
      }
    }
    Path top = job.cwd();
    for (Path path : reached) {
      while (!path.startsWith(top) && top.getParent() != null) {
        top = FilePaths.folder(top);
      }
    }
    return top;
  }

  /** Links all that is not there yet, the result included: it may be asked for by a short name. */
  private boolean link(Set<Path> folders) {
    Set<Path> entries = new LinkedHashSet<>();
    folders.forEach(folder -> entries.addAll(Folders.list(folder)));
    Path output = job.output();
    if (output != null && folders.contains(FilePaths.folder(output))) {
      entries.add(output);
    }
    try {
      for (Path entry : entries) {
        if (!Files.exists(scratch.inside(entry), LinkOption.NOFOLLOW_LINKS)) {
          linker.link(scratch.inside(entry), entry);
        }
      }
      return true;
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }

  private void copy(Set<Path> files) throws IOException {
    for (Path file : files) {
      Path copy = scratch.inside(file);
      if (Files.isRegularFile(file) && !Files.exists(copy)) {
        Files.createDirectories(FilePaths.folder(copy));
        Files.copy(file, copy);
      }
    }
  }
}
