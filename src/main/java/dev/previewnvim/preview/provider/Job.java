package dev.previewnvim.preview.provider;

import dev.previewnvim.preview.process.Command;
import dev.previewnvim.preview.text.SourceText;
import dev.previewnvim.preview.text.Sources;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One build of a document. All paths are absolute.
 *
 * @param file the file that the user works in
 * @param main the document that is compiled
 * @param layout the tool's own, with the user's {@code cwd} and {@code output} in its place
 */
public record Job(
    Path file, Path main, Project project, Layout layout, Settings settings, Kind kind) {

  /** Why the build runs. */
  public enum Kind {
    /** A single compile, with no watch. */
    ONCE,
    /** A build of a watch, so more will come. */
    WATCH,
    /**
     * The full build that the last {@linkplain Report#provisional provisional} report asked for.
     */
    FOLLOW_UP
  }

  public Path cwd() {
    return layout.cwd();
  }

  public @Nullable Path output() {
    return layout.output();
  }

  public Sources sources() {
    return project.sources();
  }

  /**
   * The provider's command: {@code cmd}, the user's {@code args} or else these, and {@code
   * extra_args}. With {@code stdin} it carries the file's text.
   */
  public Command command(List<String> presetArgs) {
    List<String> argv = new ArrayList<>(settings.cmd());
    argv.addAll(settings.args() == null ? presetArgs : settings.args());
    argv.addAll(settings.extraArgs());
    String input = settings.stdin() ? sources().read(file).map(SourceText::text).orElse("") : null;
    return new Command(argv, cwd(), project.env(), input);
  }
}
