package dev.previewnvim.preview.format.latex.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import dev.previewnvim.preview.files.UserFiles;
import dev.previewnvim.preview.format.latex.build.BuildFolder;
import dev.previewnvim.preview.format.latex.log.LogLines;
import dev.previewnvim.preview.source.LineShift;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.sourcemap.synctex.SyncTexParser;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/** Rewrites the SyncTeX file of a {@link BuildFolder} so that it names the user's own files. */
public final class SyncTexFile {
  static final String INPUT = "\nInput:";

  private SyncTexFile() {}

  /**
   * Writes the job's SyncTeX file beside {@code pdf}. If the job made none, an outdated one is
   * deleted.
   */
  public static void move(
      JobPaths paths, Path pdf, UnaryOperator<Path> outside, Map<Path, LineShift> shifts)
      throws IOException {
    Path target = JobPaths.syncTexOf(pdf);
    String text = new String(read(paths), ISO_8859_1);
    if (text.isEmpty()) {
      UserFiles.deleteWorkingFile(target);
      return;
    }
    String renamed = renamed(text, paths, outside);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new QuickGzip(packed)) {
      out.write((shifts.isEmpty() ? renamed : shifted(renamed, shifts)).getBytes(ISO_8859_1));
    }
    UserFiles.writeWorkingFile(target, packed.toByteArray());
  }

  /** Returns the SyncTeX {@code text} with the names of the user's own files in it. */
  static String renamed(String text, JobPaths paths, UnaryOperator<Path> outside) {
    StringBuilder renamed = new StringBuilder(text.length() + 4096);
    int done = 0;
    for (int at = text.indexOf(INPUT); at >= 0; at = text.indexOf(INPUT, done)) {
      int start = text.indexOf(':', at + INPUT.length()) + 1;
      int end = text.indexOf('\n', at + 1);
      if (start == 0 || end < start) {
        break;
      }
      renamed.append(text, done, start).append(rename(text.substring(start, end), paths, outside));
      done = end;
    }
    return renamed.append(text, done, text.length()).toString();
  }

  /**
   * Returns the SyncTeX {@code text} with each file's line numbers moved by {@code shifts}. The
   * record of a typeset item starts with its kind, its file's tag and its line, counted from 1.
   */
  private static String shifted(CharSequence text, Map<Path, LineShift> shifts) {
    Map<String, LineShift> byTag = new HashMap<>();
    StringBuilder out = new StringBuilder(text.length() + 4096);
    for (String record : Splitter.on('\n').omitEmptyStrings().split(text)) {
      int comma = record.indexOf(',');
      LineShift shift = comma > 1 ? byTag.get(record.substring(1, comma)) : null;
      if (record.startsWith(INPUT.strip())) {
        List<String> parts = Splitter.on(':').limit(3).splitToList(record);
        FilePaths.resolve(Path.of(""), LogLines.decode(parts.get(parts.size() - 1)))
            .map(file -> shifts.get(FilePaths.real(file)))
            .ifPresent(found -> byTag.put(parts.get(1), found));
      }
      int end = shift == null ? -1 : CharMatcher.anyOf(":,").indexIn(record, comma + 1);
      Integer line = end < 0 ? null : Ints.tryParse(record.substring(comma + 1, end));
      if (shift == null || line == null) {
        out.append(record);
      } else {
        out.append(record, 0, comma + 1)
            .append(shift.apply(line - 1) + 1)
            .append(record, end, record.length());
      }
      out.append('\n');
    }
    return out.toString();
  }

  private static String rename(String bytes, JobPaths paths, UnaryOperator<Path> outside) {
    return FilePaths.resolve(paths.folder(), LogLines.decode(bytes.strip()))
        .filter(file -> !bytes.isBlank())
        .map(file -> FilePaths.slashed(outside.apply(file)))
        .map(name -> new String(name.getBytes(UTF_8), ISO_8859_1))
        .orElse(bytes);
  }

  private static byte[] read(JobPaths paths) throws IOException {
    Path plain = Artifacts.sibling(paths.pdf(), "synctex");
    Path file = Files.exists(plain) ? plain : JobPaths.syncTexOf(paths.pdf());
    try (InputStream in = SyncTexParser.open(Disk.whole(file))) {
      return in.readAllBytes();
    } catch (Refusal tooLarge) {
      // A SyncTeX file that is too large is dropped. The PDF is still delivered, and jumps between
      // the source and the PDF then find their place by searching for words.
      return new byte[0];
    }
  }

  private static final class QuickGzip extends GZIPOutputStream {
    QuickGzip(OutputStream out) throws IOException {
      super(out, 1 << 16);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
