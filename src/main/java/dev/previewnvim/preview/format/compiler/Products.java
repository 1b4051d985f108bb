package dev.previewnvim.preview.format.compiler;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.ResultFiles;
import dev.previewnvim.preview.source.Inputs;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import dev.previewnvim.preview.system.process.Outcome;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells a compiler's results from the user's files. A file is a result if a list in the cache has
 * it with its present size and time, or if it has an expected name and the compiler's own mark.
 */
public final class Products {
  private static final Logger LOG = LoggerFactory.getLogger(Products.class);
  private static final int MAX_BYTES = 64 << 20;
  private static final int HEAD_BYTES = 2 << 10;

  /** What drawing programs leave in an SVG file. */
  private static final Pattern DRAWING =
      Pattern.compile(
          "xmlns:(?:inkscape|sodipodi)=|Generator: (?:Adobe|Sketch)|;mxfile|excalidraw");

  private final String tool;
  private final Pattern mark;

  /** What this instance placed last, for which expected result. */
  private Map<Path, List<Path>> placed = Map.of();

  public Products(String tool, String mark) {
    this.tool = tool;
    this.mark = Pattern.compile(mark, Pattern.CASE_INSENSITIVE);
  }

  /** For a tool that names itself in its HTML. */
  public static Products ofGenerator(String tool) {
    return new Products(tool, "name=\"generator\" content=\"" + tool);
  }

  /** The listed results and the candidates that carry the mark, but no input of the document. */
  public Set<Path> among(Job job, Collection<Path> candidates, Inputs inputs) {
    Set<Path> files = new LinkedHashSet<>(listed(job));
    candidates.stream().filter(this::isMarked).forEach(files::add);
    files.removeAll(inputs.named());
    return files;
  }

  /** Lists these files as results. Without a cache, the marks have to do. */
  public void record(Job job, Collection<Path> results) {
    Properties list = new Properties();
    Stream.concat(listed(job).stream(), results.stream())
        .filter(Files::isRegularFile)
        .forEach(file -> list.setProperty(file.toString(), Fingerprint.stamp(file)));
    try {
      StringWriter text = new StringWriter();
      list.store(text, null);
      Disk.replace(listFile(job), text.toString().getBytes(UTF_8));
    } catch (IOException e) {
      LOG.debug("could not list the results of {}", job.main(), e);
    }
  }

  /**
   * Copies results from a scratch folder to their places, and removes the pages that the build
   * before had and this one has not. Nothing is written if a place that the user did not expect
   * holds a file of theirs, or the expected one a drawing.
   *
   * @param sourceByPlace the first entry is the result to show
   */
  public List<Path> place(Job job, Map<Path, Path> sourceByPlace, Inputs inputs)
      throws IOException {
    Path expected = Arguments.output(job);
    Set<Path> listed = listed(job);
    for (Path place : sourceByPlace.keySet()) {
      inputs.requireNotAmong(place);
      if ((!place.equals(expected) || has(place, DRAWING, HEAD_BYTES))
          && Files.exists(place)
          && !listed.contains(place)
          && !isMarked(place)) {
        throw new Refusal(
            "%s was not made by %s, so it is not overwritten: move it, or set `output`"
                .formatted(FilePaths.name(place), tool));
      }
    }
    for (Map.Entry<Path, Path> result : sourceByPlace.entrySet()) {
      Disk.replace(result.getKey(), Files.readAllBytes(result.getValue()));
    }
    for (Path earlier : placed.getOrDefault(expected, List.of())) {
      if (!sourceByPlace.containsKey(earlier)
          && listed.contains(earlier)
          && !inputs.named().contains(earlier)) {
        Files.deleteIfExists(earlier);
      }
    }
    List<Path> results = List.copyOf(sourceByPlace.keySet());
    placed = Map.of(expected, results);
    record(job, results);
    return results;
  }

  private Set<Path> listed(Job job) {
    Properties list = new Properties();
    try (Reader in = Files.newBufferedReader(listFile(job))) {
      list.load(in);
    } catch (IOException | IllegalArgumentException e) {
      return Set.of();
    }
    Set<Path> files = new TreeSet<>();
    for (String name : list.stringPropertyNames()) {
      FilePaths.resolve(job.cwd(), name)
          .filter(file -> Fingerprint.stamp(file).equals(list.getProperty(name)))
          .ifPresent(files::add);
    }
    return files;
  }

  private Path listFile(Job job) {
    String key =
        Hashing.farmHashFingerprint64().hashString(job.main().toString(), UTF_8).toString();
    return job.project().cache().resolve("results").resolve(tool + "-" + key);
  }

  /** Whether the tool's own mark is near the file's start, as in its usual HTML. */
  public boolean beginsWithMark(Path file) {
    return has(file, mark, HEAD_BYTES);
  }

  private boolean isMarked(Path file) {
    return has(file, mark, MAX_BYTES);
  }

  private static boolean has(Path file, Pattern pattern, int withinBytes) {
    return pattern.matcher(Disk.head(file, withinBytes)).find();
  }

  /**
   * Runs a compiler that writes this one file by itself, after making sure that it may. What it
   * wrote without its own mark is then listed and, if HTML, marked, even when the run failed or was
   * cancelled.
   */
  public Outcome writing(Job job, Path result, Inputs inputs, Compilation compilation)
      throws IOException {
    inputs.requireNotAmong(result);
    ResultFiles.requireReplaceable(result);
    String before = Fingerprint.stamp(result);
    try {
      return compilation.run();
    } finally {
      if (!Fingerprint.stamp(result).equals(before) && !beginsWithMark(result)) {
        ResultFiles.mark(result, tool);
        record(job, List.of(result));
      }
    }
  }

  /** A run of the compiler. */
  public interface Compilation {
    Outcome run() throws IOException;
  }
}
