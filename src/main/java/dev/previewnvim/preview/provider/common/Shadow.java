package dev.previewnvim.preview.provider.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.previewnvim.preview.process.Command;
import dev.previewnvim.preview.process.Outcome;
import dev.previewnvim.preview.process.Runner;
import dev.previewnvim.preview.provider.Job;
import dev.previewnvim.preview.provider.Results;
import dev.previewnvim.preview.text.FilePaths;
import dev.previewnvim.preview.text.SourceText;
import dev.previewnvim.preview.text.Sources;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Shows a compiler other text than is on disk: what is unsaved, and UTF-8 in place of an encoding
 * that it cannot read. The compiler runs in a scratch likeness of the project, in which those files
 * are real and everything else is a link, so relative names work and no user's file is written.
 * Where there is nothing to replace, commands pass through unchanged.
 */
public final class Shadow implements AutoCloseable {
  /** Makes a symbolic link, which Windows allows only some accounts. */
  interface Linker {
    void link(Path link, Path target) throws IOException;
  }

  private final @Nullable Scratch scratch;
  private final Job job;
  private final Set<Path> replaced;

  private Shadow(@Nullable Scratch scratch, Job job, Set<Path> replaced) {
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
    try {
      byte[] bytes = Files.readAllBytes(file);
      String text = new String(bytes, UTF_8);
      return !SourceText.charsetOf(bytes).equals(UTF_8)
          || text.startsWith("\uFEFF")
          || (text.indexOf('\n') < 0 && text.indexOf('\r') >= 0);
    } catch (IOException e) {
      return false;
    }
  }

  /** A shadow of the job's project, reaching as far as its inputs and these other folders do. */
  public static Shadow of(Job job, Inputs inputs, Path... folders) throws IOException {
    return of(job, inputs, List.of(folders), (link, to) -> Files.createSymbolicLink(link, to));
  }

  static Shadow of(Job job, Inputs inputs, List<Path> folders, Linker linker) throws IOException {
    Set<Path> replaced = differing(job, inputs);
    if (replaced.isEmpty()) {
      return new Shadow(null, job, replaced);
    }
    // A compiler may resolve a link to the main file, and go on from the real folder.
    replaced.add(job.main());
    Scratch scratch = Scratch.in(job.project());
    try {
      new ShadowTree(scratch, job, linker).build(replaced, inputs, folders);
    } catch (IOException | RuntimeException e) {
      scratch.close();
      throw e;
    }
    return new Shadow(scratch, job, replaced);
  }

  /** Where the compiler finds this file or folder. */
  public Path of(Path path) {
    return scratch == null ? path : scratch.inside(path);
  }

  /**
   * Runs the command in the shadow. What it prints names the user's own files, and the new files
   * that it makes there, such as a filter's images, are put where a plain run would have left them.
   */
  public Outcome run(Command command, Runner runner) throws IOException {
    if (scratch == null) {
      return runner.run(command);
    }
    Set<Path> ours = Set.copyOf(scratch.files());
    List<String> argv = command.argv().stream().map(this::redirect).toList();
    Outcome outcome =
        runner.run(new Command(argv, of(command.cwd()), command.env(), command.input()));
    for (Path made : scratch.files()) {
      Path place = scratch.outside(made, job.main());
      if (!ours.contains(made)
          && (place.equals(job.output()) || !Files.exists(place, LinkOption.NOFOLLOW_LINKS))) {
        Results.write(place, Files.readAllBytes(made));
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

  /** The text with the real path in place of each one in the shadow. */
  private String restore(String text) {
    if (scratch == null) {
      return text;
    }
    String from = scratch.folder() + File.separator;
    String to = String.valueOf(job.main().getRoot());
    return text.replace(from, to)
        .replace(from.replace(File.separatorChar, '/'), to.replace(File.separatorChar, '/'));
  }

  /** Does the same to a result, which may name an image by its absolute path. */
  public void restore(Path result) throws IOException {
    if (scratch != null && Results.isHtml(result) && Files.isRegularFile(result)) {
      String text = new String(Files.readAllBytes(result), UTF_8);
      String restored = restore(text);
      if (!restored.equals(text)) {
        Results.write(result, restored.getBytes(UTF_8));
      }
    }
  }

  @Override
  public void close() {
    if (scratch != null) {
      scratch.close();
    }
  }
}
