package dev.previewnvim.preview.format.compiler;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import dev.previewnvim.preview.format.Job;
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
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Runs commands in an {@link Overlay}, a temporary mirror of the project in which a compiler sees
 * other texts, such as unsaved ones, in place of the files on disk. Only this class fills overlays
 * and translates paths between an overlay and the project. If no text has to be replaced there is
 * no overlay, and commands run unchanged.
 */
public final class OverlayRun implements AutoCloseable {
  private final Job job;
  private final @Nullable Scratch scratch;
  private final @Nullable Overlay overlay;
  private Set<Path> replaced = Set.of();

  /**
   * Makes an empty overlay in {@code scratch}, a temporary folder that is deleted when this object
   * is closed. If {@code scratch} is null, there is no overlay.
   */
  public OverlayRun(Job job, @Nullable Scratch scratch) {
    this.job = job;
    this.scratch = scratch;
    this.overlay = scratch == null ? null : new Overlay(scratch);
  }

  /** Returns the files that are unsaved, or are saved in an encoding that compilers cannot read. */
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

  /** Whether the file is anything but UTF-8 with no byte-order mark and with LF or CRLF. */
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

  /**
   * Returns a run in which the compiler sees the current text of the {@link #differing} files, as
   * UTF-8.
   *
   * @param folders further folders against which the compiler may resolve relative file names
   */
  public static OverlayRun of(Job job, Inputs inputs, Path... folders) throws IOException {
    Set<Path> files = differing(job, inputs);
    if (files.isEmpty()) {
      return new OverlayRun(job, null);
    }
    OverlayRun run = new OverlayRun(job, Scratch.in(job.project()));
    try {
      run.showFiles(files, job, inputs, Set.of(), folders);
      // The command may name the output by a relative path, which then lies in the overlay. Link
      // that path to the real output file.
      Path output = job.output();
      if (output != null) {
        run.divert(output, output);
      }
    } catch (IOException | RuntimeException e) {
      run.close();
      throw e;
    }
    return run;
  }

  /**
   * Makes the overlay show the {@link #differing} files as the job {@code now} has them. That job
   * may be a later one of the same document.
   *
   * @param hidden the files that are left out of the overlay
   * @param folders further folders against which the compiler may resolve relative file names
   */
  public void showSources(Job now, Inputs inputs, Set<Path> hidden, Path... folders)
      throws IOException {
    showFiles(differing(now, inputs), now, inputs, hidden, folders);
  }

  private void showFiles(Set<Path> files, Job now, Inputs inputs, Set<Path> hidden, Path... folders)
      throws IOException {
    Map<Path, byte[]> texts = new HashMap<>();
    Set<Path> starts = Sets.newHashSet(folders);
    // Always copy the main file. If it were a symbolic link, a compiler might resolve the link and
    // read the other files from the real folder, without their unsaved changes.
    for (Path file : Sets.union(files, Set.of(now.main()))) {
      now.sources().read(file).ifPresent(text -> texts.put(file, text.text().getBytes(UTF_8)));
      starts.add(FilePaths.folder(file));
    }
    show(texts, starts, Sets.union(starts, inputs.all()), hidden);
  }

  /**
   * Makes the overlay show these texts in place of their files. It may be called again while a
   * compiler runs. The working folder, the project's root and the command's arguments that start
   * with {@code ..} are added to {@code reached} automatically.
   *
   * @param starts the folders against which the compiler resolves relative file names
   * @param reached the files and folders that the compiler is known to use
   * @param hidden the files that the compiler must not find
   */
  public void show(Map<Path, byte[]> texts, Set<Path> starts, Set<Path> reached, Set<Path> hidden)
      throws IOException {
    Set<Path> all = new HashSet<>(reached);
    all.addAll(List.of(job.cwd(), job.project().root()));
    for (String argument : job.command(List.of()).argv()) {
      String value = argument.substring(argument.indexOf('=') + 1);
      if (value.startsWith("..")) {
        FilePaths.resolve(job.cwd(), value).ifPresent(all::add);
      }
    }
    replaced = texts.keySet();
    requireNonNull(overlay).update(texts, Sets.union(starts, Set.of(job.cwd())), all, hidden);
  }

  /** Makes a name in the overlay lead to another file, which need not exist yet. */
  public void divert(Path name, Path to) throws IOException {
    requireNonNull(overlay).divert(name, to);
  }

  public boolean isActive() {
    return overlay != null;
  }

  /** Returns where the compiler finds this file or folder of the user's. */
  public Path of(Path path) {
    return scratch == null ? path : scratch.inside(path);
  }

  /**
   * Runs the command in the overlay. Overlay paths in the printed text are replaced with the user's
   * own paths. New files that the command makes in the overlay, such as a filter's images, are put
   * where a run without an overlay would have left them.
   */
  public Outcome run(CommandLine command, Runner runner) throws IOException {
    return run(command, runner, null);
  }

  /** Runs the command in the overlay, and gives each line that it prints to {@code lines}. */
  public Outcome run(CommandLine command, Runner runner, @Nullable Consumer<String> lines)
      throws IOException {
    if (scratch == null) {
      return runner.run(command, lines);
    }
    Set<Path> ours = Set.copyOf(scratch.files());
    Outcome outcome = runner.run(inside(command), lines);
    for (Path made : scratch.files()) {
      if (!ours.contains(made)) {
        job.files().deliver(scratch.outside(made, job.main()), made);
      }
    }
    return restore(outcome.withCommand(command));
  }

  /** Returns the command with its working folder and its replaced files in the overlay. */
  public CommandLine inside(CommandLine command) {
    List<String> argv = command.argv().stream().map(this::redirect).toList();
    return new CommandLine(argv, of(command.cwd()), command.env(), command.input());
  }

  private String redirect(String argument) {
    return FilePaths.resolve(job.cwd(), argument)
        .filter(file -> replaced.contains(file) || FilePaths.real(file).equals(job.main()))
        .map(file -> of(replaced.contains(file) ? file : job.main()).toString())
        .orElse(argument);
  }

  /** Returns the outcome with the user's own path in place of each path in the overlay. */
  public Outcome restore(Outcome outcome) {
    return outcome.withText(text -> restore(text, path -> path));
  }

  /**
   * Returns the text with the user's own path in place of each path in the overlay.
   *
   * @param spell gives a path as it is written in this text
   */
  public String restore(String text, UnaryOperator<String> spell) {
    if (scratch == null) {
      return text;
    }
    Path folder = scratch.folder();
    Path root = requireNonNull(job.main().getRoot());
    return text.replace(
            spell.apply(folder + folder.getFileSystem().getSeparator()), root.toString())
        .replace(spell.apply(FilePaths.slashed(folder) + "/"), FilePaths.slashed(root));
  }

  /** Spells a path as it stands in UTF-8 text that was read with one character for each byte. */
  public static String asBytes(String path) {
    return new String(path.getBytes(UTF_8), ISO_8859_1);
  }

  @Override
  public void close() {
    if (scratch != null) {
      scratch.close();
    }
  }
}
