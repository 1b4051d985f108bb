package dev.previewnvim.preview.format.duckdb;

import dev.previewnvim.preview.format.sql.Clause;
import dev.previewnvim.preview.format.sql.Token;
import dev.previewnvim.preview.result.tables.Excerpt;
import dev.previewnvim.preview.result.tables.SqlError;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Platform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Keeps a statement that has the user's consent from writing to the viewed file. */
final class OverwriteGuard {
  private final Path file;
  private final Map<String, String> env;

  OverwriteGuard(Path file, Map<String, String> env) {
    this.file = file;
    this.env = env;
  }

  /** Throws an {@link SqlError} if a statement that writes names the viewed file as its target. */
  void check(DuckStatement writing) {
    DuckStatement statement = WriteCheck.innermost(writing);
    Clause clause = statement.clause();
    if (statement.has(0, "COPY") && clause.has("TO")) {
      checkCopy(statement, clause.part(clause.indexOf("TO") + 1, clause.size()));
      return;
    }
    for (int at = 0; at < statement.tokens().size(); at++) {
      Token token = statement.tokens().get(at);
      if (!statement.has(at - 1, "FROM", "JOIN")) {
        refuseIf(pathsOf(DuckLexer.valueOf(token)).anyMatch(this::isViewed), token.place());
      }
    }
    if (statement.has(0, "EXPORT")) {
      for (Token token : clause.tokens()) {
        refuseIf(
            pathsOf(DuckLexer.valueOf(token))
                .anyMatch(folder -> isViewed(folder.resolve(FilePaths.name(file)))),
            token.place());
      }
    }
  }

  private void checkCopy(DuckStatement copy, Clause rest) {
    List<Token> target =
        rest.part(0, rest.indexOf("(", "WITH", "CSV", "HEADER", "DELIMITER")).tokens();
    boolean dotted = target.size() == 3 && target.get(1).is(".");
    if ((target.size() != 1 && !dotted)
        || (DuckLexer.isEscapeString(target.get(0))
            && target.get(0).place().text().contains("\\"))) {
      throw new SqlError(copy.sql(), "name the file after TO by a plain string");
    }
    String name = target.stream().map(DuckLexer::valueOf).collect(Collectors.joining());
    // DuckDB writes to tmp_NAME first, and OVERWRITE empties a whole folder.
    boolean overwrites =
        IntStream.range(0, copy.tokens().size())
            .anyMatch(at -> copy.word(at).startsWith("overwrite"));
    refuseIf(
        pathsOf(name)
            .anyMatch(
                path ->
                    isViewed(path)
                        || isViewed(path.resolveSibling("tmp_" + FilePaths.name(path)))
                        || (overwrites
                            && (file.startsWith(path.normalize())
                                || FilePaths.real(file).startsWith(FilePaths.real(path))))),
        target.get(0).place());
  }

  private Stream<Path> pathsOf(String name) {
    String plain = name.replaceFirst("^file:(//(localhost)?)?", "");
    return FilePaths.resolve(
        FilePaths.folder(file),
        plain.startsWith("~") ? Platform.home(env) + plain.substring(1) : plain)
        .stream();
  }

  private boolean isViewed(Path path) {
    try {
      return Files.isSameFile(path, file);
    } catch (IOException e) {
      return false;
    }
  }

  private void refuseIf(boolean overwrites, Excerpt place) {
    if (overwrites) {
      throw new SqlError(
          place,
          "this could overwrite "
              + FilePaths.name(file)
              + ", which is being viewed: write somewhere else");
    }
  }
}
