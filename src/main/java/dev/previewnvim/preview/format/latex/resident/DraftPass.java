package dev.previewnvim.preview.format.latex.resident;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.previewnvim.preview.files.UserFiles;
import dev.previewnvim.preview.format.latex.build.BuildFolder;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.build.TexRun;
import dev.previewnvim.preview.format.latex.files.DraftSyncTex;
import dev.previewnvim.preview.format.latex.files.JobPaths;
import dev.previewnvim.preview.format.latex.problems.Diagnosis;
import dev.previewnvim.preview.result.Draft;
import dev.previewnvim.preview.result.Splice;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.process.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Makes a run of TeX stop soon after the edited line, and turns the run's output into a draft:
 * pages or errors that are shown before the whole build ends.
 *
 * @param buildFolder the folder in which TeX runs
 */
record DraftPass(TexBuild build, BuildFolder buildFolder) {
  private static final String STOPPED = "preview.nvim stops after page ";
  private static final Pattern PAGES =
      Pattern.compile("(?m)^" + Pattern.quote(STOPPED) + "(\\d{1,9})$");

  private static final Pattern GOES_ON =
      Pattern.compile("(?m)^" + Pattern.quote(Breakpoint.GOES_ON) + "(\\d{1,9})$");

  /**
   * TeX code that ends the run at the first paragraph, frame or chapter boundary after two more
   * pages. It avoids <code>\end{document}</code>, which would read the auxiliary files again and
   * make minted delete its cache for the later pages. It writes only the PDF resources that the
   * finished pages need, and compresses them at the quickest level, since a draft is never stored.
   */
  private static final String STOP_SOON =
      "\\ifdefined\\pdfvariable\\global\\pdfvariable compresslevel1\\relax"
          + "\\else\\ifdefined\\pdfcompresslevel\\global\\pdfcompresslevel1\\relax\\fi\\fi"
          + "\\xdef\\previewnvimlast{\\the\\numexpr\\ReadonlyShipoutCounter\\string+1\\relax}"
          + "\\gdef\\previewnvimcheck{\\ifnum\\ReadonlyShipoutCounter\\string>\\previewnvimlast\\relax"
          + "\\ifinner\\else\\ifvmode\\previewnvimstop\\fi\\fi\\fi}"
          + "\\gdef\\previewnvimstop{\\gdef\\previewnvimcheck{}"
          + "\\immediate\\write16{"
          + STOPPED
          + "\\the\\ReadonlyShipoutCounter}\\batchmode"
          + "\\ifcsname pgfutil@everybye\\endcsname\\the\\csname pgfutil@everybye\\endcsname\\fi"
          + "\\csname @kernel@after@enddocument@afterlastpage\\endcsname"
          + "\\global\\output{\\setbox0\\box255\\deadcycles0}\\csname @@end\\endcsname}"
          + "\\AddToHook{para/after}{\\previewnvimcheck}\\AddToHook{include/after}{\\previewnvimcheck}"
          + "\\AddToHook{env/frame/before}{\\previewnvimcheck}";

  /** Returns the build with a command after {@code line} of {@code file} that soon stops TeX. */
  TexBuild stoppingAfter(Path file, int line) {
    String raw = build.raw(file);
    int pause = Breakpoint.safeLinesOf(build, file).after(line);
    int start = pause < 0 ? -1 : Breakpoint.startOf(raw, pause);
    // The stop command is skipped on an older LaTeX, which lacks the hooks that the command needs.
    // TeX then typesets the document to its end.
    String stop = "\\ifdefined\\ReadonlyShipoutCounter" + STOP_SOON + "\\fi";
    String command =
        build.plan().shellEscape() ? Breakpoint.guarded(buildFolder.paths().jobName(), stop) : stop;
    String marked =
        start >= 0
            ? Breakpoint.insert(raw, start, command)
            : raw + (raw.endsWith("\n") ? "" : "\n") + command + "\n";
    return build.with(file, marked.getBytes(ISO_8859_1));
  }

  /** Returns the last page that TeX had finished at its last pause, or else the first page. */
  static int firstPage(Outcome outcome) {
    return GOES_ON
        .matcher(outcome.stdout())
        .results()
        .mapToInt(pause -> Integer.parseInt(pause.group(1)))
        .reduce(1, Math::max);
  }

  /**
   * Does the work of {@link PausedEngine#finishDraft} once TeX has ended.
   *
   * @param first the number of the page with which the PDF begins
   * @param place the file and line at which TeX had paused, for messages
   */
  Optional<Draft> read(Outcome outcome, int first, DraftSyncTex syncTex, String place)
      throws IOException {
    JobPaths paths = buildFolder.paths();
    List<Problem> errors = List.of();
    if (!outcome.succeeded()) {
      // The messages that the early stop causes are not the user's errors, so they are cut off.
      String log = Disk.raw(paths.file("log"));
      if (log.contains(STOPPED)) {
        UserFiles.writeWorkingFile(
            paths.file("log"), log.substring(0, log.indexOf(STOPPED)).getBytes(ISO_8859_1));
      }
      Diagnosis diagnosis = new Diagnosis(TexRun.read(build, buildFolder, outcome), true);
      if (diagnosis.hasLoggedErrors()) {
        if (!diagnosis.blamesOnlyTheText()) {
          return Optional.empty();
        }
        errors = diagnosis.problems().stream().filter(Problem::isError).toList();
        if (!build.mayShowFailed(paths, outcome) || !Disk.isWholePdf(paths.pdf())) {
          return Optional.of(new Draft(null, errors));
        }
      }
    }

    if (!Disk.isWholePdf(paths.pdf())) {
      throw new Refusal("TeX made no pages when it was stopped below " + place);
    } else if (Files.size(paths.pdf()) >= Disk.MAX_BYTES) {
      throw new Refusal(
          "the pages up to " + place + " take more than " + (Disk.MAX_BYTES >> 20) + " MB");
    }
    Matcher stopped = PAGES.matcher(outcome.stdout());
    int count = stopped.find() ? Integer.parseInt(stopped.group(1)) - first + 1 : Splice.TO_THE_END;
    Splice pages = new Splice(Disk.bytes(paths.pdf()), first, count);
    Draft draft =
        syncTex.draftOf(
            pages, paths, buildFolder::outside, build.userPaths(), build.job().sources());
    return Optional.of(new Draft(draft.pages(), draft.map(), errors, draft.sources()));
  }
}
