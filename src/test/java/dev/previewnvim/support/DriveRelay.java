package dev.previewnvim.support;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.msgpack.core.MessagePack;
import org.msgpack.core.MessagePacker;
import org.msgpack.core.MessageUnpacker;
import org.msgpack.value.Value;
import org.msgpack.value.ValueFactory;

/**
 * Stands between a Linux Neovim and a host under Wine, where the same files are on the drive Z:. It
 * spells each path as its receiver does, so that the host sees what Neovim on Windows would send.
 */
public final class DriveRelay implements AutoCloseable {
  private final ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());

  public DriveRelay(int neovimPort) throws IOException {
    inBackground(
        () -> {
          Socket host = server.accept();
          Socket neovim = new Socket(server.getInetAddress(), neovimPort);
          inBackground(() -> pass(neovim, host, DriveRelay::onDrive));
          pass(
              host,
              neovim,
              text -> text.startsWith("Z:") ? text.substring(2).replace('\\', '/') : text);
        });
  }

  public static String onDrive(String text) {
    return text.matches("/\\w+/.*") ? "Z:" + text.replace('/', '\\') : text;
  }

  public int port() {
    return server.getLocalPort();
  }

  private interface Work {
    void run() throws IOException;
  }

  private static void inBackground(Work work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (IOException e) {
                // One side has gone, which the other learns from its own connection.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  private static void pass(Socket from, Socket to, UnaryOperator<String> spell) throws IOException {
    try (MessageUnpacker in = MessagePack.newDefaultUnpacker(from.getInputStream());
        MessagePacker out = MessagePack.newDefaultPacker(to.getOutputStream())) {
      while (in.hasNext()) {
        out.packValue(respell(in.unpackValue(), spell)).flush();
      }
    }
  }

  private static Value respell(Value value, UnaryOperator<String> spell) {
    if (value.isStringValue()) {
      String text = value.toString();
      return spell.apply(text).equals(text) ? value : ValueFactory.newString(spell.apply(text));
    } else if (value.isArrayValue()) {
      return ValueFactory.newArray(
          value.asArrayValue().list().stream().map(item -> respell(item, spell)).toList());
    } else if (value.isMapValue()) {
      Map<Value, Value> map = new LinkedHashMap<>();
      value
          .asMapValue()
          .map()
          .forEach((key, item) -> map.put(respell(key, spell), respell(item, spell)));
      return ValueFactory.newMap(map);
    }
    return value;
  }

  @Override
  public void close() throws IOException {
    server.close();
  }
}
