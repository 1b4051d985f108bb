package dev.previewnvim.preview.sourcemap;

import dev.previewnvim.preview.result.Area;
import java.nio.file.Path;
import java.util.List;

/**
 * What some lines of a source printed. Lines count from 0.
 *
 * @param file a real path
 * @param rows in reading order
 * @param vague the rows hold more than the lines' own words, so a search for those may do better
 */
public record Passage(Path file, int first, int last, List<Area> rows, boolean vague) {
  boolean holds(Path source, int line) {
    return file.equals(source) && first <= line && line <= last;
  }
}
