package dev.previewnvim.preview.document.build;

import dev.previewnvim.preview.editor.Front;
import dev.previewnvim.preview.system.DiskWatcher;
import dev.previewnvim.preview.system.EventLoop;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Watches the files that a watched document reads, and reports when a file differs from what the
 * last build saw. All methods except {@link #reads} touch the disk, so call them on worker threads.
 */
public final class InputWatcher {
  /**
   * How long to wait after a change before checking, since a program saves a file in several steps.
   */
  private static final long SETTLE_MILLIS = 50;

  /**
   * The growing delays between consecutive builds during which an input changed. A build may change
   * its own input, so when the delays are used up, the build is assumed to be the cause and
   * rebuilding stops.
   */
  private static final List<Long> BACK_OFF_MILLIS = List.of(50L, 50L, 1000L, 2000L, 4000L);

  /**
   * A change that is reported more than this long after a build's end cannot have been made by that
   * build.
   */
  private static final Duration ECHO = Duration.ofMillis(500);

  private final EventLoop loop;
  private final Front front;
  private final boolean viewed;
  private final Consumer<Boolean> onChange;
  private final DiskWatcher.Subscription subscription;
  private final AtomicBoolean checkDue = new AtomicBoolean();
  private final Map<Path, String> seen = new HashMap<>();
  private volatile Set<Path> real = Set.of();
  private volatile boolean closed;
  private Set<Path> certain = Set.of();
  private Instant began = Instant.now();
  private boolean building;
  private boolean forDisk;
  private volatile boolean touchedMeanwhile;
  private volatile int streak;
  private volatile Instant idleSince = Instant.MAX;

  /**
   * Creates a watcher that follows no files yet.
   *
   * @param viewed whether the document is a viewed file. No build writes such a file, and it is not
   *     opened for comparison, since closing a database would drop the locks that a query holds.
   * @param onChange runs on the event loop, and is told whether a build is still running
   */
  public InputWatcher(
      DiskWatcher disk, EventLoop loop, Front front, boolean viewed, Consumer<Boolean> onChange) {
    this.viewed = viewed;
    this.loop = loop;
    this.front = front;
    this.onChange = onChange;
    this.subscription = disk.subscribe(this::touched);
  }

  public boolean reads(Path realPath) {
    return real.contains(realPath);
  }

  /**
   * Records the state of the inputs before a build reads them. A build caused by typing keeps the
   * earlier record, since typing does not change the disk.
   *
   * @param certain the files that the build is known to read
   */
  public synchronized void begin(Cause cause, Set<Path> certain) {
    this.certain = certain;
    began = Instant.now();
    building = true;
    idleSince = Instant.MAX;
    forDisk = cause == Cause.DISK;
    streak = forDisk ? streak : 0;
    if (cause != Cause.TYPING) {
      seen.replaceAll((file, old) -> fingerprint(file));
    }
    if (!seen.keySet().containsAll(certain)) {
      certain.forEach(file -> seen.computeIfAbsent(file, this::fingerprint));
      subscribe();
    }
  }

  /**
   * Records the end of a build.
   *
   * @param files the files that the build read, or null if it ended before it could list them
   */
  public synchronized void end(@Nullable Set<Path> files) {
    building = false;
    idleSince = Instant.now();
    if (files != null && !files.equals(seen.keySet())) {
      seen.keySet().retainAll(files);
      Set<Path> added = new HashSet<>(files);
      added.removeAll(seen.keySet());
      added.forEach(file -> seen.put(file, fingerprint(file)));
      subscribe();
      Instant now = Instant.now();
      for (Path file : added) {
        Instant written = Fingerprint.written(file);
        if (written.isAfter(began) && !written.isAfter(now)) {
          seen.put(file, "written during the build");
          touchedMeanwhile = true;
        }
      }
    }
    // The notification of a change that the build itself made may arrive after the build's end.
    // After a build that a change on disk caused, compare the inputs even without a notification.
    boolean suspect = touchedMeanwhile || forDisk;
    touchedMeanwhile = false;
    boolean changed = suspect && differs();
    streak = changed && !viewed ? streak + 1 : 0;
    if (streak > BACK_OFF_MILLIS.size()) {
      accept();
      front.warn("an input changes during every build: save to build again");
    } else if (changed) {
      checkAfter(BACK_OFF_MILLIS.get(Math.max(streak - 1, 0)));
    }
  }

  /** Treats the current contents of the files as already built. */
  public synchronized void accept() {
    seen.replaceAll((file, old) -> fingerprint(file));
    streak = 0;
  }

  private String fingerprint(Path file) {
    if (!viewed) {
      return Fingerprint.of(file);
    }
    // When run by the superuser, SQLite sets the owner of a database's log each time it opens the
    // log. Fingerprint.revision would count that as a change, so it is used for the viewed file but
    // not for the files beside it.
    return certain.contains(file) ? Fingerprint.revision(file) : Fingerprint.identity(file);
  }

  private void subscribe() {
    real = seen.keySet().stream().map(FilePaths::real).collect(Collectors.toSet());
    if (!closed) {
      subscription.follow(real);
    }
  }

  private boolean differs() {
    return seen.entrySet().stream().anyMatch(e -> !fingerprint(e.getKey()).equals(e.getValue()));
  }

  private void touched() {
    if (Instant.now().minus(ECHO).isAfter(idleSince)) {
      streak = 0;
    }
    touchedMeanwhile = true;
    checkAfter(SETTLE_MILLIS);
  }

  private void checkAfter(long millis) {
    if (checkDue.compareAndSet(false, true)) {
      var unused =
          loop.schedule(Duration.ofMillis(millis), () -> loop.workers().execute(this::check));
    }
  }

  private synchronized void check() {
    checkDue.set(false);
    boolean duringBuild = building;
    touchedMeanwhile &= duringBuild;
    if (!closed && differs()) {
      loop.execute(() -> onChange.accept(duringBuild));
    }
  }

  public synchronized void close() {
    closed = true;
    subscription.close();
  }
}
