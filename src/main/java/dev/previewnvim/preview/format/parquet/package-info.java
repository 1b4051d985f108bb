/**
 * Parquet files. Apache's decoders read the values. Its file reader needs Hadoop and holds a whole
 * row group in memory, so the footer and the pages are read here, one page of each column at a
 * time.
 */
package dev.previewnvim.preview.format.parquet;
