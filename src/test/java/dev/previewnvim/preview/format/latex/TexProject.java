package dev.previewnvim.preview.format.latex;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.format.Converter;
import dev.previewnvim.preview.format.ConverterListener;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.Layout;
import dev.previewnvim.preview.format.Settings;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.Draft;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.result.Splice;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.DiskWrites;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.support.Jobs;
import dev.previewnvim.support.TestTools;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A folder with a LaTeX project, built through a preset as the document layer does it. */
final class TexProject implements AutoCloseable {
  final Path folder;
  final Path cache;
  final Map<String, String> env = TestTools.env();
  final Map<Path, String> unsaved = new HashMap<>();
  final List<String> extraArgs = new ArrayList<>();

  /** Those of the last build. */
  final List<Draft> drafts = new ArrayList<>();

  String pdfAtDraft;
  List<String> args;
  String output;
  boolean resident = true;
  boolean typing;
  boolean showFailed;

  private final Processes processes = new Processes();
  private final Converter tool;
  private final String program;

  TexProject(Path temporary, String program) {
    this(temporary, "project", program);
  }

  TexProject(Path temporary, String name, String program) {
    this.folder = FilePaths.real(temporary).resolve(name);
    // As in a home folder. TeX's programs refuse to write below a name that starts with a dot.
    this.cache = FilePaths.real(temporary).resolve(".cache");
    this.program = program;
    this.tool = newTool();
    // Keeps the latexmkrc of whoever runs the tests out of them.
    env.put("XDG_CONFIG_HOME", temporary.resolve("config").toString());
    write("../config/latexmk/latexmkrc", "1;\n");
  }

  private Converter newTool() {
    return switch (program) {
      case "latexmk" -> new Latexmk();
      case "tectonic" -> new Tectonic();
      default -> new Pdflatex();
    };
  }

  static String article(String preamble, String body) {
    return "\\documentclass{article}\n"
        + preamble
        + "\n\\begin{document}\n"
        + body
        + "\n\\end{document}\n";
  }

  Path path(String name) {
    return folder.resolve(name).normalize();
  }

  Path write(String name, String text) {
    return write(name, text.getBytes(UTF_8));
  }

  Path write(String name, byte[] content) {
    try {
      DiskWrites.write(path(name), content);
      return path(name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Puts a shell script first on the PATH. */
  void standIn(String name, String script) {
    Path file = write("../bin/" + name, "#!/bin/sh\n" + script);
    TestTools.executable(file);
    env.put("PATH", file.getParent() + File.pathSeparator + env.get("PATH"));
  }

  /** Leaves only these of the machine's programs on the PATH. */
  void keepOnly(String... programs) {
    for (String program : programs) {
      standIn(program, "exec '" + TestTools.program(program) + "' \"$@\"\n");
    }
    env.put("PATH", path("../bin").toString());
  }

  String read(String name) {
    return new String(Disk.bytes(path(name)), UTF_8);
  }

  /** Saves the file with one phrase changed. */
  void edit(String name, String from, String to) {
    assertThat(read(name)).contains(from);
    write(name, read(name).replace(from, to));
  }

  /** Changes one phrase of the saved text in a buffer alone. */
  void type(String name, String from, String to) {
    assertThat(read(name)).contains(from);
    unsaved.put(path(name), read(name).replace(from, to));
  }

  Project project() {
    return new Project(folder, Map.copyOf(env), new Sources(unsaved), cache);
  }

  List<String> mainsOf(String name) {
    return names(tool.mainsOf(path(name), project()));
  }

  Job job(String main, Job.Kind kind) {
    Project project = project();
    Layout own = tool.layout(path(main), project);
    Layout layout = output == null ? own : new Layout(own.cwd(), path(output));
    Settings settings =
        new Settings(
            List.of(program),
            args,
            extraArgs,
            null,
            output != null,
            false,
            resident,
            typing,
            showFailed);
    return Jobs.of(path(main), project, layout, settings, Jobs.OPTIONS, kind);
  }

  Runner runner() {
    return new Runner(processes);
  }

  Result build(String main, Job.Kind kind, Runner runner) {
    try {
      drafts.clear();
      tool.open(
          new ConverterListener() {
            @Override
            public void show(Draft draft) {
              drafts.add(draft);
              pdfAtDraft = Fingerprint.identity(path("main.pdf"));
            }
          });
      return tool.build(job(main, kind), runner);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The cursor comes to rest on the line with this phrase. */
  void lookAt(String name, String phrase) throws IOException {
    String before = read(name).substring(0, read(name).indexOf(phrase));
    tool.anticipate(new Place(path(name), CharMatcher.is('\n').countIn(before), 0));
  }

  Result compile(String main) {
    return build(main, Job.Kind.ONCE, runner());
  }

  /** One build of a watch. */
  Result rebuild(String main) {
    return build(main, Job.Kind.WATCH, runner());
  }

  /** The report itself, or that of the full build which it asks for. */
  Result settle(String main, Result report) {
    return report.provisional() ? build(main, Job.Kind.FOLLOW_UP, runner()) : report;
  }

  static boolean wasQuick(Result report) {
    return report.outcome().stdout().contains("waiting for the body");
  }

  /** Cleans as a host does that has built nothing. */
  void clean(String main) throws IOException {
    for (Path file : newTool().artifacts(job(main, Job.Kind.ONCE), runner())) {
      if (Files.exists(file)) {
        DiskWrites.delete(file);
      }
    }
  }

  List<String> names(Collection<Path> files) {
    return files.stream().map(file -> FilePaths.slashed(folder.relativize(file))).sorted().toList();
  }

  /** The inputs, but for the configuration files that could be made. */
  List<String> inputs(Result report) {
    return names(
        report.inputs().stream()
            .filter(file -> Files.exists(file) || !file.toString().endsWith("latexmkrc"))
            .toList());
  }

  List<String> files() {
    return names(Disk.filesBelow(folder));
  }

  /** Each as {@code file:line [underlined text] severity: message}, with lines from 1. */
  List<String> problems(Result report) {
    Sources sources = new Sources(unsaved);
    return report.problems().stream().map(problem -> describe(problem, sources)).toList();
  }

  private String describe(Problem problem, Sources sources) {
    if (!problem.hasPlace()) {
      return "%s %s: %s"
          .formatted(
              folder.relativize(problem.file()), problem.severity().label(), problem.message());
    }
    byte[] line = sources.read(problem.file()).orElseThrow().line(problem.line()).getBytes(UTF_8);
    int length = problem.endColumn() - problem.column();
    String span = problem.column() < 0 ? "" : new String(line, problem.column(), length, UTF_8);
    return "%s:%d [%s] %s: %s"
        .formatted(
            folder.relativize(problem.file()),
            problem.line() + 1,
            span,
            problem.severity().label(),
            problem.message());
  }

  String run(String... argv) {
    Outcome outcome = runner().run(new CommandLine(List.of(argv), folder, env));
    assertThat(outcome.code()).as(outcome.text()).isZero();
    return outcome.stdout();
  }

  String text(String pdf) {
    return run("pdftotext", "-layout", path(pdf).toString(), "-");
  }

  /** The text of the PDF that a display shows for the result. */
  String shownText(Result result) {
    assertThat(result.content()).as(result.outcome().text()).isNotNull();
    return text(((Content.Written) result.content()).files().get(0).toString());
  }

  /** The text of the quick pages that a display shows. */
  String textOf(Splice pages) {
    write("../draft.pdf", pages.pdf());
    return run("pdftotext", "-layout", "-l", "" + pages.count(), "../draft.pdf", "-");
  }

  /** The text of those pages of {@code pdf} that the quick pages stand for. */
  String textUnder(Splice pages, String pdf) {
    int last = pages.count() == Splice.TO_THE_END ? 0 : pages.first() + pages.count() - 1;
    return run("pdftotext", "-layout", "-f", "" + pages.first(), "-l", "" + last, pdf, "-");
  }

  /** The text that latexmk alone makes of main.tex, from a copy of the sources. */
  String textOfCleanBuild() {
    files().stream()
        .filter(name -> name.matches(".*\\.(tex|bib)"))
        .forEach(name -> write("../fresh/" + name, read(name)));
    run("latexmk", "-norc", "-pdf", "-cd", "-interaction=nonstopmode", "../fresh/main.tex");
    return text("../fresh/main.pdf");
  }

  /** A PDF to include. */
  byte[] picture() {
    write("../art/dot.tex", "\\nopagenumbers.\\bye\n");
    run("pdftex", "-output-directory=../art", "../art/dot.tex");
    return Disk.bytes(path("../art/dot.pdf"));
  }

  /** The file and line, by TeX's own synctex program, of where that line of a source is set. */
  String roundTrip(String pdf, String source, int line) {
    String view =
        run("synctex", "view", "-i", line + ":0:" + path(source), "-o", path(pdf).toString());
    String spot = field(view, "Page") + ":" + field(view, "x") + ":" + field(view, "y");
    String edit = run("synctex", "edit", "-o", spot + ":" + path(pdf));
    return folder.relativize(path(field(edit, "Input"))) + ":" + field(edit, "Line");
  }

  private static String field(String output, String name) {
    Matcher field = Pattern.compile("(?m)^" + name + ":(.*)").matcher(output);
    assertThat(field.find()).as("%s in %s", name, output).isTrue();
    return field.group(1);
  }

  void release() throws IOException {
    tool.close();
  }

  @Override
  public void close() throws IOException {
    release();
    processes.close();
  }
}
