package dev.previewnvim.wrapper;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/**
 * Runs the Maven version that {@code .mvn/wrapper/maven-wrapper.properties} names, and downloads it
 * on first use. Java runs this file directly from source on every system, so it may use only the
 * JDK. The variable {@code MVNW_REPOURL} names another Maven repository to download from.
 */
public final class MavenWrapper {
  private static final String PROJECT = "maven.multiModuleProjectDirectory";
  private static final int TIMEOUT_MILLIS = 30_000;

  private MavenWrapper() {}

  public static void main(String[] args) throws ReflectiveOperationException {
    Path project = Path.of(System.getProperty(PROJECT, "")).toAbsolutePath().normalize();
    try {
      useProxy(System.getenv());
      run(install(project, System.getenv()), project, args);
    } catch (IOException e) {
      System.err.println("[ERROR] " + e.getMessage());
      System.exit(1);
    }
  }

  /**
   * Installs Maven if it is missing, and returns its home folder. The folder is created atomically.
   */
  static Path install(Path project, Map<String, String> env) throws IOException {
    Properties pinned = new Properties();
    try (Reader in =
        Files.newBufferedReader(project.resolve(".mvn/wrapper/maven-wrapper.properties"))) {
      pinned.load(in);
    }
    String url = pinned.getProperty("distributionUrl");
    String sum = pinned.getProperty("distributionSha256Sum");
    String file = url.substring(url.lastIndexOf('/') + 1);
    String version = file.replaceAll("^apache-maven-|-bin\\.zip$", "");
    Path dists =
        Path.of(env.getOrDefault("MAVEN_USER_HOME", System.getProperty("user.home") + "/.m2"))
            .resolve("wrapper/dists");
    Path home = dists.resolve("apache-maven-" + version + "-" + sum.substring(0, 8));
    if (Files.isDirectory(home)) {
      return home;
    }
    String mirror = env.getOrDefault("MVNW_REPOURL", "").replaceFirst("/+$", "");
    if (!mirror.isEmpty()) {
      url = mirror + "/org/apache/maven/apache-maven/" + version + "/" + file;
    }
    Path part = Files.createTempDirectory(Files.createDirectories(dists), "part-");
    try {
      System.out.println("Downloading Maven " + version);
      download(URI.create(url), sum, part.resolve(file));
      unzip(part.resolve(file), part);
      Files.move(part.resolve("apache-maven-" + version), home, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      // Another wrapper process may have installed the same version in the meantime.
      if (!Files.isDirectory(home)) {
        throw new IOException(
            "Maven could not be downloaded (" + e.getMessage() + "): install it, or try again", e);
      }
    } finally {
      try (Stream<Path> rest = Files.walk(part)) {
        rest.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
      }
    }
    return home;
  }

  private static void download(URI address, String sum, Path file) throws IOException {
    URLConnection connection = address.toURL().openConnection();
    connection.setConnectTimeout(TIMEOUT_MILLIS);
    connection.setReadTimeout(TIMEOUT_MILLIS);
    try {
      connection.connect();
    } catch (IOException e) {
      throw new IOException(address.getHost() + " cannot be reached", e);
    }
    try (InputStream in = connection.getInputStream()) {
      Files.copy(in, file);
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file));
      if (!HexFormat.of().formatHex(digest).equals(sum)) {
        throw new IOException("it has the wrong checksum");
      }
    } catch (NoSuchAlgorithmException e) {
      throw new IOException(e);
    }
  }

  /** Unpacks {@code archive}. Its checksum has been verified, so the entry names can be trusted. */
  private static void unzip(Path archive, Path folder) throws IOException {
    try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(archive))) {
      for (ZipEntry entry; (entry = zip.getNextEntry()) != null; ) {
        Path path = folder.resolve(entry.getName());
        Files.createDirectories(entry.isDirectory() ? path : path.getParent());
        if (!entry.isDirectory()) {
          Files.copy(zip, path);
        }
      }
    }
  }

  /**
   * Applies {@code https_proxy} and {@code no_proxy}, which curl and git read but Java and Maven
   * ignore.
   */
  private static void useProxy(Map<String, String> env) {
    String proxy = variable(env, "https_proxy");
    URI address = URI.create(proxy.isEmpty() || proxy.contains("://") ? proxy : "http://" + proxy);
    if (address.getHost() != null && System.getProperty("https.proxyHost") == null) {
      System.setProperty("https.proxyHost", address.getHost());
      System.setProperty("https.proxyPort", "" + (address.getPort() < 0 ? 80 : address.getPort()));
      String direct = variable(env, "no_proxy").replaceAll("(^|,)\\s*\\.?", "|*");
      System.setProperty("http.nonProxyHosts", "localhost" + (direct.equals("|*") ? "" : direct));
      System.setProperty("aether.connector.http.useSystemProperties", "true");
    }
  }

  private static String variable(Map<String, String> env, String name) {
    return env.getOrDefault(name, env.getOrDefault(name.toUpperCase(Locale.ROOT), ""));
  }

  /** Runs Maven inside this JVM. Maven exits the JVM when it is done. */
  private static void run(Path home, Path project, String[] args)
      throws IOException, ReflectiveOperationException {
    System.setProperty(PROJECT, project.toString());
    System.setProperty("maven.home", home.toString());
    System.setProperty("classworlds.conf", home.resolve("bin/m2.conf").toString());
    URL[] boot;
    try (DirectoryStream<Path> jars = Files.newDirectoryStream(home.resolve("boot"), "*.jar")) {
      boot = new URL[] {jars.iterator().next().toUri().toURL()};
    }
    ClassLoader loader = new URLClassLoader(boot, ClassLoader.getSystemClassLoader());
    Thread.currentThread().setContextClassLoader(loader);
    loader
        .loadClass("org.codehaus.plexus.classworlds.launcher.Launcher")
        .getMethod("main", String[].class)
        .invoke(null, (Object) args);
  }
}
