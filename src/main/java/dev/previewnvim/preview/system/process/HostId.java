package dev.previewnvim.preview.system.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Platform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The identity of one host process, unique across machines, containers and reboots. A file that
 * belongs to a host has a name that starts with {@link #prefix}. File locks are not used for this,
 * since network and container mounts may keep a lock from the other side without any error.
 *
 * @param namespace names the set of processes within which {@code pid} has its meaning
 * @param started the {@link ProcessState#startStamp}, which tells apart processes with the same id
 */
public record HostId(String namespace, long pid, long started) {
  private static final Pattern PREFIX =
      Pattern.compile("h(\\p{XDigit}{12})-(\\d{1,18})-([0-9a-z]{1,12})-");

  /**
   * Matches the start of a file name that identifies its host by a process id alone, as older
   * versions of the host write it.
   */
  private static final Pattern BARE_PID = Pattern.compile("\\d+-");

  /**
   * How long a host's file must go unmodified before it may be deleted, if there is no way to tell
   * whether that host still runs.
   */
  private static final Duration RETENTION = Duration.ofDays(30);

  private static final String NAMESPACE = findNamespace();

  public static final HostId CURRENT = of(ProcessHandle.current());

  /** Returns the identity of a process that this host can see. */
  public static HostId of(ProcessHandle process) {
    return new HostId(NAMESPACE, process.pid(), new ProcessState(process).startStamp().orElse(0));
  }

  /** Returns the host whose {@link #prefix} starts the name of {@code path}. */
  public static Optional<HostId> ownerOf(Path path) {
    Matcher name = PREFIX.matcher(FilePaths.name(path));
    return name.lookingAt()
        ? Optional.of(
            new HostId(
                name.group(1), Long.parseLong(name.group(2)), Long.parseLong(name.group(3), 36)))
        : Optional.empty();
  }

  /**
   * Whether a file or folder that is named after a host may be deleted. That is so if the host is
   * certainly gone, or if the host ran elsewhere and the file has not changed for 30 days.
   */
  public static boolean isAbandoned(Path path) {
    Optional<HostId> owner = ownerOf(path);
    if (owner.filter(HostId::isLocal).isPresent()) {
      return owner.get().isGone();
    }
    return (owner.isPresent() || BARE_PID.matcher(FilePaths.name(path)).lookingAt())
        && hasExpired(path);
  }

  /** The start of the name of every file that belongs to this host. */
  public String prefix() {
    return "h" + namespace + "-" + pid + "-" + Long.toString(started, 36) + "-";
  }

  /**
   * Whether the host has certainly ended. Always false for a host on another machine, in another
   * container or from before a reboot.
   */
  public boolean isGone() {
    return isLocal()
        && ProcessHandle.of(pid).filter(ProcessTrees::runs).filter(this::mayBe).isEmpty();
  }

  /** Returns the running process that certainly has this identity. */
  Optional<ProcessHandle> process() {
    return ProcessHandle.of(pid).filter(process -> started != 0 && of(process).equals(this));
  }

  private boolean isLocal() {
    return namespace.equals(NAMESPACE);
  }

  /** A start time that is unknown on either side counts as a match. */
  private boolean mayBe(ProcessHandle process) {
    return started == 0 || new ProcessState(process).startStamp().orElse(started) == started;
  }

  private static boolean hasExpired(Path path) {
    try {
      Instant changed = Files.getLastModifiedTime(path, LinkOption.NOFOLLOW_LINKS).toInstant();
      return changed.plus(RETENTION).isBefore(Instant.now());
    } catch (IOException e) {
      return false;
    }
  }

  /** If the system cannot be identified, a random name keeps every other host from matching. */
  private static String findNamespace() {
    String system = describeSystem();
    String name = system.isEmpty() ? "" + ThreadLocalRandom.current().nextLong() : system;
    return Hashing.farmHashFingerprint64().hashString(name, UTF_8).toString().substring(0, 12);
  }

  /**
   * Describes this machine on Windows, this boot and container on Linux, and elsewhere this boot,
   * by the start time of the first process. Returns an empty string if the system does not tell.
   */
  private static String describeSystem() {
    String scope = PidScope.current();
    if (Platform.CURRENT == Platform.WINDOWS) {
      return scope;
    }
    if (!scope.isEmpty()) {
      // A Linux time namespace shifts the process start times that are read inside it. It is part
      // of the description so that hosts compare start times only within one time namespace.
      return scope + timeNamespace();
    }
    long init =
        ProcessHandle.of(1).map(first -> new ProcessState(first).startStamp().orElse(0)).orElse(0L);
    return init == 0 ? "" : Long.toString(init);
  }

  private static String timeNamespace() {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/ns/time")).toString();
    } catch (IOException e) {
      return "";
    }
  }
}
