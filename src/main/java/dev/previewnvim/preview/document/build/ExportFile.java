package dev.previewnvim.preview.document.build;

import dev.previewnvim.preview.editor.ExportRequest;
import dev.previewnvim.preview.format.Exporter;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Writes an export, which never takes the place of a source. It runs on a worker. */
final class ExportFile {
  private ExportFile() {}

  static void write(ExportRequest wish, FinishedBuild built, Job job, Runner runner)
      throws IOException {
    Content content = built.result().content();
    if (content == null) {
      throw new Refusal("the compile left no result");
    }
    Path compiled = content instanceof Content.Written written ? written.files().get(0) : null;
    if (compiled != null && FilePaths.real(compiled).equals(FilePaths.real(wish.target()))) {
      return;
    }
    Set<Path> sources = new HashSet<>(List.of(job.main(), job.file()));
    // Among the inputs of blocks are the files that are merely linked to, such as an earlier
    // export.
    sources.addAll(
        content instanceof Content.Blocks ? built.sources().parts() : built.result().inputs());
    requireFree(wish, sources);
    boolean isCopy =
        compiled != null
            && content.kind() != Content.Kind.HTML_FILE
            && FilePaths.extension(compiled).equals(FilePaths.extension(wish.target()));
    byte[] bytes =
        compiled != null && isCopy
            ? Files.readAllBytes(compiled)
            : Exporter.named(wish.exporter()).convert(content, job, runner);
    runner.checkCancelled();
    requireFree(wish, sources);
    Disk.replace(wish.target(), bytes);
  }

  private static void requireFree(ExportRequest wish, Set<Path> sources) throws IOException {
    Path target = wish.target();
    String name = FilePaths.name(target);
    for (Path source : sources) {
      if (FilePaths.isSame(source, target)) {
        throw new Refusal(name + " is a source of this document, so it is never replaced");
      }
    }
    if (!Files.isDirectory(FilePaths.folder(target))) {
      throw new Refusal("the folder " + FilePaths.folder(target) + " does not exist");
    } else if (Files.isDirectory(target) || (Files.exists(target) && Disk.isReadOnly(target))) {
      throw new Refusal(name + (Files.isDirectory(target) ? " is a folder" : " is read-only"));
    } else if (!wish.forced() && Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      throw new Refusal(name + " exists: add ! to replace it");
    }
  }
}
