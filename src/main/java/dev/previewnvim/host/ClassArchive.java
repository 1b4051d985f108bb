package dev.previewnvim.host;

import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.management.ManagementFactory;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.nio.channels.FileChannel;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * Writes the classes that this host loaded, and those that others are likely to, into the archive
 * that later hosts start from. {@code archive.lua} names the file, and decides when it is needed.
 */
final class ClassArchive {
  private static final Logger LOG = LoggerFactory.getLogger(ClassArchive.class);

  private ClassArchive() {}

  /** Stops the whole JVM for about a second, so it is for a host whose work is over. */
  static void makeIfWanted() {
    String name = System.getProperty("preview.archive");
    if (name == null || isFresh(Path.of(name + ".part"))) {
      return;
    }
    Path archive = Path.of(name);
    Path part = Path.of(name + ".part");
    try {
      removeOlder(archive);
      Files.createFile(part);
      if (dump(part)) {
        // The JVM leaves it read-only.
        var unused = part.toFile().setWritable(true);
        try (FileChannel file = FileChannel.open(part, StandardOpenOption.WRITE)) {
          file.force(true);
        }
      } else {
        Files.write(part, new byte[0]);
      }
      Files.setLastModifiedTime(part, Files.getLastModifiedTime(BundledFront.jar()));
      Files.move(part, archive, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      LOG.warn("the class archive was not made: {}", e.toString());
    }
  }

  /** Another host is writing it, unless that one died on the way. */
  private static boolean isFresh(Path part) {
    return Instant.ofEpochMilli(part.toFile().lastModified()).isAfter(Instant.now().minusSeconds(60));
  }

  /** Those of the same jar and Java, in versions that are gone. */
  private static void removeOlder(Path archive) throws IOException {
    Path folder = Files.createDirectories(archive.resolveSibling("."));
    String place = String.valueOf(archive.getFileName()).replaceFirst("-.*", "-*");
    try (DirectoryStream<Path> older = Files.newDirectoryStream(folder, place)) {
      for (Path file : older) {
        Files.deleteIfExists(file);
      }
    }
  }

  private static boolean dump(Path file) throws IOException {
    loadLikelyClasses();
    try {
      ManagementFactory.getPlatformMBeanServer()
          .invoke(
              new ObjectName("com.sun.management:type=DiagnosticCommand"),
              "vmCds",
              new Object[] {new String[] {"dynamic_dump", '"' + file.toString() + '"'}},
              new String[] {String[].class.getName()});
      return true;
    } catch (JMException | RuntimeException | LinkageError e) {
      LOG.warn("this Java makes no class archive: {}", e.toString());
      return false;
    }
  }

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
