package dev.previewnvim.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes the class-data-sharing archive that speeds up the start of later hosts. It holds the
 * classes that this host loaded, and those that other hosts are likely to load. {@code archive.lua}
 * chooses the file names, and decides when an archive is needed.
 */
final class ClassArchive {
  private static final Logger LOG = LoggerFactory.getLogger(ClassArchive.class);
  private static final Duration DUMP_TIMEOUT = Duration.ofMinutes(1);

  private ClassArchive() {}

  /**
   * Creates the archive if {@code make} is true and the archive is missing or outdated, and deletes
   * the class list. This takes a few seconds of one core, so call it only when the host is exiting.
   */
  static void finish(boolean make) {
    String name = System.getProperty("preview.archive");
    String list = System.getProperty("preview.classes");
    if (name == null || list == null) {
      return;
    }
    try {
      Path archive = Path.of(name);
      Path part = Path.of(name + ".part");
      if (make && Files.exists(Path.of(list)) && !isRecent(part) && !isUpToDate(archive)) {
        removeOlder(archive, Path.of(list));
        Files.createFile(part);
        make(part, Path.of(list));
        Files.move(part, archive, StandardCopyOption.ATOMIC_MOVE);
      }
      Files.deleteIfExists(Path.of(list));
    } catch (IOException e) {
      LOG.warn("the class archive was not made: {}", e.toString());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static boolean isUpToDate(Path archive) throws IOException {
    return archive.toFile().lastModified() == BundledFront.jar().toFile().lastModified();
  }

  /** Whether {@code file} changed so recently that another host may still be writing it. */
  private static boolean isRecent(Path file) {
    return Instant.ofEpochMilli(file.toFile().lastModified())
        .isAfter(Instant.now().minus(DUMP_TIMEOUT));
  }

  /** Deletes the archives and class lists of earlier versions of this jar and this Java. */
  private static void removeOlder(Path archive, Path list) throws IOException {
    String place = String.valueOf(archive.getFileName()).replaceFirst("-.*", "-*");
    try (DirectoryStream<Path> older =
        Files.newDirectoryStream(archive.resolveSibling("."), place)) {
      for (Path file : older) {
        boolean stale = file.toString().endsWith(".jsa") || !isRecent(file);
        if (stale && !file.normalize().equals(list.normalize())) {
          Files.deleteIfExists(file);
        }
      }
    }
  }

  /**
   * Dumps the archive to {@code file}. If this Java cannot dump one, the file is left empty, so
   * that later hosts do not try again.
   */
  private static void make(Path file, Path list) throws IOException, InterruptedException {
    loadLikelyClasses();
    Process dump =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xshare:dump",
                "-XX:+UseSerialGC",
                // launch.lua starts the host with this option too. If the two JVMs differ in it,
                // the host can use only part of the class archive.
                "--enable-native-access=ALL-UNNAMED",
                "-XX:SharedClassListFile=" + list,
                "-XX:SharedArchiveFile=" + file,
                "-cp",
                BundledFront.jar().toString())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    if (!dump.waitFor(DUMP_TIMEOUT.toSeconds(), SECONDS) || dump.exitValue() != 0) {
      LOG.warn("this Java made no class archive: exit code {}", dump.destroyForcibly().waitFor());
      Files.deleteIfExists(file);
      Files.createFile(file);
    }
    // The JVM creates the archive read-only, and flushing it to disk needs write access.
    var unused = file.toFile().setWritable(true);
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      channel.force(true);
    }
    Files.setLastModifiedTime(file, Files.getLastModifiedTime(BundledFront.jar()));
  }

  /**
   * Loads the classes of the packages in {@code archived-packages.txt}, which makes the JVM add
   * them to its class list.
   */
  private static void loadLikelyClasses() throws IOException {
    try (ZipFile jar = new ZipFile(BundledFront.jar().toFile());
        InputStream list = jar.getInputStream(jar.getEntry("archived-packages.txt"))) {
      List<String> packages = new String(list.readAllBytes(), UTF_8).lines().toList();
      jar.stream()
          .map(ZipEntry::getName)
          .filter(name -> name.endsWith(".class") && packages.stream().anyMatch(name::startsWith))
          .forEach(name -> load(name.substring(0, name.lastIndexOf('.')).replace('/', '.')));
    }
  }

  private static void load(String name) {
    try {
      Class.forName(name, false, ClassArchive.class.getClassLoader());
    } catch (ClassNotFoundException | LinkageError e) {
      LOG.debug("{} is not archived: {}", name, e.toString());
    }
  }
}
