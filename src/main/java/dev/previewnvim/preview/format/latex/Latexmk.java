package dev.previewnvim.preview.format.latex;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.latex.build.BuildFolder;
import dev.previewnvim.preview.format.latex.build.HelperPrograms;
import dev.previewnvim.preview.format.latex.build.LatexmkSettings;
import dev.previewnvim.preview.format.latex.build.Passes;
import dev.previewnvim.preview.format.latex.build.Plan;
import dev.previewnvim.preview.format.latex.build.TexArguments;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.build.TexEngine;
import dev.previewnvim.preview.format.latex.files.AuxFiles;
import dev.previewnvim.preview.format.latex.files.Indexes;
import dev.previewnvim.preview.format.latex.files.JobPaths;
import dev.previewnvim.preview.format.latex.log.FailureCauses;
import dev.previewnvim.preview.format.latex.project.Latexmkrc;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code latex} preset: latexmk, with the user's latexmkrc. */
public final class Latexmk extends TexConverter {
  private static final Pattern ENGINE_OPTION =
      Pattern.compile("--?(?:pdf(?:dvi|ps|lua|xe|latex)?|xelatex|lualatex)");

  /**
   * Matches the arguments that may choose an engine indirectly: through a custom command, a
   * settings file, a DVI or PostScript mode, or Perl code.
   */
  private static final Pattern ENGINE_SETTING =
      Pattern.compile("(?s)--?(?:r|dvi|ps|pdflatex=.*)|.*\\$pdf_mode.*");

  private static final Map<String, String> ENGINES =
      Map.of("pdflatex", "-pdf", "xelatex", "-pdfxe", "lualatex", "-pdflua");

  /** Options that override a latexmkrc which opens a viewer or makes latexmk run continuously. */
  private static final ImmutableList<String> NO_VIEWER = ImmutableList.of("-pvc-", "-pv-");

  /**
   * Options that keep latexmk from running BibTeX and makeindex inside the auxiliary folder, where
   * the document's relative file names would not resolve.
   */
  private static final ImmutableList<String> NO_CHDIR =
      ImmutableList.of("-e", "$bibtex_fudge=0;$makeindex_fudge=0;");

  /**
   * A request for latexmk's settings. The answer is reused until the command, or the fingerprint of
   * a configuration file, changes.
   */
  private record Query(CommandLine command, List<String> stamps) {}

  // Snippets are found and drawn on two threads, and both make plans.
  private volatile @Nullable Query asked;
  private volatile Optional<LatexmkSettings> answer = Optional.empty();

  /**
   * The fingerprint of the PDF, if the last run asked for a SyncTeX file and got none, as when a
   * latexmkrc drops the option. Forcing another run would not help then.
   */
  private String pdfWithoutSyncTex = "";

  @Override
  JobPaths paths(Path main, Path cwd, Project project) {
    TexArguments none = new TexArguments(List.of("latexmk"), main);
    return LatexmkSettings.guess(Latexmkrc.in(cwd, project), none).paths(main, cwd);
  }

  @Override
  Plan plan(Job job, @Nullable Runner runner, Optional<String> engine) {
    Latexmkrc rc = Latexmkrc.in(job.cwd(), job.project());
    List<String> options = new ArrayList<>(engineOption(job, rc, engine));
    options.addAll(TexEngine.OPTIONS);
    options.addAll(NO_VIEWER);
    TexArguments own = TexArguments.of(job, options);
    options.addAll(
        Plan.outputOptions(job, LatexmkSettings.guess(rc, own).paths(own.source(), job.cwd())));
    TexArguments arguments = TexArguments.of(job, options);
    CommandLine command = new CommandLine(arguments.words(), job.cwd(), job.project().env());
    Query query = new Query(command, rc.files().stream().map(Fingerprint::identity).toList());
    // Only latexmk itself is asked for its settings. A wrapper around it, such as a container, may
    // not pass on the options that make latexmk print the settings.
    if (runner != null
        && !query.equals(asked)
        && TexEngine.programName(command.argv().get(0)).equals("latexmk")) {
      answer = LatexmkSettings.ask(command, runner);
      asked = answer.isPresent() ? query : null;
    }
    LatexmkSettings settings =
        answer
            .filter(known -> query.equals(asked))
            .orElseGet(() -> LatexmkSettings.guess(rc, arguments));
    JobPaths paths = settings.paths(arguments.source(), job.cwd());
    return new Plan(
        command,
        paths,
        Plan.resultOf(job, paths),
        settings.engine(),
        settings.shellEscape(),
        settings.ruleExtensions(),
        rc.files());
  }

  @Override
  boolean fixesEngine(Job job) {
    return Latexmkrc.in(job.cwd(), job.project()).namesEngine()
        || Stream.concat(job.settings().cmd().stream(), job.settings().extraArgs().stream())
            .anyMatch(ENGINE_OPTION.asMatchPredicate().or(ENGINE_SETTING.asMatchPredicate()));
  }

  private static List<String> engineOption(Job job, Latexmkrc rc, Optional<String> engine) {
    if (job.settings().cmd().stream().anyMatch(word -> ENGINE_OPTION.matcher(word).matches())) {
      return List.of();
    }
    return engine
        .map(name -> List.of(Objects.requireNonNull(ENGINES.get(name))))
        .orElse(rc.setsPdfMode() ? List.of() : List.of("-pdf"));
  }

  @Override
  List<String> snippetOptions(JobPaths paths) {
    List<String> options = new ArrayList<>(TexEngine.locationOptions(paths));
    options.add("-auxdir=" + FilePaths.argument(paths.folder(), paths.auxFolder()));
    options.addAll(List.of("-f", "-bibtex-", "-e", "$max_repeat=1;"));
    return options;
  }

  @Override
  Outcome compile(TexBuild build, @Nullable BuildFolder buildFolder, HelperPrograms helpers)
      throws IOException {
    Plan plan = build.plan();
    TexEngine engine = plan.engine();
    if (buildFolder == null) {
      return inPlace(build, helpers);
    }
    JobPaths paths = buildFolder.paths();
    if (engine != null && engine.plainHelpers()) {
      // TeX and its helpers are run without latexmk, which has no record of earlier runs in a new
      // folder and would run every helper each time.
      return Passes.run(engine.at(paths), build, buildFolder, helpers);
    }
    // Without a record of earlier runs, latexmk compares modification times in whole seconds. The
    // copied auxiliary files are backdated so that it takes none of them for up to date.
    buildFolder.backdateAuxFiles();
    List<String> options = new ArrayList<>(TexEngine.locationOptions(paths));
    options.add("-auxdir=" + FilePaths.argument(paths.folder(), paths.auxFolder()));
    Path cwd = buildFolder.inside(build.job().cwd());
    if (build.userPaths().auxFolder().equals(build.userPaths().folder())) {
      options.addAll(NO_CHDIR);
    }
    if (build.job().settings().showFailed()) {
      options.add("-f");
    }
    CommandLine latexmk =
        HelperPrograms.withHelperEnv(paths, plan.commandFor(paths.source(), cwd, options));
    AuxFiles seeded = AuxFiles.read(paths);
    return Passes.afterLatexmk(
        build.runner().run(latexmk), seeded, latexmk, build, buildFolder, helpers);
  }

  /** Runs latexmk in the user's folder, and forces a run if the PDF lacks its SyncTeX file. */
  private Outcome inPlace(TexBuild build, HelperPrograms helpers) throws IOException {
    Path pdf = build.userPaths().pdf();
    boolean wantsSyncTex = asksForSyncTex(build.plan().command());
    boolean lacksSyncTex =
        wantsSyncTex
            && Files.exists(pdf)
            && !Files.exists(JobPaths.syncTexOf(pdf))
            && !Files.exists(pdf.resolveSibling(FilePaths.stem(pdf) + ".synctex"))
            && !Fingerprint.identity(pdf).equals(pdfWithoutSyncTex);
    Outcome outcome =
        runInPlace(build, helpers, lacksSyncTex || Indexes.areOutdated(build.userPaths()));
    boolean madeNone = wantsSyncTex && !Files.exists(JobPaths.syncTexOf(pdf));
    pdfWithoutSyncTex = madeNone ? Fingerprint.identity(pdf) : "";
    return outcome;
  }

  /** Whether the command's last SyncTeX option, which is the one that counts, turns SyncTeX on. */
  private static boolean asksForSyncTex(CommandLine command) {
    return Lists.reverse(command.argv()).stream()
        .filter(word -> word.matches("--?synctex=.*"))
        .findFirst()
        .filter(word -> !word.endsWith("=0"))
        .isPresent();
  }

  private static Outcome runInPlace(TexBuild build, HelperPrograms helpers, boolean isForced)
      throws IOException {
    JobPaths paths = build.userPaths();
    build.makeFolders(paths);
    Path cwd = build.job().cwd();
    List<String> options = isForced ? List.of("-g") : List.of();
    Outcome outcome = build.runner().run(build.plan().commandFor(paths.source(), cwd, options));
    if (!outcome.succeeded() && outcome.text().contains(": gave an error")) {
      // The -g option forces a new run. After an error latexmk retries only when a source changes,
      // but the user may have fixed the error by installing something.
      outcome = build.runner().run(build.plan().commandFor(paths.source(), cwd, List.of("-g")));
    }
    TexEngine engine = build.plan().engine();
    if (!outcome.succeeded()
        && engine != null
        && engine.plainHelpers()
        && FailureCauses.missingProgram(outcome.text()).equals(Optional.of("makeindex"))) {
      // latexmk stops when makeindex is missing, so TeX is run without latexmk to build the rest of
      // the document.
      return Passes.run(engine.at(paths), build, null, helpers);
    }
    CommandLine again = build.plan().commandFor(paths.source(), cwd, List.of());
    return Passes.afterLatexmk(outcome, AuxFiles.NONE, again, build, null, helpers);
  }
}
