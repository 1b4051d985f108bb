package dev.previewnvim.preview.system;

import com.google.common.util.concurrent.Uninterruptibles;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Notifies subscribers when files may have been changed, created or deleted. All subscribers share
 * one watch service and one thread, which sleeps while nothing happens. Files are polled instead
 * where events are unavailable: with Java's watch service on macOS, or when the system's limit on
 * watches is reached.
 */
@Singleton
public final class DiskWatcher {
  private static final Logger LOG = LoggerFactory.getLogger(DiskWatcher.class);
  private static final long POLL_MILLIS = 250;

  private final Set<Subscription> subscriptions = ConcurrentHashMap.newKeySet();
  private final Map<Path, WatchKey> keys = new HashMap<>();
  private final Events source;
  private @Nullable WatchService service;
  private boolean started;
  private boolean polling;

  /** Opens the watch service. Tests replace it. */
  interface Events {
    WatchService open() throws IOException;
  }

  @Inject
  public DiskWatcher() {
    this(() -> FileSystems.getDefault().newWatchService());
  }

  DiskWatcher(Events source) {
    this.source = source;
  }

  /**
   * Creates a subscription that follows no files yet. {@code listener} runs on the watcher's
   * thread, and must not block.
   */
  public Subscription subscribe(Runnable listener) {
    return new Subscription(listener);
  }

  /**
   * The set of files that one listener follows. Its methods access the disk, so call them on a
   * worker thread.
   */
  public final class Subscription implements AutoCloseable {
    private final Runnable listener;
    private volatile Set<Path> files = Set.of();
    private volatile Set<Path> filesAndFolders = Set.of();
    private final Map<Path, String> stamps = new ConcurrentHashMap<>();

    private Subscription(Runnable listener) {
      this.listener = listener;
    }

    public void follow(Set<Path> wanted) {
      Set<Path> all = new HashSet<>();
      for (Path file : wanted) {
        for (Path path = file; path != null && all.add(path); ) {
          path = path.getParent();
        }
        stamps.computeIfAbsent(file, Fingerprint::revision);
      }
      stamps.keySet().retainAll(wanted);
      files = Set.copyOf(wanted);
      filesAndFolders = all;
      subscriptions.add(this);
      register();
    }

    private void poll() {
      for (Path file : files) {
        String stamp = Fingerprint.revision(file);
        if (!stamp.equals(stamps.put(file, stamp))) {
          listener.run();
        }
      }
    }

    @Override
    public void close() {
      if (subscriptions.remove(this)) {
        register();
      }
    }
  }

  /**
   * Watches the folder of each followed file or, if that is missing, its nearest existing ancestor.
   */
  private synchronized void register() {
    Set<Path> folders = new HashSet<>();
    for (Subscription subscription : subscriptions) {
      subscription.files.forEach(file -> folders.add(FilePaths.folder(file)));
    }
    Set<Path> wanted = folders.stream().map(DiskWatcher::existing).collect(Collectors.toSet());
    keys.entrySet().stream()
        .filter(entry -> !wanted.contains(entry.getKey()))
        .forEach(entry -> entry.getValue().cancel());
    keys.values().removeIf(key -> !key.isValid());
    wanted.removeAll(keys.keySet());
    for (Path folder : wanted) {
      try {
        WatchService events = service();
        if (events != null) {
          keys.put(
              folder,
              folder.register(
                  events,
                  StandardWatchEventKinds.ENTRY_CREATE,
                  StandardWatchEventKinds.ENTRY_MODIFY,
                  StandardWatchEventKinds.ENTRY_DELETE));
        }
      } catch (IOException e) {
        LOG.warn("polling, since {} cannot be watched: {}", folder, e.toString());
        startPolling();
      }
    }
  }

  private static Path existing(Path folder) {
    Path parent = folder.getParent();
    return parent == null || Files.isDirectory(folder) ? folder : existing(parent);
  }

  private @Nullable WatchService service() throws IOException {
    if (!started) {
      started = true;
      WatchService made = source.open();
      // On a system without file events, Java supplies a service that polls only every few seconds.
      // That is too slow, so this class polls by itself instead.
      if (made.getClass().getSimpleName().startsWith("Polling")) {
        made.close();
        startPolling();
      } else {
        service = made;
        daemon(() -> listen(made));
      }
    }
    return service;
  }

  private void listen(WatchService events) {
    try {
      while (true) {
        WatchKey key = events.take();
        Path folder = (Path) key.watchable();
        Set<Path> touched = new HashSet<>();
        for (WatchEvent<?> event : key.pollEvents()) {
          touched.add(event.context() instanceof Path name ? folder.resolve(name) : folder);
        }
        if (!key.reset()) {
          touched.add(folder);
        }
        dispatch(touched);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void dispatch(Set<Path> touched) {
    for (Subscription subscription : subscriptions) {
      List<Path> hits = touched.stream().filter(subscription.filesAndFolders::contains).toList();
      if (!subscription.files.containsAll(hits)) {
        register();
      }
      if (!hits.isEmpty()) {
        subscription.listener.run();
      }
    }
  }

  private void startPolling() {
    if (!polling) {
      polling = true;
      daemon(
          () -> {
            while (true) {
              Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(POLL_MILLIS));
              subscriptions.forEach(Subscription::poll);
            }
          });
    }
  }

  private static void daemon(Runnable work) {
    Thread thread = new Thread(work, "disk");
    thread.setDaemon(true);
    thread.start();
  }
}
