package dev.previewnvim.preview.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.Scratch;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Platform;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Programs;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs the user's Chrome, Chromium or Edge without a window and with a temporary profile. The
 * browser is controlled only through its command line, so it opens no port. Our page delays its
 * load event until everything is drawn.
 */
public final class HeadlessBrowser implements AutoCloseable {
  private static final Duration LIMIT = Duration.ofSeconds(90);

  /** The prefix that {@code web/headless.js} puts before each line of its report. */
  private static final String REPORT = "preview-report ";

  private static final String OPTIONS =
      "--headless --no-first-run --no-default-browser-check --disable-gpu --disable-sync --disable-extensions"
          + " --disable-background-networking --disable-component-update --disable-crash-reporter"
          + " --use-mock-keychain --password-store=basic --timeout=60000";

  private final Path program;
  private final Project project;
  private final Runner runner;
  private final Scratch scratch;

  /**
   * Finds an installed browser.
   *
   * @throws Refusal if there is none
   */
  public HeadlessBrowser(Project project, Runner runner) throws IOException {
    this.program =
        Platform.CURRENT.chromiumBrowsers(project.env()).stream()
            .flatMap(name -> Programs.find(name, project.cache(), project.env()).stream())
            .findFirst()
            .orElseThrow(
                () ->
                    new Refusal(
                        "no Chrome, Chromium or Edge was found: install one, or add it to $PATH"));
    this.project = project;
    this.runner = runner;
    this.scratch = Scratch.in(Platform.snapFolder(program, project.env()).orElse(project.cache()));
  }

  /** Writes {@code html} to a file that the browser can open, and returns that file. */
  public Path save(String html) throws IOException {
    return scratch.write("page.html", html.getBytes(UTF_8));
  }

  /** Returns the page as a PDF. */
  public byte[] print(Path page) {
    Path pdf = scratch.folder().resolve("page.pdf");
    Outcome outcome =
        run(
            page,
            List.of(
                "--no-pdf-header-footer",
                "--generate-pdf-document-outline",
                "--print-to-pdf=" + pdf),
            null);
    if (!Disk.isWholePdf(pdf)) {
      throw failure(outcome);
    }
    return Disk.whole(pdf);
  }

  /**
   * Draws the given HTML elements, and returns an array with one entry for each. The entry of a
   * broken element has a {@code message} and a {@code line}. The entry of an element with {@code
   * data-picture} has a {@code png} and its {@code width}.
   */
  public JsonNode draw(List<String> widgets) throws IOException {
    Path page =
        save(
            Standalone.html(
                Standalone.Purpose.REPORTING,
                "",
                "light",
                "prose",
                String.join("\n", widgets),
                ""));
    StringBuilder report = new StringBuilder();
    Outcome outcome =
        run(
            page,
            List.of("--dump-dom"),
            line -> {
              if (line.startsWith(REPORT)) {
                report.append(line, REPORT.length(), line.length());
              }
            });
    JsonNode answers = new ObjectMapper().readTree(Urls.decode(report.toString()));
    if (answers.size() != widgets.size()) {
      throw failure(outcome);
    }
    return answers;
  }

  private Outcome run(Path page, List<String> task, @Nullable Consumer<String> lines) {
    List<String> argv = new ArrayList<>(List.of(program.toString()));
    argv.addAll(Splitter.on(' ').splitToList(OPTIONS));
    argv.add("--user-data-dir=" + scratch.folder().resolve("profile"));
    if (Platform.CURRENT.isSuperuser()) {
      // Chromium refuses to run as root with its sandbox on. CI containers often run as root.
      argv.add("--no-sandbox");
    }
    argv.addAll(task);
    argv.add(page.toUri().toString());
    return runner
        .runWithin(LIMIT, new CommandLine(argv, scratch.folder(), project.env()), lines)
        .orElseThrow(
            () ->
                new Refusal(
                    FilePaths.name(program)
                        + " did not finish within "
                        + LIMIT.toSeconds()
                        + " seconds"));
  }

  private Refusal failure(Outcome outcome) {
    String last =
        Iterables.getLast(outcome.stderr().strip().lines().toList(), "it printed nothing");
    return new Refusal(
        "%s did not draw the page (exit code %d): %s"
            .formatted(FilePaths.name(program), outcome.code(), last));
  }

  @Override
  public void close() {
    scratch.close();
  }
}
