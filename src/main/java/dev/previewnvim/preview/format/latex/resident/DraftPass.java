package dev.previewnvim.preview.format.latex.resident;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.previewnvim.preview.format.latex.build.BuildFolder;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.build.TexRun;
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
 * Makes a run of TeX stop soon after an edit, and turns what the run left into a draft.
 *
 * @param apart the folder in which TeX runs
 */
record DraftPass(TexBuild build, BuildFolder apart) {
  private static final String STOPPED = "preview.nvim stops after page ";
  private static final Pattern PAGES =
      Pattern.compile("(?m)^" + Pattern.quote(STOPPED) + "(\\d{1,9})$");

  /**
   * From here on, the first paragraph, frame or chapter that ends two pages later ends the run.
   * <code>\end{document}</code> would read the auxiliary files again, and make minted delete what
   * it has cached for the later pages. So only the resources that the finished pages need are
   * written.
   */
  private static final String STOP_SOON =
      "\\xdef\\previewnvimlast{\\the\\numexpr\\ReadonlyShipoutCounter\\string+1\\relax}"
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
    int pause = Gate.pausesOf(build, file).after(line);
    int start = pause < 0 ? -1 : Gate.startOf(raw, pause);
    // An older LaTeX has no hooks, and goes on to the end.
    String stop = "\\ifdefined\\ReadonlyShipoutCounter" + STOP_SOON + "\\fi";
    String command =
        build.plan().shellEscape() ? Gate.guarded(apart.paths().jobName(), stop) : stop;
    String marked =
        start >= 0
            ? Gate.insert(raw, start, command)
            : raw + (raw.endsWith("\n") ? "" : "\n") + command + "\n";
    return build.with(file, marked.getBytes(ISO_8859_1));
  }

  /**
   * Does the work of {@link PausedEngine#finishDraft} once TeX has ended.
   *
   * @param place the file and line at which TeX had paused, for messages
   */
  Optional<Draft> read(Outcome outcome, String place) throws IOException {
    JobPaths paths = apart.paths();
    if (!outcome.succeeded()) {
      // What TeX says of the early end is none of the user's doing.
      Disk.edit(
          paths.file("log"),
          ISO_8859_1,
          log -> log.contains(STOPPED) ? log.substring(0, log.indexOf(STOPPED)) : log);
      Diagnosis diagnosis = new Diagnosis(TexRun.read(build, apart, outcome), true);
      if (diagnosis.hasLoggedErrors()) {
        return diagnosis.blamesOnlyTheText()
            ? Optional.of(
                new Draft(null, diagnosis.problems().stream().filter(Problem::isError).toList()))
            : Optional.empty();
      }
    }

    if (!Disk.isWholePdf(paths.pdf())) {
      throw new Refusal("TeX made no pages when it was stopped below " + place);
    } else if (Files.size(paths.pdf()) >= Disk.MAX_BYTES) {
      throw new Refusal(
          "the pages up to " + place + " take more than " + (Disk.MAX_BYTES >> 20) + " MB");
    }
    Matcher stopped = PAGES.matcher(outcome.stdout());
    int count = stopped.find() ? Integer.parseInt(stopped.group(1)) : Splice.TO_THE_END;
    return Optional.of(new Draft(new Splice(Disk.bytes(paths.pdf()), 1, count), List.of()));
  }
}
