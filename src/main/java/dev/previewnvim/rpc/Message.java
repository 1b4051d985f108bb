package dev.previewnvim.rpc;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A msgpack-rpc message. Its values are null, Boolean, Long, Double, String, {@link Handle}, List
 * and Map.
 */
sealed interface Message {
  record Request(long id, String method, List<?> params) implements Message {}

  record Response(long id, @Nullable Object error, @Nullable Object result) implements Message {}

  record Notification(String method, List<?> params) implements Message {}
}
