package dev.previewnvim.rpc;

import dev.previewnvim.rpc.Message.Notification;
import dev.previewnvim.rpc.Message.Request;
import dev.previewnvim.rpc.Message.Response;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.msgpack.core.MessagePackException;

/** Encodes and decodes the three kinds of msgpack-rpc frame: request, response and notification. */
final class Messages {
  private static final Long REQUEST = 0L;
  private static final Long RESPONSE = 1L;
  private static final Long NOTIFICATION = 2L;

  private Messages() {}

  static Message decode(byte[] frame) {
    Object value;
    try {
      value = Values.decode(frame);
    } catch (IOException | MessagePackException e) {
      throw new RpcException("a malformed frame: " + e);
    }
    if (value instanceof List<?> parts) {
      if (parts.size() == 4 && parts.get(1) instanceof Long id) {
        if (RESPONSE.equals(parts.get(0))) {
          return new Response(id, parts.get(2), parts.get(3));
        }
        if (REQUEST.equals(parts.get(0))
            && parts.get(2) instanceof String method
            && parts.get(3) instanceof List<?> params) {
          return new Request(id, method, params);
        }
      }
      if (parts.size() == 3
          && NOTIFICATION.equals(parts.get(0))
          && parts.get(1) instanceof String method
          && parts.get(2) instanceof List<?> params) {
        return new Notification(method, params);
      }
    }
    throw new RpcException("a frame is no request, response or notification");
  }

  static byte[] encode(Message message) {
    List<?> parts;
    if (message instanceof Request request) {
      parts = List.of(REQUEST, request.id(), request.method(), request.params());
    } else if (message instanceof Response response) {
      parts = Arrays.asList(RESPONSE, response.id(), response.error(), response.result());
    } else {
      Notification notification = (Notification) message;
      parts = List.of(NOTIFICATION, notification.method(), notification.params());
    }
    try {
      return Values.encode(parts);
    } catch (IOException e) {
      throw new RpcException(e.toString());
    }
  }
}
