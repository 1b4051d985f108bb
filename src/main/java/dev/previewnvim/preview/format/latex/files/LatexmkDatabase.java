package dev.previewnvim.preview.format.latex.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.previewnvim.preview.files.UserFiles;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code .fdb_latexmk} file, where latexmk notes what each step read and wrote. */
public final class LatexmkDatabase {
  private static final Pattern FILE = Pattern.compile("  \"([^\"]++)\"(.*)");
  private static final Pattern STAMPED =
      Pattern.compile("(?m)^(  \"[^\"\\n]++\") \\S++ \\S++ \\p{XDigit}{32}");

  private LatexmkDatabase() {}

  public static Recording read(JobPaths paths) {
    Recording files = new Recording(new LinkedHashSet<>(), new LinkedHashSet<>());
    boolean generated = false;
    for (String line : Disk.lines(paths.file("fdb_latexmk"))) {
      Matcher file = FILE.matcher(line);
      if (file.matches()) {
        Set<Path> list = generated ? files.written() : files.read();
        FilePaths.resolve(paths.folder(), file.group(1)).ifPresent(list::add);
      } else {
        generated = line.strip().equals("(generated)");
      }
    }
    return files;
  }

  /**
   * Makes latexmk run TeX the next time. latexmk compares only the checksums of the sources. So if
   * we have replaced its PDF or log and the user then undoes the edit, it would take our files for
   * up to date.
   */
  public static void outdate(JobPaths paths) throws IOException {
    Path file = paths.file("fdb_latexmk");
    String text = Disk.raw(file);
    // Changing the stored checksum of TeX's .fmt file is enough to force a run of TeX: every job
    // reads such a file, and no other step does.
    int format = text.indexOf(".fmt\" ");
    Matcher stamped = STAMPED.matcher(text);
    if (format < 0) {
      UserFiles.deleteWorkingFile(file);
    } else if (stamped.region(text.lastIndexOf('\n', format) + 1, text.length()).lookingAt()) {
      String changed = text.substring(0, stamped.end(1)) + " 1 1 1" + text.substring(stamped.end());
      UserFiles.writeWorkingFile(file, changed.getBytes(ISO_8859_1));
    }
  }
}
