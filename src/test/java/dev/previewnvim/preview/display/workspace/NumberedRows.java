package dev.previewnvim.preview.display.workspace;

import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.RowSink;
import dev.previewnvim.preview.result.tables.RowSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/** A result whose row at each index is that index and a text. It counts the rows that it gives. */
final class NumberedRows implements RowSource {
  final Map<Long, String> texts = new HashMap<>();
  String usualText = "x";
  long size;
  long given;
  boolean reversible;

  NumberedRows(long size) {
    this.size = size;
  }

  private void give(LongStream indexes, RowSink sink) {
    sink.begin(List.of("n", "text"));
    var unused =
        indexes.allMatch(
            index -> {
              given++;
              return sink.add(List.of(index, texts.getOrDefault(index, usualText)));
            });
  }

  @Override
  public void read(RowSink sink, Activity activity) {
    give(LongStream.range(0, size), sink);
  }

  @Override
  public void readRange(long from, long limit, RowSink sink, Activity activity) {
    give(LongStream.range(from, size).limit(limit), sink);
  }

  @Override
  public boolean readBackwards(long skipped, long limit, RowSink sink, Activity activity) {
    if (reversible) {
      give(LongStream.range(skipped, size).limit(limit).map(index -> size - 1 - index), sink);
    }
    return reversible;
  }
}
