package dev.previewnvim.preview.format.sqlite;

import dev.previewnvim.preview.format.sqlite.sql.SqlStatement;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Finds the statements of a successful script that the script's own ROLLBACKs have undone. */
final class Rollbacks {
  private Rollbacks() {}

  /** Returns the indexes of the undone statements, by the rules of {@link Transactions}. */
  static BitSet undoneIn(List<SqlStatement> script) {
    BitSet undone = new BitSet();
    // The indexes of the BEGIN and the SAVEPOINTs that are open, from the outermost inwards.
    List<Integer> open = new ArrayList<>();
    int uncommitted = 0;
    for (int at = 0; at < script.size(); at++) {
      SqlStatement statement = script.get(at);
      if (statement.is("BEGIN", "SAVEPOINT")) {
        open.add(at);
      } else if (statement.is("COMMIT", "END")) {
        open.clear();
        uncommitted = at + 1;
      } else if (statement.managesTransaction()) {
        undone.set(open.isEmpty() ? uncommitted : open.get(0) + 1, at);
        open.clear();
      } else if (statement.is("RELEASE")) {
        open.subList(depthOf(statement.lastName(), open, script), open.size()).clear();
        uncommitted = open.isEmpty() ? at + 1 : uncommitted;
      } else if (statement.is("ROLLBACK")) {
        int depth = depthOf(statement.lastName(), open, script);
        undone.set(open.get(depth) + 1, at);
        open.subList(depth + 1, open.size()).clear();
      }
    }
    return undone;
  }

  /** Returns the position in {@code open} of the innermost savepoint with this name. */
  private static int depthOf(String savepoint, List<Integer> open, List<SqlStatement> script) {
    int depth = open.size() - 1;
    while (depth > 0 && !script.get(open.get(depth)).lastName().equals(savepoint)) {
      depth--;
    }
    return depth;
  }
}
