package dev.previewnvim.preview.provider;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.previewnvim.preview.text.FilePaths;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;

/** Names and writes results so that none takes the place of a file of the user's. */
public final class Results {
  private static final Set<String> HTML = Set.of("html", "htm", "xhtml");
  private static final int HEAD_BYTES = 64 << 10;
  private static final Pattern GENERATOR =
      Pattern.compile(
          "<meta\\s[^<>]{0,500}?name\\s*+=\\s*+[\"']?generator\\b", Pattern.CASE_INSENSITIVE);

  private Results() {}

  /** The source's name with this extension; {@code NAME.preview.EXT} if that is the source. */
  public static Path beside(Path source, String extension) {
    String infix = FilePaths.extension(source).equals(extension) ? ".preview." : ".";
    return source.resolveSibling(FilePaths.stem(source) + infix + extension);
  }

  public static boolean isHtml(Path file) {
    return HTML.contains(FilePaths.extension(file));
  }

  /** Refuses a result that is the source, by any name or link. */
  public static void requireNotSource(Path output, Path source) throws IOException {
    if (FilePaths.real(output).equals(FilePaths.real(source))
        || (Files.exists(output) && Files.exists(source) && Files.isSameFile(output, source))) {
      throw new Refusal(
          "the result would overwrite its source "
              + FilePaths.name(source)
              + ": set another `output`");
    }
  }

  /** Refuses to overwrite an HTML file that someone wrote. Every preset's result is checked so. */
  public static void requireReplaceable(Path output) throws IOException {
    if (isHandWritten(output)) {
      throw new Refusal(
          FilePaths.name(output)
              + " has no generator mark, so it is not overwritten: move it, or set `output`");
    }
  }

  /** Whether this is an HTML file with content and with no {@code <meta name="generator">}. */
  public static boolean isHandWritten(Path file) throws IOException {
    if (!isHtml(file) || !Files.isRegularFile(file)) {
      return false;
    }
    String head = head(file);
    return !head.isEmpty() && !GENERATOR.matcher(head).find();
  }

  /** Whether this is a file with the generator mark of that very tool. */
  public static boolean isMarked(Path file, String generator) throws IOException {
    return Files.isRegularFile(file)
        && head(file).contains("<meta name=\"generator\" content=\"" + generator);
  }

  private static String head(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(HEAD_BYTES), ISO_8859_1);
    }
  }

  /** Replaces the file in one step, so that no reader sees half of it. */
  public static void write(Path file, byte[] content) throws IOException {
    Path target = FilePaths.real(file);
    Files.createDirectories(FilePaths.folder(target));
    String suffix = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path part = target.resolveSibling(".preview-" + suffix);
    try {
      Files.write(part, content, StandardOpenOption.CREATE_NEW);
      Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(part);
    }
  }
}
