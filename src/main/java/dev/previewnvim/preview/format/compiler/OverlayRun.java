package dev.previewnvim.preview.format.compiler;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Sets;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.ResultFiles;
import dev.previewnvim.preview.source.Inputs;
import dev.previewnvim.preview.source.Overlay;
import dev.previewnvim.preview.source.Scratch;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs a compiler on an {@link Overlay} of what is unsaved, and of UTF-8 in place of an encoding
 * that it cannot read. Where there is nothing to replace, commands pass through unchanged.
 */
public final class OverlayRun implements AutoCloseable {

  private final @Nullable Scratch scratch;
  private final Job job;
  private final Set<Path> replaced;

  private OverlayRun(@Nullable Scratch scratch, Job job, Set<Path> replaced) {
    this.scratch = scratch;
    this.job = job;
    this.replaced = replaced;
  }

  /** The texts that the compiler must not take from the disk. */
  public static Set<Path> differing(Job job, Inputs inputs) {
    Map<Path, String> unsaved = job.sources().unsaved();
    Set<Path> files = new LinkedHashSet<>(unsaved.keySet());
    for (Path file : inputs.named()) {
      if ((!unsaved.isEmpty() && unsaved.containsKey(FilePaths.real(file)))
          || (inputs.texts().contains(file) && needsRecoding(file, job.sources()))) {
        files.add(file);
      }
    }
    return files;
  }

  /** Whether the file is anything but UTF-8 with no mark and with LF or CRLF. */
  private static boolean needsRecoding(Path file, Sources sources) {
    if (sources.read(file).isEmpty()) {
      return false;
    }
    byte[] bytes = Disk.whole(file);
    String text = new String(bytes, UTF_8);
    return !SourceText.charsetOf(bytes).equals(UTF_8)
        || text.startsWith("\uFEFF")
        || (text.indexOf('\n') < 0 && text.indexOf('\r') >= 0);
  }

  /** Overlays the job's project, reaching as far as its inputs and these other folders do. */
  public static OverlayRun of(Job job, Inputs inputs, Path... folders) throws IOException {

    Set<Path> replaced = differing(job, inputs);
    if (replaced.isEmpty()) {
      return new OverlayRun(null, job, replaced);
    }
    // A compiler may resolve a link to the main file, and go on from the real folder.
    replaced.add(job.main());
    Scratch scratch = Scratch.in(job.project());
    try {
      fill(new Overlay(scratch), job, replaced, inputs, folders);
    } catch (IOException | RuntimeException e) {
      scratch.close();
      throw e;
    }
    return new OverlayRun(scratch, job, replaced);
  }

  private static void fill(
      Overlay overlay, Job job, Set<Path> replaced, Inputs inputs, Path... folders)
      throws IOException {
    Map<Path, byte[]> texts = new HashMap<>();
    for (Path file : replaced) {
      job.sources().read(file).ifPresent(text -> texts.put(file, text.text().getBytes(UTF_8)));
    }
    Set<Path> starts = Sets.newHashSet(folders);
    starts.add(job.cwd());
    replaced.forEach(file -> starts.add(FilePaths.folder(file)));
    Set<Path> reached = new HashSet<>(Sets.union(starts, inputs.all()));
    reached.add(job.project().root());
    for (String argument : job.command(List.of()).argv()) {
      String value = argument.substring(argument.indexOf('=') + 1);
      if (value.startsWith("..")) {
        FilePaths.resolve(job.cwd(), value).ifPresent(reached::add);
      }
    }
    overlay.update(texts, starts, reached, Set.of());
    // The compiler may be asked for its result by a short name.
    Path output = job.output();
    if (output != null) {
      overlay.divert(output, output);
    }
  }

  /** Where the compiler finds this file or folder. */
  public Path of(Path path) {
    return scratch == null ? path : scratch.inside(path);
  }

  /**
   * Runs the command in the overlay. What it prints names the user's own files, and the new files
   * that it makes there, such as a filter's images, are put where a plain run would have left them.
   */
  public Outcome run(CommandLine command, Runner runner) throws IOException {
    return run(command, runner, null);
  }

  /** The same, with a listener for each line that it prints. */
  public Outcome run(CommandLine command, Runner runner, @Nullable Consumer<String> lines)
      throws IOException {
    if (scratch == null) {
      return runner.run(command, lines);
    }
    Set<Path> ours = Set.copyOf(scratch.files());
    List<String> argv = command.argv().stream().map(this::redirect).toList();
    Outcome outcome =
        runner.run(new CommandLine(argv, of(command.cwd()), command.env(), command.input()), lines);
    for (Path made : scratch.files()) {
      Path place = scratch.outside(made, job.main());
      if (!ours.contains(made)
          && (place.equals(job.output()) || !Files.exists(place, LinkOption.NOFOLLOW_LINKS))) {
        Disk.replace(place, Files.readAllBytes(made));
      }
    }
    return new Outcome(
        command, outcome.code(), restore(outcome.stdout()), restore(outcome.stderr()));
  }

  private String redirect(String argument) {
    return FilePaths.resolve(job.cwd(), argument)
        .filter(file -> replaced.contains(file) || FilePaths.real(file).equals(job.main()))
        .map(file -> of(replaced.contains(file) ? file : job.main()).toString())
        .orElse(argument);
  }

  /** The text with the real path in place of each one in the overlay. */
  private String restore(String text) {
    if (scratch == null) {
      return text;
    }
    String from = scratch.folder() + scratch.folder().getFileSystem().getSeparator();
    Path root = Objects.requireNonNull(job.main().getRoot());
    return text.replace(from, root.toString())
        .replace(FilePaths.slashed(scratch.folder()) + "/", FilePaths.slashed(root));
  }

  /** Does the same to a result, which may name an image by its absolute path. */
  public void restore(Path result) throws IOException {
    if (scratch != null && ResultFiles.isHtml(result) && Files.isRegularFile(result)) {
      Disk.edit(result, UTF_8, this::restore);
    }
  }

  @Override
  public void close() {
    if (scratch != null) {
      scratch.close();
    }
  }
}
