package dev.previewnvim.rpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class EndpointTest {
  private final List<String> heard = new CopyOnWriteArrayList<>();
  private Endpoint near;
  private Endpoint far;

  @BeforeEach
  void connect() throws IOException {
    Pipe there = Pipe.open();
    Pipe back = Pipe.open();
    near =
        Transports.streams(
            Channels.newInputStream(back.source()), Channels.newOutputStream(there.sink()));
    far =
        Transports.streams(
            Channels.newInputStream(there.source()), Channels.newOutputStream(back.sink()));
    Receiver receiver =
        new Receiver() {
          @Override
          public CompletableFuture<?> request(String method, List<?> params) {
            return switch (method) {
              case "never" -> new CompletableFuture<>();
              case "throw" -> throw new IllegalStateException("thrown");
              case "unsendable" -> CompletableFuture.completedFuture(new Object());
              default -> CompletableFuture.completedFuture(List.copyOf(heard));
            };
          }

          @Override
          public void notification(String method, List<?> params) {
            heard.add(method);
          }
        };
    near.start(receiver);
    far.start(receiver);
  }

  @AfterEach
  void disconnect() {
    near.close();
  }

  @Test
  void messagesArriveInOrderBothWays() {
    near.send("a", List.of());
    near.send("b", List.of());
    assertThat(near.request("heard", List.of()).join()).isEqualTo(List.of("a", "b"));
    assertThat(far.request("heard", List.of()).join()).isEqualTo(List.of("a", "b"));
  }

  @Test
  void everyRequestGetsAnAnswer() {
    assertThatThrownBy(near.request("throw", List.of())::join).hasMessageContaining("thrown");
    assertThatThrownBy(near.request("unsendable", List.of())::join)
        .hasMessageContaining("cannot send");
  }

  @Test
  void aClosedChannelFailsCallsThatWaitAndCallsToCome() {
    CompletableFuture<?> waiting = near.request("never", List.of());
    far.close();
    assertThatThrownBy(waiting::join).hasRootCauseMessage("the channel is closed");
    assertThatThrownBy(near.request("heard", List.of())::join)
        .hasRootCauseMessage("the channel is closed");
  }
}
