package dev.previewnvim.preview.format.duckdb;

import dev.previewnvim.preview.system.Disk;
import java.util.LinkedHashSet;
import java.util.Set;

/** Owns the scratch files of a database's results, and deletes those unused for longest. */
final class StoredResults {
  private static final int MAX_FILES = 64;

  /** The files in the order of their last use. */
  private final Set<StoredFile> files = new LinkedHashSet<>();

  private boolean closed;

  /** Takes a file over or notes its use, and makes room for it. The latest two files stay. */
  synchronized void use(StoredFile file) {
    files.removeIf(each -> each.equals(file) || each.isClosed());
    files.add(file);
    while (files.size() > (closed ? 0 : 2)
        && (closed || files.size() > MAX_FILES || bytes() > DuckShell.MAX_STORED)) {
      StoredFile oldest = files.iterator().next();
      files.remove(oldest);
      oldest.close();
    }
  }

  private long bytes() {
    return files.stream().mapToLong(file -> Disk.size(file.path())).sum();
  }

  synchronized void close() {
    closed = true;
    files.forEach(StoredFile::close);
    files.clear();
  }
}
