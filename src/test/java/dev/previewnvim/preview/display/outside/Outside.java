package dev.previewnvim.preview.display.outside;

import dev.previewnvim.preview.display.Display;
import dev.previewnvim.preview.editor.ViewerSettings;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.support.RecordingContext;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * A watch of a sample in an outside viewer, with only stand-ins on the PATH. The display's work is
 * done on the caller's thread, so what a call starts has been started when it returns.
 */
final class Outside implements AutoCloseable {
  final RecordingContext context;
  final Display display;
  private final Sample sample;
  private final Path bin;

  Outside(Sample sample, Path home) {
    this.sample = sample;
    this.bin = home.resolve("bin");
    context = new RecordingContext(sample.main());
    context.env.put("PATH", bin.toString());
    context.env.put("HOME", home.toString());
    context.env.put("XDG_STATE_HOME", home.toString());
    display = new ViewerDisplay(context, this::runAlone);
  }

  private synchronized void runAlone(Runnable task) {
    task.run();
  }

  StandIn install(String program, String behaviour) throws IOException {
    return StandIn.in(bin, program, behaviour);
  }

  /** The first success, with {@code open} set to a viewer's name. */
  void watch(String viewer) {
    watch(new ViewerSettings(viewer, null, false, false, false, false, false));
  }

  void watch(ViewerSettings opening) {
    context.opening = opening;
    build(sample.result());
    display.open(false);
  }

  void save() {
    build(sample.result());
  }

  void build(Result result) {
    display.status(true, false, List.of());
    display.show(result);
    display.status(false, false, List.of());
  }

  @Override
  public void close() {
    display.close();
    context.close();
  }
}
