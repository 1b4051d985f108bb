/**
 * Parquet files. Apache's decoders read the values. Apache's file reader needs Hadoop and holds a
 * whole row group in memory, so this package reads the footer and the pages itself, one page of
 * each column at a time.
 */
package dev.previewnvim.preview.format.parquet;
