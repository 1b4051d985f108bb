package dev.previewnvim.preview.display.workspace;

import java.time.Duration;
import java.util.List;

/**
 * The first rows of a result.
 *
 * @param complete there are no others
 * @param full memory allows no more
 * @param repeatsKnown they start with all those of the reading before
 */
record Fetched(
    List<String> columns,
    List<List<Cell>> rows,
    boolean complete,
    boolean full,
    boolean repeatsKnown,
    Duration took) {}
