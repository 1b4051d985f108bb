package dev.previewnvim.preview.display.outside;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.awaitility.Awaitility.await;

import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;

/** An X server, a session bus and a home folder of a test's own, for real viewers. */
final class Desktop implements AutoCloseable {
  /** With no services to start on demand, nothing that GTK asks for outlives the test. */
  private static final String BUS =
      """
      <busconfig>
        <type>session</type>
        <listen>unix:tmpdir=/tmp</listen>
        <policy context="default">
          <allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/>
        </policy>
      </busconfig>
      """;

  /** What a program needs to appear on this desktop. */
  final Map<String, String> variables = new HashMap<>();

  private final Path home;
  private final Processes processes = new Processes();

  Desktop(Path home) throws IOException {
    this.home = home;
    Path config = Files.writeString(home.resolve("bus.xml"), BUS);
    String display =
        serve(
            "\\d+",
            "Xvfb",
            "-displayfd",
            "1",
            "-noreset",
            "-nolisten",
            "tcp",
            "-screen",
            "0",
            "1000x800x24");
    variables.put("DISPLAY", ":" + display);
    variables.put(
        "DBUS_SESSION_BUS_ADDRESS",
        serve("unix:.*", "dbus-daemon", "--config-file=" + config, "--print-address"));
    variables.put("GDK_BACKEND", "x11");
    variables.put("NO_AT_BRIDGE", "1");
    for (String kind : List.of("CONFIG", "DATA", "STATE")) {
      variables.put("XDG_" + kind + "_HOME", home.toString());
    }
  }

  /** Starts a server, and returns the line in which it tells its address. */
  private String serve(String shape, String... argv) {
    CompletableFuture<String> address = new CompletableFuture<>();
    processes.start(
        new CommandLine(List.of(argv), home, TestTools.env()),
        line -> {
          if (line.matches(shape)) {
            address.complete(line);
          }
        });
    return address.orTimeout(30, SECONDS).join();
  }

  static ConditionFactory soon() {
    return await()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(25))
        .atMost(Duration.ofSeconds(30));
  }

  /** The output of xdotool, which is empty if it found nothing. */
  String xdotool(String... arguments) {
    Map<String, String> env = TestTools.env();
    env.putAll(variables);
    String[] argv =
        Stream.concat(Stream.of("xdotool"), Stream.of(arguments)).toArray(String[]::new);
    return Sample.attempt(home, env, argv).stdout().strip();
  }

  /** The ids of a program's visible windows. */
  List<String> windows(String program) {
    return xdotool("search", "--onlyvisible", "--class", program).lines().toList();
  }

  /** Waits until the program has one window, with this in its title. */
  String awaitWindow(String program, String title) {
    soon()
        .until(
            () -> windows(program).stream().map(id -> xdotool("getwindowname", id)).toList(),
            titles -> titles.size() == 1 && titles.get(0).contains(title));
    return windows(program).get(0);
  }

  void awaitNoWindow(String program) {
    soon().until(() -> windows(program), List::isEmpty);
  }

  /** Without a window manager, keys and clicks go to the window under the pointer. */
  void pointAt(String window, int x, int y) {
    xdotool("mousemove", "--window", window, String.valueOf(x), String.valueOf(y));
  }

  /** The processes of that program which the test has started. */
  List<ProcessHandle> processes(String program) {
    return ProcessHandle.current()
        .descendants()
        .filter(process -> process.info().command().orElse("").contains(program))
        .toList();
  }

  /** Presses q in the program's window, and waits until it has ended. */
  void quit(String program) {
    List<ProcessHandle> running = processes(program);
    pointAt(windows(program).get(0), 20, 20);
    xdotool("key", "q");
    soon().until(() -> running.stream().noneMatch(ProcessHandle::isAlive));
  }

  @Override
  public void close() {
    processes.close();
  }
}
