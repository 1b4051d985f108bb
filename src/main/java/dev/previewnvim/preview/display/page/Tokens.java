package dev.previewnvim.preview.display.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.HashCode;
import com.google.common.hash.Hashing;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The unguessable first segments of our URLs. They all come from one secret, and none reveals
 * another. Hosts that are given the same secret use the same URLs, so a tab outlives a restart.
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

  /** Opens the page and the channel. A document's own scripts never see it. */
  String page() {
    return page;
  }

  /** Opens the files in the jar. */
  String assets() {
    return assets;
  }

  /** Opens one document's project, and nothing else, to the scripts in its frame. */
  String frame(String document) {
    return derive("frame " + document, 32);
  }

  String document(Path main) {
    return derive("document " + main, 10);
  }

  /** The port to try first. It lies below those that systems give to outgoing connections. */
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
