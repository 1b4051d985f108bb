package dev.previewnvim.preview.display.page;

import com.google.common.base.Suppliers;
import dev.previewnvim.preview.display.Display;
import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.DisplayKind;
import dev.previewnvim.preview.editor.ViewerSettings;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.system.EventLoop;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The kind of display that shows results in the browser. It keeps track of the served documents and
 * of the tabs that show them, and starts the server on first use. The tabs are confined to the
 * event loop. The server's threads only look up documents.
 */
public final class Pages implements DisplayKind {
  /** How long to wait for a launched browser before another document may launch a second one. */
  private static final long LAUNCH_NANOS = TimeUnit.SECONDS.toNanos(10);

  final EventLoop loop;
  private final Supplier<Tokens> tokens;
  private final Map<String, PageDisplay> displays = new ConcurrentHashMap<>();

  /** The main file of every document that has been served, by its id, for the browser's Back. */
  private final Map<String, Path> mainFiles = new HashMap<>();

  private final List<Tab> tabs = new ArrayList<>();
  private @Nullable PageDisplay current;
  private @Nullable Long launchedAt;
  private @Nullable Server server;
  private boolean closed;

  /** Creates the display kind. Hosts that are given the same {@code secret} use the same URLs. */
  public Pages(@Nullable String secret, EventLoop loop) {
    this.tokens = Suppliers.memoize(() -> new Tokens(secret));
    this.loop = loop;
  }

  @Override
  public Set<Content.Kind> takes() {
    return EnumSet.complementOf(EnumSet.of(Content.Kind.TABLES));
  }

  @Override
  public boolean isChosen(Content.Kind content, ViewerSettings opening, boolean watching) {
    boolean reloadable = content == Content.Kind.HTML_FILE || content == Content.Kind.SVG;
    return opening.isBrowser()
        || opening.replacesBrowser()
        || (opening.isSplit() && content == Content.Kind.OTHER_FILE)
        || (watching && opening.reloads() && reloadable && !opening.isSplit());
  }

  @Override
  public Display start(DisplayContext context) {
    return new PageDisplay(this, context);
  }

  Tokens tokens() {
    return tokens.get();
  }

  /** Starts the server if necessary, and returns the port that it listens on. Blocks. */
  synchronized int listen(int port) throws IOException {
    if (closed) {
      throw new IOException("the host is ending");
    }
    if (server == null) {
      server = new Server(this);
    }
    return server.listen(port);
  }

  @Override
  public synchronized void shutDown() {
    closed = true;
    if (server != null) {
      server.close();
    }
  }

  Optional<PageDisplay> display(String id) {
    return Optional.ofNullable(displays.get(id));
  }

  Optional<Path> mainFile(String id) {
    return Optional.ofNullable(mainFiles.get(id));
  }

  Optional<PageDisplay> displayOfFrame(String key) {
    return displays.entrySet().stream()
        .filter(entry -> Tokens.matches(tokens().frame(entry.getKey()), key))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  void add(PageDisplay display) {
    displays.put(display.id(), display);
    mainFiles.put(display.id(), display.context.main());
    tabsOf(display).forEach(tab -> tab.show(display));
  }

  void remove(PageDisplay display) {
    if (display.equals(current)) {
      current = null;
    }
    if (displays.remove(display.id(), display)) {
      tabsOf(display).forEach(Tab::stop);
    }
  }

  /** Returns the tabs that show the display's document, or showed it until its last watch ended. */
  List<Tab> tabsOf(PageDisplay display) {
    return tabs.stream().filter(tab -> tab.document().equals(display.id())).toList();
  }

  /** Makes {@code display} the current document, and switches every tab to it. */
  void switchTabsTo(PageDisplay display) {
    current = display;
    tabs.forEach(tab -> tab.show(display));
  }

  /**
   * Returns whether the caller should launch a browser for the tab that all documents share, and if
   * so records the launch. Returns false while a recently launched browser has yet to connect.
   */
  boolean claimLaunch() {
    boolean underWay = launchedAt != null && System.nanoTime() - launchedAt < LAUNCH_NANOS;
    if (!underWay) {
      launchedAt = System.nanoTime();
    }
    return !underWay;
  }

  void connect(Tab tab) {
    tabs.add(tab);
    PageDisplay wanted = displays.get(tab.document());
    // Show the current document if the tab's own document is not served, or if we launched the
    // browser: the user may have moved on to another document while the browser was starting.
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
