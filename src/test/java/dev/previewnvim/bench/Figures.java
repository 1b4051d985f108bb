package dev.previewnvim.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** Measures, and prints rows. */
final class Figures {
  /** For a row that shows how a figure grows, and has no goal of its own. */
  static final double NO_GOAL = Double.NaN;

  /** A timer that should fire each millisecond shows how long the editor was held up. */
  static final String STALL_METER =
      """
      local last = vim.uv.hrtime()
      _G.stall = 0
      _G.meter = vim.uv.new_timer()
      meter:start(1, 1, function()
        local now = vim.uv.hrtime()
        _G.stall, last = math.max(stall, (now - last) / 1e6), now
      end)
      """;

  private Figures() {}

  static double median(List<Double> samples) {
    List<Double> sorted = samples.stream().sorted().toList();
    return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
  }

  static void ratio(String what, List<Double> ours, List<Double> baseline, double goal) {
    ratio(what, ours, "", baseline, goal);
  }

  /** A row that also gives the worst tenth: the time that a tenth of the samples reach or pass. */
  static void steady(String what, List<Double> ours, List<Double> baseline, double goal) {
    double worst = ours.stream().sorted().toList().get(ours.size() * 9 / 10);
    long lost = ours.stream().filter(wait -> wait.isInfinite()).count();
    String more =
        format(", worst tenth %.0f ms", worst) + (lost > 0 ? ", **" + lost + " never shown**" : "");
    ratio(what, ours, more, baseline, goal);
  }

  private static void ratio(
      String what, List<Double> ours, String more, List<Double> baseline, double goal) {
    double ratio = median(ours) / median(baseline);
    String verdict = Double.isNaN(goal) ? "" : verdict(goal + " or less", ratio <= goal);
    row(
        what,
        format("%.1f ms", median(ours)) + more,
        format("%.1f ms", median(baseline)),
        format("%.3f", ratio),
        verdict);
  }

  /** A row with no baseline. Its verdict is empty if it has no goal. */
  static void alone(String what, String figure, String verdict) {
    row(what, figure, "", "", verdict);
  }

  static String verdict(String goal, boolean met) {
    return goal + (met ? ": met" : ": **missed**");
  }

  static void row(String... cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }

  @com.google.errorprone.annotations.FormatMethod
  static String format(String format, Object... args) {
    return String.format(Locale.ROOT, format, args);
  }

  /** The milliseconds that a program takes, which must succeed. */
  static double time(Path folder, String... command) throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .redirectError(ProcessBuilder.Redirect.DISCARD);
    long began = System.nanoTime();
    assertThat(builder.start().waitFor()).as(command[0]).isZero();
    return (System.nanoTime() - began) / 1e6;
  }

  /** A number from the process's {@code /proc} status, such as VmRSS in kB. */
  static long status(ProcessHandle process, String field) throws IOException {
    String text = Files.readString(Path.of("/proc/" + process.pid() + "/status"));
    return Long.parseLong(text.replaceAll("(?s).*\\n" + field + ":\\s*(\\d+).*", "$1"));
  }

  static double megabytes(ProcessHandle process) throws IOException {
    return status(process, "VmRSS") * 1024 / 1e6;
  }

  /** A person's pause between two actions. Nothing else runs meanwhile, not even a poll. */
  static void pause(long millis) {
    Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(millis));
  }

  /** Pauses until {@code millis} have passed since {@code began}, a {@link System#nanoTime}. */
  static void pauseUntil(long began, long millis) {
    pause(millis - (System.nanoTime() - began) / 1_000_000);
  }
}
