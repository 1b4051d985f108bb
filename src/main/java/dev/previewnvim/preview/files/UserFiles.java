package dev.previewnvim.preview.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.io.ByteSink;
import com.google.common.io.Closer;
import com.google.common.io.MoreFiles;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.Scratch;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.DiskWrites;
import dev.previewnvim.preview.system.FilePaths;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides about every file outside the cache that is replaced or deleted, and carries it out. An
 * instance serves one job of one document.
 *
 * <ul>
 *   <li>A file that the host or the same compiler made is replaced with no question.
 *   <li>A source, or a file that is plainly someone's own work, is refused.
 *   <li>Any other file is first copied to the {@link KeptFiles}, and the user is told where.
 *   <li>A replaced file keeps its mode and its links, and a failure leaves the last good result.
 * </ul>
 */
public final class UserFiles {
  private final List<Path> sources;
  private final Path cache;
  private final KeptFiles store;
  private final Supplier<ResultList> list;
  private final Consumer<Path> onKept;

  /** The files that a running compiler has been allowed to write. */
  private final Set<Path> beingWritten = ConcurrentHashMap.newKeySet();

  /**
   * @param sources the document's main file, and then any other file that the user works in
   * @param onKept gets the copy of each replaced file whose origin was unknown
   */
  public UserFiles(List<Path> sources, Path cache, KeptFiles store, Consumer<Path> onKept) {
    this.sources = sources;
    this.cache = cache;
    this.store = store;
    this.list = Suppliers.memoize(() -> new ResultList(cache, sources.get(0)));
    this.onKept = onKept;
  }

  /** A run of a compiler that writes its files by itself. */
  public interface Compilation<T> {
    T run() throws IOException;
  }

  /** Produces the bytes of an export. Opening the sink again starts the file anew. */
  public interface Content {
    void writeTo(ByteSink sink) throws IOException;
  }

  /**
   * Throws a {@link Refusal} if the output file {@code result} is one of the document's sources or
   * of {@code inputs}, even under another name or through a link.
   */
  public void requireNoSource(Path result, Collection<Path> inputs) throws IOException {
    Optional<Path> source =
        sourceAt(result, Iterables.concat(sources, Files.exists(result) ? inputs : List.of()));
    if (source.isPresent()) {
      throw new Refusal(
          "the result would overwrite its source %s: set another `output`"
              .formatted(FilePaths.name(source.get())));
    }
  }

  private static Optional<Path> sourceAt(Path file, Iterable<Path> sources) throws IOException {
    for (Path source : sources) {
      if (FilePaths.isSame(file, source)) {
        return Optional.of(source);
      }
    }
    return Optional.empty();
  }

  /**
   * Throws a {@link Refusal} if writing the output file {@code result} would replace a source, or a
   * file that a person rather than a build made.
   */
  public void requireReplaceable(Producer producer, Path result, Collection<Path> inputs)
      throws IOException {
    requireNoSource(result, inputs);
    if (originOf(producer, result) == Origin.PERSON) {
      throw refusal(producer, result);
    }
  }

  private static Refusal refusal(Producer producer, Path file) {
    String why =
        FileMarks.isUnmarkedHtml(file)
            ? "has no generator mark"
            : "was not made by " + producer.name();
    return new Refusal(
        "not overwritten: %s %s; move it, or set `output`".formatted(FilePaths.name(file), why));
  }

  /**
   * Who made a file. A missing or empty file counts as a build's result, since overwriting such a
   * file loses nothing.
   */
  private enum Origin {
    RESULT,
    PERSON,
    UNKNOWN
  }

  private Origin originOf(Producer producer, Path file) {
    if (Disk.size(file) == 0
        || FilePaths.name(file).endsWith(".synctex.gz")
        || list.get().find(file).isPresent()) {
      return Origin.RESULT;
    } else if (FilePaths.isHtml(file) && Producer.HOST.hasMarked(file)) {
      // A page of the host's that has changed since it was listed has been edited by someone.
      return list.get().everListed(file) ? Origin.UNKNOWN : Origin.RESULT;
    } else if (!Files.isRegularFile(file)
        || FileMarks.isFromEditor(file)
        || FileMarks.isUnmarkedHtml(file)) {
      return Origin.PERSON;
    }
    return producer.hasMarked(file) ? Origin.RESULT : Origin.UNKNOWN;
  }

  /** Whether the file is a result of this document or of this producer. */
  public boolean isResult(Producer producer, Path file) {
    return originOf(producer, file) == Origin.RESULT;
  }

  /** Puts a finished file from a scratch folder in the place of a result. */
  public void replace(Producer producer, Path result, Path finished, Collection<Path> inputs)
      throws IOException {
    replaceAll(producer, Map.of(result, finished), result, inputs);
  }

  /**
   * Moves several finished files to their output paths. An existing file of unknown origin is
   * backed up and replaced only at {@code expected}, the path where the user expects output. The
   * other paths come from the document's text, so only an earlier build's output is replaced at
   * those. Nothing is written if one file is refused.
   */
  public void replaceAll(
      Producer producer, Map<Path, Path> finishedByResult, Path expected, Collection<Path> inputs)
      throws IOException {
    Set<Path> unknown = new HashSet<>();
    for (Path result : finishedByResult.keySet()) {
      requireNoSource(result, inputs);
      Origin origin = originOf(producer, result);
      if (origin == Origin.PERSON || (origin == Origin.UNKNOWN && !result.equals(expected))) {
        throw refusal(producer, result);
      } else if (origin == Origin.UNKNOWN) {
        unknown.add(result);
      }
    }
    for (Map.Entry<Path, Path> each : finishedByResult.entrySet()) {
      Path kept = unknown.contains(each.getKey()) ? keep(each.getKey()) : null;
      boolean replaced = false;
      try {
        WriteFailures.naming(
            each.getKey(), () -> DiskWrites.replace(each.getKey(), each.getValue()));
        replaced = true;
      } finally {
        settle(kept, replaced);
      }
    }
    record(producer, finishedByResult.keySet(), true);
  }

  /**
   * Runs a compiler that writes directly to its output files. If the compiler fails or is
   * cancelled, the last good files are put back.
   *
   * @param files the main output file, and then any other files that the compiler may overwrite
   */
  public <T> T compileInPlace(
      Producer producer,
      List<Path> files,
      Collection<Path> inputs,
      Compilation<T> compilation,
      Predicate<T> isSuccess)
      throws IOException {
    requireReplaceable(producer, files.get(0), inputs);
    try (Closer closer = Closer.create()) {
      Scratch scratch = closer.register(PreviousFile.newFolder(cache));
      List<Guarded> guarded = new ArrayList<>();
      for (Path file : ImmutableSet.copyOf(files)) {
        Path copy = scratch.folder().resolve(String.valueOf(guarded.size()));
        PreviousFile previous = closer.register(new PreviousFile(file, copy));
        WriteFailures.naming(file, previous::save);
        boolean good = list.get().find(file).map(ResultList.Entry::good).orElse(true);
        guarded.add(
            new Guarded(file, previous, good, isResult(producer, file) ? null : keep(file)));
      }
      T outcome = null;
      beingWritten.addAll(files);
      try {
        outcome = compilation.run();
        return outcome;
      } finally {
        files.forEach(beingWritten::remove);
        for (Guarded each : guarded) {
          // Another program may have written a side file of unknown origin meanwhile, so such a
          // file is put back only if it was emptied.
          boolean stays =
              (outcome != null && isSuccess.test(outcome))
                  || (each.kept() != null
                      && !each.file().equals(files.get(0))
                      && Disk.size(each.file()) > 0);
          conclude(producer, each, outcome != null, stays);
        }
      }
    }
  }

  /**
   * A file that a running compiler may overwrite.
   *
   * @param good false if the file is itself what a failed build left
   * @param kept the file's copy in the store, if its origin is unknown
   */
  private record Guarded(Path file, PreviousFile previous, boolean good, @Nullable Path kept) {}

  private void conclude(Producer producer, Guarded guarded, boolean ranToEnd, boolean succeeded)
      throws IOException {
    PreviousFile previous = guarded.previous();
    if (previous.hasChanged() && !succeeded && hasArrived(producer, guarded)) {
      settle(guarded.kept(), true);
      return;
    }
    // If the previous file also came from a failed build, it is not worth restoring, so the new
    // file stays even if this build failed too.
    boolean supersedes = ranToEnd && !guarded.good() && Disk.size(guarded.file()) > 0;
    boolean replaced = previous.hasChanged() && (succeeded || supersedes || !previous.existed());
    if (replaced) {
      previous.passOnAttributes();
      record(producer, List.of(guarded.file()), succeeded);
    } else if (previous.hasChanged()) {
      restore(guarded);
    }
    settle(guarded.kept(), replaced);
  }

  /** Whether another program has put a file of its own in the result's place during the compile. */
  private static boolean hasArrived(Producer producer, Guarded guarded) {
    Path file = guarded.file();
    Path before = guarded.previous().copy();
    // A PDF with no mark proves nothing if the document's own PDF had none either.
    return FileMarks.isFromEditor(file)
        || (Disk.isWholePdf(file) && !producer.hasMarked(file) && producer.hasMarked(before));
  }

  /** Puts back the results that were damaged when an earlier host was killed during a compile. */
  public void recoverFromKilledHosts() {
    PreviousFile.restoreAbandoned(cache);
  }

  private void restore(Guarded guarded) throws IOException {
    try {
      guarded.previous().restore();
    } catch (IOException e) {
      String name = FilePaths.name(guarded.file());
      throw new Refusal(
          "the last good %s could not be put back (%s), so it is kept as %s"
              .formatted(
                  name, WriteFailures.reason(e), store.keep(guarded.previous().copy(), name)));
    }
  }

  /**
   * Prepares for a user's own watch command, which may overwrite {@code result} at any time. Throws
   * a {@link Refusal} if the existing file must not be replaced, and backs it up at once if its
   * origin is unknown.
   */
  public void makeWayFor(Producer producer, Path result) throws IOException {
    requireReplaceable(producer, result, List.of());
    settle(isResult(producer, result) ? null : keep(result), true);
  }

  private Path keep(Path file) {
    try {
      return store.keep(file, FilePaths.name(file));
    } catch (IOException e) {
      throw new Refusal(
          "%s is of unknown origin, and no copy of it could be kept (%s): move it, or set `output`"
              .formatted(FilePaths.name(file), WriteFailures.reason(e)));
    }
  }

  /**
   * Tells the user of the backup {@code kept} if its original was replaced, and otherwise deletes
   * the backup.
   */
  private void settle(@Nullable Path kept, boolean replaced) throws IOException {
    if (kept != null && replaced) {
      onKept.accept(kept);
      store.trim();
    } else if (kept != null) {
      store.discard(kept);
    }
  }

  /**
   * Adds output files to the {@link ResultList}. An HTML file without a generator tag, as a custom
   * template may produce, gets such a tag, so that the file is not taken for hand-written if the
   * list is lost.
   */
  public void record(Producer producer, Collection<Path> results, boolean good) throws IOException {
    for (Path result : results) {
      if (FileMarks.isUnmarkedHtml(result)) {
        DiskWrites.edit(result, ISO_8859_1, html -> FileMarks.withGenerator(html, producer.name()));
      }
    }
    list.get().add(producer, results, good);
  }

  /**
   * Moves {@code made}, which a compiler wrote in a scratch folder, to {@code place}. Does nothing
   * if a file exists at {@code place} that the running compiler has not been allowed to overwrite.
   */
  public void deliver(Path place, Path made) throws IOException {
    if (beingWritten.contains(place) || !Files.exists(place, LinkOption.NOFOLLOW_LINKS)) {
      WriteFailures.naming(place, () -> DiskWrites.replace(place, made));
    }
  }

  /** Changes the text of a result that the running compiler has just written. */
  public void edit(Path result, Charset charset, UnaryOperator<String> change) throws IOException {
    if (beingWritten.contains(result) && Files.isRegularFile(result)) {
      DiskWrites.edit(result, charset, change);
    }
  }

  /**
   * Returns the files that the {@link ResultList} attributes to {@code producer}, and those {@code
   * candidates} whose content shows that {@code producer} made them.
   */
  public Set<Path> resultsAmong(Producer producer, Collection<Path> candidates) {
    Set<Path> results = new LinkedHashSet<>(list.get().madeBy(producer));
    candidates.stream()
        .filter(file -> producer.hasMarked(file) && isResult(producer, file))
        .forEach(results::add);
    return results;
  }

  /**
   * Deletes files and folders that builds made, and returns how many. Sources, and files that a
   * person wrote or drew, are never deleted.
   */
  public int delete(Collection<Path> artifacts, Collection<Path> inputs) throws IOException {
    List<Path> spared =
        Stream.concat(sources.stream(), inputs.stream()).map(FilePaths::real).toList();
    int deleted = 0;
    for (Path artifact : artifacts) {
      Path real = FilePaths.real(artifact);
      if (Files.exists(artifact, LinkOption.NOFOLLOW_LINKS)
          && spared.stream().noneMatch(source -> source.startsWith(real))
          && (Files.isDirectory(artifact) || !isOwnWork(artifact))) {
        DiskWrites.delete(artifact);
        deleted++;
      }
    }
    return deleted;
  }

  private boolean isOwnWork(Path file) {
    return (FileMarks.isFromEditor(file) || FileMarks.isUnmarkedHtml(file))
        && !isResult(Producer.HOST, file);
  }

  /**
   * Writes a file that the user has named in a command. It never replaces a source, and replaces
   * another file only if {@code forced}. The file appears only once it is whole.
   */
  public static void export(
      Path target, boolean forced, Collection<Path> sources, Content content) {
    WriteFailures.naming(target, () -> requireExportable(target, forced, sources));
    WriteFailures.naming(
        target,
        () ->
            DiskWrites.replaceWith(
                target,
                part -> {
                  content.writeTo(MoreFiles.asByteSink(part));
                  // Another program may have made the file during a long export.
                  requireExportable(target, forced, sources);
                }));
  }

  /**
   * Throws a {@link Refusal} if {@link #export} would refuse to write {@code target}. Callers can
   * thus fail before they do any costly work for the export.
   */
  public static void requireExportable(Path target, boolean forced, Collection<Path> sources)
      throws IOException {
    String name = FilePaths.name(target);
    if (sourceAt(target, sources).isPresent()) {
      throw new Refusal(name + " is a source of this document, so it is never replaced");
    } else if (!Files.isDirectory(FilePaths.folder(target))) {
      throw new Refusal("the folder " + FilePaths.folder(target) + " does not exist");
    } else if (Files.isDirectory(target)) {
      throw new Refusal(name + " is a folder");
    } else if (Files.exists(target) && Disk.isReadOnly(target)) {
      throw new Refusal(name + " is read-only");
    } else if (!forced && Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      throw new Refusal(name + " exists: add ! to replace it");
    }
  }

  /** Writes one of a compiler's working files, which every run of that compiler overwrites too. */
  public static void writeWorkingFile(Path file, byte[] content) throws IOException {
    WriteFailures.naming(file, () -> DiskWrites.replace(file, content));
  }

  /** Puts {@code finished}, a file in a scratch folder, in the place of a working file. */
  public static void replaceWorkingFile(Path file, Path finished) throws IOException {
    WriteFailures.naming(file, () -> DiskWrites.replace(file, finished));
  }

  /** Deletes one of a compiler's working files or folders, if it exists. */
  public static void deleteWorkingFile(Path file) throws IOException {
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      DiskWrites.delete(file);
    }
  }
}
