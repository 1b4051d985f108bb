package dev.previewnvim.preview.web;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The documents on offer and the tabs that show them. The documents' thread owns the tabs; the
 * server's threads only look documents up.
 */
final class Site {
  /** How long a browser may take to start before another document launches one too. */
  private static final long LAUNCH_NANOS = TimeUnit.SECONDS.toNanos(10);

  final Executor loop;
  final Executor workers;
  private final Supplier<Keys> keys;
  private final Map<String, Sheet> sheets = new ConcurrentHashMap<>();
  private final List<Tab> tabs = new ArrayList<>();
  private @Nullable Sheet current;
  private @Nullable Long launchedAt;
  private @Nullable Server server;
  private boolean closed;

  Site(@Nullable String secret, Executor loop, Executor workers) {
    this.keys = Suppliers.memoize(() -> new Keys(secret));
    this.loop = loop;
    this.workers = workers;
  }

  Keys keys() {
    return keys.get();
  }

  /** Makes sure that the server listens, and returns its real port. Blocks. */
  synchronized int listen(int port) throws IOException {
    if (closed) {
      throw new IOException("the host is ending");
    }
    if (server == null) {
      server = new Server(this);
    }
    return server.listen(port);
  }

  synchronized void close() {
    closed = true;
    if (server != null) {
      server.close();
    }
  }

  Optional<Sheet> sheet(String id) {
    return Optional.ofNullable(sheets.get(id));
  }

  Optional<Sheet> sheetOfFrame(String key) {
    return sheets.entrySet().stream()
        .filter(entry -> Keys.matches(keys().frame(entry.getKey()), key))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  void add(Sheet sheet) {
    sheets.put(sheet.id(), sheet);
    tabsOf(sheet).forEach(tab -> tab.show(sheet));
  }

  void remove(Sheet sheet) {
    if (sheet.equals(current)) {
      current = null;
    }
    if (sheets.remove(sheet.id(), sheet)) {
      tabsOf(sheet).forEach(Tab::stop);
    }
  }

  /** The tabs that show this document, or showed it before its watch last ended. */
  List<Tab> tabsOf(Sheet sheet) {
    return tabs.stream().filter(tab -> tab.document().equals(sheet.id())).toList();
  }

  /** Turns every tab to the current document. */
  void turnTo(Sheet sheet) {
    current = sheet;
    tabs.forEach(tab -> tab.show(sheet));
  }

  /** Notes that a following tab is wanted, and says whether none is on its way yet. */
  boolean claimLaunch() {
    boolean underWay = launchedAt != null && System.nanoTime() - launchedAt < LAUNCH_NANOS;
    if (!underWay) {
      launchedAt = System.nanoTime();
    }
    return !underWay;
  }

  void connect(Tab tab) {
    tabs.add(tab);
    Sheet wanted = sheets.get(tab.document());
    // The user may have moved on to another document while the browser was starting.
    if (current != null && (wanted == null || launchedAt != null)) {
      wanted = current;
    }
    launchedAt = null;
    if (wanted == null) {
      tab.stop();
    } else {
      tab.show(wanted);
    }
  }

  void disconnect(Tab tab) {
    tabs.remove(tab);
  }
}
