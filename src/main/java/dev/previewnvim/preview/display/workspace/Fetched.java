package dev.previewnvim.preview.display.workspace;

import java.time.Duration;
import java.util.List;

/**
 * The first rows of a result.
 *
 * @param complete whether these are all of the result's rows
 * @param full whether the memory limit allows no more rows
 * @param repeatsKnown whether these rows start with all rows of the previous reading
 * @param remark a warning to show with the rows, as {@code RowSink.remark} describes, or ""
 */
record Fetched(
    List<String> columns,
    List<List<Cell>> rows,
    boolean complete,
    boolean full,
    boolean repeatsKnown,
    Duration took,
    String remark) {}
