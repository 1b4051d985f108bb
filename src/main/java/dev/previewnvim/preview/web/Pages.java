package dev.previewnvim.preview.web;

import dev.previewnvim.preview.display.Display;
import dev.previewnvim.preview.display.Stage;
import org.jspecify.annotations.Nullable;

/** The page in the browser, for all the documents of one host. Nothing starts before it is used. */
public final class Pages {
  private final @Nullable String secret;
  private @Nullable Site site;

  /** The launcher gives every host of one Neovim the same secret; see {@link Keys}. */
  public Pages() {
    this(System.getenv("PREVIEW_NVIM_SECRET"));
  }

  Pages(@Nullable String secret) {
    this.secret = secret;
  }

  /** Called on the documents' thread, which all stages share. */
  public synchronized Display display(Stage stage) {
    if (site == null) {
      site = new Site(secret, stage.loop(), stage.workers());
    }
    return new Sheet(site, stage);
  }

  /** Ends the server and its connections, without waiting. */
  public synchronized void close() {
    if (site != null) {
      site.close();
    }
  }
}
