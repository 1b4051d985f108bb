package dev.previewnvim.preview.format.markdown.syntax.inline;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Replaces short codes such as {@code :tada:} with emoji. */
public final class Emoji {
  private static final Pattern CODE =
      Pattern.compile("(?<![a-zA-Z0-9]):([a-z0-9_+-]{1,60}+):(?![a-zA-Z0-9])");
  private static final int FIRST_PICTOGRAPH = 0x1F300;
  private static final int LAST_PICTOGRAPH = 0x1FAFF;

  /**
   * The variation selector that requests the coloured form of a character which also has a plain
   * form.
   */
  private static final String COLOURED = "\uFE0F";

  private Emoji() {}

  public static String replace(String text) {
    if (text.indexOf(':') == text.lastIndexOf(':')) {
      return text;
    }
    return CODE.matcher(text)
        .replaceAll(code -> Matcher.quoteReplacement(find(code.group(1)).orElse(code.group())));
  }

  /**
   * Returns the emoji for a short code. Emoji that are newer than the table are found by their
   * Unicode names, which is how GitHub names most of them.
   */
  private static Optional<String> find(String code) {
    String name = code.replace('_', ' ');
    return Optional.ofNullable(Table.BY_CODE.get(code))
        .or(() -> named(name))
        .or(() -> named(name + " face"))
        .or(() -> named("large " + name));
  }

  private static Optional<String> named(String name) {
    try {
      return Optional.of(Character.codePointOf(name))
          .filter(point -> point >= FIRST_PICTOGRAPH && point <= LAST_PICTOGRAPH)
          .map(Character::toString);
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** The emoji table of the emoji-java library, loaded when the first short code is looked up. */
  private static final class Table {
    static final Map<String, String> BY_CODE = read();

    private static Map<String, String> read() {
      Map<String, String> table = new HashMap<>();
      try (InputStream in = Emoji.class.getResourceAsStream("/emojis.json");
          JsonParser json = new JsonFactory().createParser(in)) {
        String field = "";
        String emoji = "";
        for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
          if (token == JsonToken.FIELD_NAME) {
            field = json.currentName();
          } else if (token == JsonToken.VALUE_STRING && field.equals("emoji")) {
            emoji = coloured(json.getText());
          } else if (token == JsonToken.VALUE_STRING && field.equals("aliases")) {
            table.put(json.getText(), emoji);
          }
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return table;
    }

    private static String coloured(String emoji) {
      boolean isKeycap = emoji.length() == 2 && emoji.charAt(1) == '\u20E3';
      if (isKeycap) {
        return emoji.charAt(0) + COLOURED + emoji.charAt(1);
      }
      return emoji.length() == 1 ? emoji + COLOURED : emoji;
    }
  }
}
