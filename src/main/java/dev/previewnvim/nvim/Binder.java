package dev.previewnvim.nvim;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import com.google.common.primitives.Primitives;
import dev.previewnvim.rpc.Handle;
import java.io.IOException;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Converts the plain values of msgpack-rpc, such as maps and lists, to typed Java values, and back.
 */
public final class Binder {
  private Binder() {}

  /** Holds the mapper in a separate class, so that Jackson is not loaded until a value needs it. */
  private static final class Jackson {
    static final ObjectMapper MAPPER =
        JsonMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .defaultPropertyInclusion(
                JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, null))
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            // Accept an empty list in place of an object: Lua sends an empty table as a list, even
            // where the table stands for a dictionary.
            .enable(DeserializationFeature.ACCEPT_EMPTY_ARRAY_AS_NULL_OBJECT)
            .addModule(
                new SimpleModule()
                    .addSerializer(Path.class, ToStringSerializer.instance)
                    .addDeserializer(Path.class, new PathReader()))
            .build();
  }

  /** Reads a path literally. Jackson's own deserializer takes a name with a colon for a URI. */
  private static final class PathReader extends JsonDeserializer<Path> {
    @Override
    public Path deserialize(JsonParser parser, DeserializationContext context) throws IOException {
      return Path.of(parser.getText());
    }
  }

  public static ObjectMapper mapper() {
    return Jackson.MAPPER;
  }

  /**
   * Converts {@code value} to {@code type}.
   *
   * @throws IllegalArgumentException if the value does not fit the type
   */
  public static @Nullable Object bind(@Nullable Object value, Type type) {
    if (type instanceof Class<?> exact && Primitives.wrap(exact).isInstance(value)) {
      return value;
    }
    // Convert integers without Jackson, for speed: Neovim sends several with each keystroke.
    Object number = value instanceof Handle handle ? (Object) handle.id() : value;
    if (type == int.class && number instanceof Long whole && whole == whole.intValue()) {
      return whole.intValue();
    }
    if (type == Void.class) {
      return null;
    }
    try (TokenBuffer tokens = new TokenBuffer(Jackson.MAPPER, false)) {
      write(value, tokens);
      return Jackson.MAPPER.readValue(tokens.asParser(), Jackson.MAPPER.constructType(type));
    } catch (IOException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  /**
   * Writes the common plain values directly. Jackson's serializers would first inspect the class of
   * each, which is slow in a JVM that has only just started.
   */
  private static void write(@Nullable Object value, TokenBuffer tokens) throws IOException {
    if (value instanceof Map<?, ?> map) {
      tokens.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        tokens.writeFieldName(String.valueOf(entry.getKey()));
        write(entry.getValue(), tokens);
      }
      tokens.writeEndObject();
    } else if (value instanceof List<?> items) {
      tokens.writeStartArray();
      for (Object item : items) {
        write(item, tokens);
      }
      tokens.writeEndArray();
    } else if (value instanceof String text) {
      tokens.writeString(text);
    } else if (value instanceof Long number) {
      tokens.writeNumber(number.longValue());
    } else if (value instanceof Boolean flag) {
      tokens.writeBoolean(flag);
    } else {
      tokens.writeObject(value);
    }
  }

  /**
   * Builds Jackson's deserializer for {@code type} now, so that the first {@link #bind} to that
   * type need not wait for it.
   */
  public static void prepare(Type type) {
    var unused = Jackson.MAPPER.readerFor(Jackson.MAPPER.constructType(type));
  }

  /**
   * Converts {@code value} to the plain types that msgpack-rpc can carry. A path becomes a string.
   */
  public static @Nullable Object plain(@Nullable Object value) {
    if (value == null
        || value instanceof String
        || value instanceof Number
        || value instanceof Boolean
        || value instanceof byte[]
        || value instanceof Handle) {
      return value;
    }
    if (value instanceof Path) {
      return value.toString();
    }
    if (value instanceof Collection<?> items) {
      return plainList(items);
    }
    if (value instanceof Map<?, ?> map) {
      Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
      map.forEach((key, item) -> copy.put(key, plain(item)));
      return copy;
    }
    return Jackson.MAPPER.convertValue(value, Object.class);
  }

  static List<?> plainList(Collection<?> items) {
    List<@Nullable Object> copy = new ArrayList<>(items.size());
    items.forEach(item -> copy.add(plain(item)));
    return copy;
  }
}
