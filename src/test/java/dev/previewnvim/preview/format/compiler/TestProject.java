package dev.previewnvim.preview.format.compiler;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.Converter;
import dev.previewnvim.preview.format.ConverterListener;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.Layout;
import dev.previewnvim.preview.format.Settings;
import dev.previewnvim.preview.result.Draft;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.support.Jobs;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A project folder with one preset, which is called as a document would call it. */
public final class TestProject {
  /** Has each character that a shell, a URL or an option parser would trip on. */
  public static final String ODD = "-a \"b\" 'c' #1 %20 é";

  public final Map<String, String> env = TestTools.env();
  public final Path root;
  private final Path cache;
  private final Supplier<Converter> tools;
  private final Map<Path, String> unsaved = new HashMap<>();
  private Converter tool;
  private List<String> cmd;
  private List<String> args;
  private List<String> extraArgs = List.of();
  private String output;
  private boolean followsTyping;
  private boolean resident = true;

  public TestProject(Path temp, Supplier<Converter> tools, String... cmd) throws IOException {
    this.root = Files.createDirectories(temp.toRealPath().resolve("project/.git")).getParent();
    this.cache = root.resolveSibling("cache");
    this.tools = tools;
    this.tool = tools.get();
    this.cmd = List.of(cmd);
  }

  public TestProject cmd(String... words) {
    cmd = List.of(words);
    return this;
  }

  public TestProject args(String... words) {
    args = List.of(words);
    return this;
  }

  public TestProject extraArgs(String... words) {
    extraArgs = List.of(words);
    return this;
  }

  public TestProject output(String name) {
    output = name;
    return this;
  }

  /** Gives the file other text in its buffer, and makes builds follow typing. */
  public TestProject type(String name, String text) {
    unsaved.put(path(name), text);
    followsTyping = true;
    return this;
  }

  /** As on another day: a new host, with no list of earlier results. */
  public TestProject forget() throws IOException {
    tool = tools.get();
    for (Path list : Disk.list(cache.resolve("results"))) {
      Files.delete(list);
    }
    return this;
  }

  public Path path(String name) {
    return root.resolve(name);
  }

  public Path write(String name, String text) throws IOException {
    return write(name, text.getBytes(UTF_8));
  }

  public Path write(String name, byte[] bytes) throws IOException {
    Files.createDirectories(FilePaths.folder(path(name)));
    return Files.write(path(name), bytes);
  }

  public String read(String name) throws IOException {
    return Files.readString(path(name));
  }

  /** Copies files of {@link Samples}, under the same names. */
  public TestProject copy(Samples samples, String... names) throws IOException {
    for (String name : names) {
      write(name, samples.text(name));
    }
    return this;
  }

  /** Makes a shell script the compiler. It finds its arguments in {@link #standInArguments}. */
  public TestProject standIn(String script, String... arguments) throws IOException {
    Path file = root.resolveSibling("stand-in");
    Files.writeString(file, "printf '%s\\n' \"$@\" > \"$0.arguments\"\n" + script);
    cmd = Stream.concat(Stream.of("sh", file.toString()), Stream.of(arguments)).toList();
    return this;
  }

  public List<String> standInArguments() throws IOException {
    return Files.readAllLines(root.resolveSibling("stand-in.arguments"));
  }

  public Converter tool() {
    return tool;
  }

  public Job job(String name) {
    Path main = path(name);
    Layout layout = tool.layout(main, project());
    Settings settings =
        new Settings(
            cmd, args, extraArgs, null, output != null, false, resident, followsTyping, false);
    Layout chosen = output == null ? layout : new Layout(layout.cwd(), path(output));
    return Jobs.of(main, project(), chosen, settings, Jobs.OPTIONS, Job.Kind.ONCE);
  }

  private Project project() {
    return new Project(root, env, new Sources(unsaved), cache);
  }

  /** Builds, and checks that no scratch file is left. */
  public Result build(String name) throws IOException {
    Job job = job(name);
    Files.createDirectories(FilePaths.folder(job.output()));
    try (Processes processes = new Processes()) {
      return tool.build(job, new Runner(processes));
    } finally {
      assertThat(scratchFolders()).isEmpty();
    }
  }

  /** Builds as a part of a watch that follows typing, which may keep a process among these. */
  public Result rebuild(String name, Processes processes) throws IOException {
    return rebuild(name, processes, ConverterListener.NONE);
  }

  public Result rebuild(String name, Processes processes, ConverterListener listener)
      throws IOException {
    followsTyping = true;
    tool.open(listener);
    return tool.build(watchJob(name), new Runner(processes));
  }

  public Job watchJob(String name) {
    Job once = job(name);
    return Jobs.of(
        once.main(),
        once.project(),
        once.layout(),
        once.settings(),
        once.options(),
        Job.Kind.WATCH);
  }

  /** A job of a watch that only typing asked for. */
  public Job typedJob(String name) {
    Job job = watchJob(name);
    return new Job(
        job.file(),
        job.main(),
        job.project(),
        job.layout(),
        job.settings(),
        job.options(),
        job.files(),
        job.kind(),
        Job.Trigger.TYPING);
  }

  /** Opens the converter, and gives each draft that it shows to {@code action}. */
  public void onDraft(Consumer<Draft> action) {
    tool()
        .open(
            new ConverterListener() {
              @Override
              public void show(Draft draft) {
                action.accept(draft);
              }
            });
  }

  /** Sets {@code resident = false}. */
  public TestProject keepNoProcess() {
    resident = false;
    return this;
  }

  public List<Path> scratchFolders() {
    return Disk.list(cache.resolve("scratch"));
  }

  public Result succeed(String name) throws IOException {
    Result report = build(name);
    assertThat(report.outcome().code()).as(report.outcome().text()).isZero();
    assertThat(report.outputs()).isNotEmpty().allMatch(Files::isRegularFile);
    return report;
  }

  /** The problems of a build that has to fail, as {@link Samples#describe} gives them. */
  public List<String> fail(String name) throws IOException {
    Result report = build(name);
    assertThat(report.outcome().code()).as(report.outcome().text()).isNotZero();
    return problems(report);
  }

  public List<String> problems(Result report) {
    return Samples.describe(report.problems(), root, new Sources(unsaved));
  }

  public List<String> mainsOf(String name) {
    return names(tools.get().mainsOf(path(name), project()));
  }

  /** What cleaning would delete. */
  public List<String> artifacts(String name) throws IOException {
    return names(
        tool.artifacts(job(name), new Runner(new Processes())).stream()
            .filter(Files::exists)
            .toList());
  }

  /** Every file of the project. */
  public List<String> files() throws IOException {
    try (Stream<Path> all = Files.walk(root)) {
      return names(all.filter(file -> !Files.isDirectory(file)).toList());
    }
  }

  public List<String> names(Collection<Path> files) {
    return files.stream().map(file -> root.relativize(file).toString()).toList();
  }
}
