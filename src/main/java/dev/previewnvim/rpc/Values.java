package dev.previewnvim.rpc;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.msgpack.core.ExtensionTypeHeader;
import org.msgpack.core.MessageBufferPacker;
import org.msgpack.core.MessagePack;
import org.msgpack.core.MessagePacker;
import org.msgpack.core.MessageUnpacker;

/** Converts complete msgpack values to plain Java objects, and back. */
final class Values {
  private static final int MAX_DEPTH = 256;

  private Values() {}

  static @Nullable Object decode(byte[] bytes) throws IOException {
    try (MessageUnpacker in = MessagePack.newDefaultUnpacker(bytes)) {
      return read(in, 0);
    }
  }

  static byte[] encode(@Nullable Object value) throws IOException {
    try (MessageBufferPacker out = MessagePack.newDefaultBufferPacker()) {
      write(out, value);
      return out.toByteArray();
    }
  }

  private static @Nullable Object read(MessageUnpacker in, int depth) throws IOException {
    if (depth > MAX_DEPTH) {
      throw new RpcException("a value is nested more than " + MAX_DEPTH + " deep");
    }
    return switch (in.getNextFormat().getValueType()) {
      case NIL -> {
        in.unpackNil();
        yield null;
      }
      case BOOLEAN -> in.unpackBoolean();
      case INTEGER -> in.unpackLong();
      case FLOAT -> in.unpackDouble();
      case STRING -> RawStrings.decode(in.readPayload(in.unpackRawStringHeader()));
      case BINARY -> RawStrings.decode(in.readPayload(in.unpackBinaryHeader()));
      case ARRAY -> {
        List<@Nullable Object> list = new ArrayList<>();
        for (int left = in.unpackArrayHeader(); left > 0; left--) {
          list.add(read(in, depth + 1));
        }
        yield list;
      }
      case MAP -> {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        for (int left = in.unpackMapHeader(); left > 0; left--) {
          map.put(String.valueOf(read(in, depth + 1)), read(in, depth + 1));
        }
        yield map;
      }
      case EXTENSION -> {
        ExtensionTypeHeader header = in.unpackExtensionTypeHeader();
        try (MessageUnpacker id =
            MessagePack.newDefaultUnpacker(in.readPayload(header.getLength()))) {
          yield new Handle(header.getType(), id.unpackLong());
        }
      }
    };
  }

  private static void write(MessagePacker out, @Nullable Object value) throws IOException {
    if (value == null) {
      out.packNil();
    } else if (value instanceof Boolean flag) {
      out.packBoolean(flag);
    } else if (value instanceof Double || value instanceof Float) {
      out.packDouble(((Number) value).doubleValue());
    } else if (value instanceof Number number) {
      out.packLong(number.longValue());
    } else if (value instanceof String text) {
      byte[] bytes = RawStrings.encode(text);
      out.packRawStringHeader(bytes.length).writePayload(bytes);
    } else if (value instanceof byte[] bytes) {
      out.packRawStringHeader(bytes.length).writePayload(bytes);
    } else if (value instanceof Handle handle) {
      byte[] id = encode(handle.id());
      out.packExtensionTypeHeader(handle.type(), id.length).writePayload(id);
    } else if (value instanceof Collection<?> list) {
      out.packArrayHeader(list.size());
      for (Object item : list) {
        write(out, item);
      }
    } else if (value instanceof Map<?, ?> map) {
      out.packMapHeader(map.size());
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        write(out, String.valueOf(entry.getKey()));
        write(out, entry.getValue());
      }
    } else {
      throw new RpcException("cannot send a " + value.getClass().getName());
    }
  }
}
