/**
 * Writes a result's rows as CSV, TSV, JSON or a Markdown table.
 *
 * <p>{@code ResultExport} picks a {@code TableWriter} by the file's extension and streams the rows
 * into it. A writer counts the values that its format could not hold as they are, and the user gets
 * those counts in one line. {@code MarkdownTable} also makes the lines for a yank.
 */
package dev.previewnvim.preview.display.workspace.export;
