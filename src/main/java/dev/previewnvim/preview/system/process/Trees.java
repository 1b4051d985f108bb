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
 * Ends process trees. A process whose parent has exited is no one's descendant any more, so each
 * child also carries a mark in its environment, which finds those where {@code /proc} exists.
 */
final class Trees {
  static final String MARK = "PREVIEW_NVIM_OWNER";

  private static final Duration GRACE = Duration.ofSeconds(1);
  private static final Path PROC = Path.of("/proc");
  private static final boolean HAS_PROC = Files.isReadable(PROC.resolve("self/environ"));

  private Trees() {}

  /** Sends SIGTERM, then SIGKILL, to the roots, their descendants and all marked so. Blocks. */
  static void end(Collection<ProcessHandle> roots, String markPrefix) {
    Set<ProcessHandle> tree = find(roots, markPrefix);
    if (tree.isEmpty()) {
      return;
    }
    // Parents first, so that none reacts to a child's death by starting the next step.
    roots.forEach(ProcessHandle::destroy);
    tree.stream().filter(process -> !roots.contains(process)).forEach(ProcessHandle::destroy);
    awaitExit(tree);
    // A process may fork between being found and being killed.
    for (int round = 0; round < 5 && !tree.isEmpty(); round++) {
      tree = find(tree, markPrefix);
      tree.forEach(ProcessHandle::destroyForcibly);
      awaitExit(tree);
    }
  }

  private static Set<ProcessHandle> find(Collection<ProcessHandle> roots, String markPrefix) {
    Set<ProcessHandle> found = new HashSet<>(roots);
    roots.stream().filter(Trees::runs).flatMap(ProcessHandle::descendants).forEach(found::add);
    if (HAS_PROC) {
      String mark = MARK + "=" + markPrefix;
      ProcessHandle.allProcesses()
          .filter(p -> proc(p, "environ").contains(mark))
          .forEach(found::add);
    }
    return found.stream().filter(Trees::runs).collect(Collectors.toSet());
  }

  /** Polls, since the JVM's own wait for a process that is not its child takes 300 ms or more. */
  static void awaitExit(Set<ProcessHandle> tree) {
    long deadline = System.nanoTime() + GRACE.toNanos();
    while (tree.stream().anyMatch(Trees::runs) && System.nanoTime() < deadline) {
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(3));
    }
  }

  /** The JVM calls a zombie alive, and in a container no one may ever reap it. */
  static boolean runs(ProcessHandle process) {
    String stat = HAS_PROC ? proc(process, "stat") : "";
    return process.isAlive() && !stat.startsWith(") Z", stat.lastIndexOf(')'));
  }

  static String proc(ProcessHandle process, String file) {
    return Disk.raw(PROC.resolve(process.pid() + "/" + file));
  }
}
