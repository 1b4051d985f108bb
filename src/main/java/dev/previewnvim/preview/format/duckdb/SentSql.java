package dev.previewnvim.preview.format.duckdb;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.format.sql.Token;
import dev.previewnvim.preview.result.tables.Excerpt;
import dev.previewnvim.preview.result.tables.SqlError;
import dev.previewnvim.preview.source.Refusal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A statement that DuckDB is sent, which may contain one of the user's.
 *
 * @param offset the index in {@code text} at which {@code origin} starts
 */
record SentSql(String text, @Nullable DuckStatement origin, int offset) {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int MAX_MESSAGE = 400;

  static SentSql own(String text) {
    return new SentSql(text, null, 0);
  }

  SentSql within(String before, String after) {
    return new SentSql(before + text + after, origin, offset + before.length());
  }

  /**
   * Returns the exception for the error that DuckDB has printed: an {@link SqlError} if the user
   * wrote the statement, and otherwise a {@link Refusal}.
   */
  RuntimeException failure(String printed) {
    JsonNode error = parse(printed);
    String message = oneLine(error.path("exception_message").asText(printed));
    if (origin == null) {
      return new Refusal("DuckDB: " + message);
    }
    Excerpt sql = origin.sql();
    boolean syntax = error.path("exception_type").asText().equals("Parser");
    int position = error.path("position").asInt(-1);
    int at = position < 0 ? -1 : sql.start() + indexOf(position, syntax) - offset;
    if (syntax && at >= sql.end()) {
      return new SqlError(origin.last().place(), "syntax error: the statement is incomplete");
    }
    Optional<Token> token =
        origin.tokens().stream()
            .filter(each -> at >= sql.start() && each.place().end() > at)
            .findFirst();
    return new SqlError(token.map(Token::place).orElse(sql), message);
  }

  /** DuckDB's parser counts characters, and its later stages count bytes. */
  private int indexOf(int position, boolean syntax) {
    if (syntax) {
      return text.offsetByCodePoints(0, Math.min(position, text.codePointCount(0, text.length())));
    }
    byte[] bytes = text.getBytes(UTF_8);
    return new String(bytes, 0, Math.min(position, bytes.length), UTF_8).length();
  }

  private static JsonNode parse(String printed) {
    try {
      return JSON.readTree(printed.substring(Math.max(0, printed.indexOf("{\"exception_type\""))));
    } catch (JsonProcessingException e) {
      return JSON.missingNode();
    }
  }

  private static String oneLine(String message) {
    String line =
        CharMatcher.whitespace().or(CharMatcher.javaIsoControl()).trimAndCollapseFrom(message, ' ');
    return Ascii.truncate(line, MAX_MESSAGE, "…");
  }
}
