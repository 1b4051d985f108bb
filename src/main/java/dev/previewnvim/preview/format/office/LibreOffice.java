package dev.previewnvim.preview.format.office;

import com.google.common.hash.Funnels;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.ViewedFile;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.result.SourceMap;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.Scratch;
import dev.previewnvim.preview.source.WholeFiles;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Platform;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Programs;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Converts slides and text documents to PDF, and caches the PDF by the file's content. LibreOffice
 * is given a copy, so that it creates no lock file beside the user's file.
 */
public final class LibreOffice extends ViewedFile {

  @Override
  public Result build(Job job, Runner runner) throws IOException {
    Path file = job.main();
    String name = FilePaths.name(file);
    WholeFiles.requireContent(file, name);
    Path cache = job.project().cache();
    Optional<Path> program =
        Programs.find(job.settings().cmd().get(0), job.cwd(), job.project().env());
    Path reachable =
        program.flatMap(found -> Platform.snapFolder(found, job.project().env())).orElse(cache);
    try (Scratch scratch = Scratch.in(reachable)) {
      Path copy = scratch.copy(file, "document." + FilePaths.extension(file));
      Hasher hasher = Hashing.sha256().newHasher();
      Disk.copy(copy, Funnels.asOutputStream(hasher));
      String digest = hasher.hash().toString();
      ConvertedFiles converted = new ConvertedFiles(cache.resolve("office").resolve("pdf"));
      Path pdf = converted.placeFor(digest, FilePaths.stem(file));
      Outcome outcome = Outcome.withoutProgram(file, 0, "");
      if (!converted.use(pdf)) {
        OfficeFileCheck.requireConvertible(copy, name);
        if (program.isEmpty()) {
          throw new Refusal(
              "%s is shown through LibreOffice: install that, or add `%s` to $PATH, and press r"
                  .formatted(name, job.settings().cmd().get(0)));
        }
        outcome = convert(job, runner, copy, reachable.resolve("office"));
        Path made = copy.resolveSibling("document.pdf");
        if (!Disk.isWholePdf(made)) {
          String reason =
              outcome
                  .text()
                  .lines()
                  .filter(line -> line.contains("Error"))
                  .findFirst()
                  .orElse("exit code " + outcome.code());
          throw new Refusal(
              "LibreOffice could not convert %s (%s): the file is damaged, or Writer or Impress is not installed"
                  .formatted(name, reason.strip()));
        }
        converted.keep(pdf, made);
      }
      Content content = new Content.Written(List.of(pdf));
      return new Result(
          outcome.withCode(0), content, List.of(pdf), List.of(), Set.of(file), SourceMap.NONE);
    }
  }

  private static Outcome convert(Job job, Runner runner, Path copy, Path home) throws IOException {
    String program = job.settings().cmd().get(0);
    Path folder = FilePaths.folder(copy);
    try (Profile profile = Profile.take(home)) {
      List<String> argv =
          List.of(
              program,
              "-env:UserInstallation=" + profile.folder().toUri(),
              "--headless",
              "--norestore",
              "--convert-to",
              "pdf",
              "--outdir",
              folder.toString(),
              copy.toString());
      return runner.run(new CommandLine(argv, folder, job.project().env()));
    }
  }
}
