package dev.previewnvim.preview.display.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.HashCode;
import com.google.common.hash.Hashing;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The unguessable tokens that form the first path segment of our URLs. All are derived from one
 * secret, and no token reveals another. Hosts that are given the same secret use the same URLs, so
 * an open tab survives a restart of the host.
 */
final class Tokens {
  private static final int FIRST_PORT = 20_000;
  private static final int PORTS = 12_000;
  private static final int MIN_SECRET = 24;

  private final String secret;
  private final String page;
  private final String assets;

  Tokens(@Nullable String secret) {
    this.secret =
        secret == null || secret.length() < MIN_SECRET ? UUID.randomUUID().toString() : secret;
    this.page = derive("page", 32);
    this.assets = derive("assets", 32);
  }

  /** Returns the token for the page and its WebSocket. A document's own scripts never see it. */
  String page() {
    return page;
  }

  /** Returns the token that gives access to the files in the jar. */
  String assets() {
    return assets;
  }

  /**
   * Returns the token for the iframe that shows an HTML document. The token gives the document's
   * scripts access to the files of its project, and to nothing else.
   */
  String frame(String document) {
    return derive("frame " + document, 32);
  }

  String document(Path main) {
    return derive("document " + main, 10);
  }

  /**
   * Returns the port to try first. It is below the range that systems use for outgoing connections.
   */
  int port() {
    return FIRST_PORT + Math.floorMod(hash("port").asInt(), PORTS);
  }

  static boolean matches(String key, String given) {
    return MessageDigest.isEqual(key.getBytes(UTF_8), given.getBytes(UTF_8));
  }

  private String derive(String purpose, int digits) {
    return hash(purpose).toString().substring(0, digits);
  }

  private HashCode hash(String purpose) {
    return Hashing.sha256().hashString(secret + " " + purpose, UTF_8);
  }
}
