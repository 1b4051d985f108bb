package dev.previewnvim.preview.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.hash.Hashing;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.DiskWrites;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A list, stored in the cache, of the output files that were written for one document, each with
 * its size and modification time. A file that has changed since then no longer counts as listed. If
 * the list is lost, an output file is still recognised by its content, which names the {@link
 * Producer}.
 */
final class ResultList {
  private static final Logger LOG = LoggerFactory.getLogger(ResultList.class);

  /** What is known of a listed file. {@code good} is false if the build that wrote it failed. */
  record Entry(String producer, boolean good, String stamp) {}

  private final Path listFile;
  private final Map<Path, Entry> entries = new TreeMap<>();

  ResultList(Path cache, Path main) {
    String key =
        Hashing.farmHashFingerprint64()
            .hashString(FilePaths.real(main).toString(), UTF_8)
            .toString();
    listFile = cache.resolve("results").resolve(key);
    Properties list = new Properties();
    try {
      list.load(new StringReader(new String(Disk.bytes(listFile), UTF_8)));
    } catch (IOException | IllegalArgumentException e) {
      LOG.debug("the list {} is damaged", listFile, e);
    }
    for (String name : list.stringPropertyNames()) {
      List<String> fields = Splitter.on('|').splitToList(list.getProperty(name));
      FilePaths.resolve(listFile, name)
          .filter(file -> fields.size() == 3)
          .ifPresent(
              file ->
                  entries.put(
                      file,
                      new Entry(
                          fields.get(0), Boolean.parseBoolean(fields.get(1)), fields.get(2))));
    }
  }

  /** Returns the file's entry, if the file is listed and is still as it was written. */
  synchronized Optional<Entry> find(Path file) {
    return Optional.ofNullable(entries.get(file))
        .filter(entry -> entry.stamp().equals(Fingerprint.stamp(file)));
  }

  /** Whether the file is in the list, even if it has changed since. */
  synchronized boolean everListed(Path file) {
    return entries.containsKey(file);
  }

  synchronized List<Path> madeBy(Producer producer) {
    return entries.keySet().stream()
        .filter(
            file ->
                find(file).filter(entry -> entry.producer().equals(producer.name())).isPresent())
        .toList();
  }

  synchronized void add(Producer producer, Collection<Path> results, boolean good) {
    results.forEach(
        file -> entries.put(file, new Entry(producer.name(), good, Fingerprint.stamp(file))));
    entries.keySet().removeIf(file -> !Files.isRegularFile(file));
    Properties list = new Properties();
    entries.forEach(
        (file, entry) ->
            list.setProperty(
                file.toString(), entry.producer() + "|" + entry.good() + "|" + entry.stamp()));
    try {
      StringWriter text = new StringWriter();
      list.store(text, null);
      DiskWrites.replace(listFile, text.toString().getBytes(UTF_8));
    } catch (IOException e) {
      LOG.debug("could not list the results {}", results, e);
    }
  }
}
