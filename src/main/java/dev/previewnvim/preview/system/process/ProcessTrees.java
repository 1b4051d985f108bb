package dev.previewnvim.preview.system.process;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.previewnvim.preview.system.Disk;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Ends process trees. A process whose parent has exited can no longer be found as a descendant, so
 * every program that we start also carries the variable {@link #MARK} in its environment. Where
 * {@code /proc} exists, such orphans are found by that variable.
 */
final class ProcessTrees {
  static final String MARK = "PREVIEW_NVIM_OWNER";

  private static final Duration GRACE = Duration.ofSeconds(1);
  private static final Path PROC = Path.of("/proc");
  private static final boolean HAS_PROC = Files.isReadable(PROC.resolve("self/environ"));

  private ProcessTrees() {}

  /**
   * Sends SIGTERM, then SIGKILL, to {@code roots}, to their descendants, and to every process whose
   * environment variable {@link #MARK} starts with {@code markPrefix}. Blocks.
   */
  static void end(Collection<ProcessHandle> roots, String markPrefix) {
    Set<ProcessHandle> tree = find(roots, markPrefix);
    if (tree.isEmpty()) {
      return;
    }
    // Parents are ended first, so that none reacts to a child's death by starting its next step.
    roots.forEach(ProcessHandle::destroy);
    tree.stream().filter(process -> !roots.contains(process)).forEach(ProcessHandle::destroy);
    awaitExit(tree);
    // The search and the kill are repeated, because a process may fork between being found and
    // being killed.
    for (int round = 0; round < 5 && !tree.isEmpty(); round++) {
      tree = find(tree, markPrefix);
      tree.forEach(ProcessHandle::destroyForcibly);
      awaitExit(tree);
    }
  }

  private static Set<ProcessHandle> find(Collection<ProcessHandle> roots, String markPrefix) {
    Set<ProcessHandle> found = new HashSet<>(roots);
    roots.stream()
        .filter(ProcessTrees::runs)
        .flatMap(ProcessHandle::descendants)
        .forEach(found::add);
    if (HAS_PROC) {
      String mark = MARK + "=" + markPrefix;
      ProcessHandle.allProcesses()
          .filter(p -> proc(p, "environ").contains(mark))
          .forEach(found::add);
    }
    return found.stream().filter(ProcessTrees::runs).collect(Collectors.toSet());
  }

  /**
   * Waits up to {@link #GRACE} for the processes to exit. It polls, because the JVM's own wait for
   * a process that is not its child takes 300 ms or more.
   */
  static void awaitExit(Set<ProcessHandle> tree) {
    long deadline = System.nanoTime() + GRACE.toNanos();
    while (tree.stream().anyMatch(ProcessTrees::runs) && System.nanoTime() < deadline) {
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(3));
    }
  }

  /**
   * Whether {@code process} is alive and not a zombie. The JVM counts a zombie as alive, and in a
   * container a zombie may never be reaped.
   */
  static boolean runs(ProcessHandle process) {
    String stat = HAS_PROC ? proc(process, "stat") : "";
    return process.isAlive() && !stat.startsWith(") Z", stat.lastIndexOf(')'));
  }

  static String proc(ProcessHandle process, String file) {
    return Disk.raw(PROC.resolve(process.pid() + "/" + file));
  }
}
