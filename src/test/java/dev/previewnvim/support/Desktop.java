package dev.previewnvim.support;

import static dev.previewnvim.support.Patience.soon;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Processes;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.TestInfo;

/** An X server, a session bus and a home folder of a test's own, for real viewers. */
public final class Desktop implements AutoCloseable {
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
  public final Map<String, String> variables = new HashMap<>();

  private final Path home;
  private final Processes processes = new Processes();

  public Desktop(Path home) throws IOException {
    this.home = home;
    Path config = Files.writeString(home.resolve("bus.xml"), BUS);
    String display =
        serve(
            "\\d+",
            "Xvfb",
            "-displayfd",
            "1",
            "-noreset",
            "-fbdir",
            home.toString(),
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

  /** The output of xdotool, which is empty if it found nothing. */
  public String xdotool(String... arguments) {
    Map<String, String> env = TestTools.env();
    env.putAll(variables);
    String[] argv =
        Stream.concat(Stream.of("xdotool"), Stream.of(arguments)).toArray(String[]::new);
    return TestTools.attempt(home, env, argv).stdout().strip();
  }

  /** The ids of a program's visible windows. */
  public List<String> windows(String program) {
    return xdotool("search", "--onlyvisible", "--class", program).lines().toList();
  }

  /** Waits until the program has one window, with this in its title. */
  public String awaitWindow(String program, String title) {
    soon()
        .until(
            () -> windows(program).stream().map(id -> xdotool("getwindowname", id)).toList(),
            titles -> titles.size() == 1 && titles.get(0).contains(title));
    return windows(program).get(0);
  }

  public void awaitNoWindow(String program) {
    soon().until(() -> windows(program), List::isEmpty);
  }

  /** Without a window manager, keys and clicks go to the window under the pointer. */
  public void pointAt(String window, int x, int y) {
    xdotool("mousemove", "--window", window, String.valueOf(x), String.valueOf(y));
  }

  /** The processes of that program which the test has started. */
  public List<ProcessHandle> processes(String program) {
    return ProcessHandle.current()
        .descendants()
        .filter(process -> process.info().command().orElse("").contains(program))
        .toList();
  }

  /** Presses q in the program's window, and waits until it has ended. */
  public void quit(String program) {
    List<ProcessHandle> running = processes(program);
    pointAt(windows(program).get(0), 20, 20);
    xdotool("key", "q");
    soon().until(() -> running.stream().noneMatch(ProcessHandle::isAlive));
  }

  @Override
  public void close() {
    processes.close();
  }

  /** The screen, which the server keeps in a file in XWD's format. */
  public BufferedImage screenshot() throws IOException {
    ByteBuffer xwd = ByteBuffer.wrap(Files.readAllBytes(home.resolve("Xvfb_screen0")));
    int width = xwd.getInt(16);
    int height = xwd.getInt(20);
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    int[] pixels = pixelsOf(image);
    ByteOrder order = xwd.getInt(28) == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    xwd.position(xwd.getInt(0) + 12 * xwd.getInt(76)).order(order).asIntBuffer().get(pixels);
    return image;
  }

  /** A screenshot's own pixels, row by row. Tests poll them, and {@code getRGB} is slow. */
  public static int[] pixelsOf(BufferedImage screenshot) {
    return ((DataBufferInt) screenshot.getRaster().getDataBuffer()).getData();
  }

  /** Leaves a screenshot in {@code target}, named after {@code prefix} and the test. */
  public void keepScreenshot(String prefix, TestInfo test) throws IOException {
    String name = prefix + "-" + test.getDisplayName().replaceAll("\\W+", "-") + ".png";
    ImageIO.write(screenshot(), "png", TestTools.PROJECT.resolve("target").resolve(name).toFile());
  }
}
