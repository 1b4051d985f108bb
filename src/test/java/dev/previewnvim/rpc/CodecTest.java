package dev.previewnvim.rpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Throwables;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class CodecTest {
  @Provide
  Arbitrary<Object> values() {
    Arbitrary<String> text =
        Arbitraries.bytes().array(byte[].class).ofMaxSize(300).map(RawStrings::decode);
    Arbitrary<Object> leaves =
        Arbitraries.<Object>oneOf(
                Arbitraries.longs(),
                Arbitraries.of(true, false),
                Arbitraries.doubles(),
                text,
                Arbitraries.of("é".repeat(40_000), "😀"),
                Combinators.combine(
                        Arbitraries.bytes().between((byte) 0, (byte) 2),
                        Arbitraries.longs().greaterOrEqual(0))
                    .as(Handle::new))
            .injectNull(0.05);
    return Arbitraries.recursive(
        () -> leaves,
        inner ->
            Arbitraries.<Object>oneOf(
                inner.list().ofMaxSize(18),
                Arbitraries.maps(Arbitraries.strings().alpha().ofMaxLength(9), inner)
                    .ofMaxSize(18)),
        0,
        2);
  }

  private static List<Message> decode(byte[] stream, Random cuts) {
    EmbeddedChannel channel = new EmbeddedChannel(new FrameDecoder());
    try {
      for (int at = 0; at < stream.length; ) {
        int length = Math.min(stream.length - at, 1 + cuts.nextInt(cuts.nextBoolean() ? 4 : 4000));
        channel.writeInbound(Unpooled.wrappedBuffer(stream, at, length));
        at += length;
      }
      return channel.inboundMessages().stream()
          .map(frame -> Messages.decode((byte[]) frame))
          .toList();
    } finally {
      channel.close().awaitUninterruptibly();
    }
  }

  @Property(seed = "1")
  void framesSurviveBeingCutAnywhereAndRunTogether(
      @ForAll("values") Object value, @ForAll long seed) {
    List<Message> sent =
        List.of(
            new Message.Request(0xffffffffL, "ask", Collections.singletonList(value)),
            new Message.Response(7, null, value),
            new Message.Notification("tell", Arrays.asList(value, value)));
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    sent.forEach(message -> stream.writeBytes(Messages.encode(message)));
    assertThat(decode(stream.toByteArray(), new Random(seed))).isEqualTo(sent);
  }

  @Property(seed = "2")
  void anyBytesInAStringComeBackTheSame(@ForAll byte[] bytes) {
    assertThat(RawStrings.encode(RawStrings.decode(bytes))).isEqualTo(bytes);
  }

  @Property(seed = "3", tries = 2000)
  void aDamagedFrameIsReadOrRefusedByName(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] frame =
        Messages.encode(
            new Message.Request(
                1, "m", List.of(Map.of("a", List.of(1.5, "text")), new Handle((byte) 1, 1000))));
    frame[random.nextInt(frame.length)] = (byte) random.nextInt();
    try {
      assertThat(decode(frame, random)).hasSizeLessThan(2);
    } catch (RuntimeException e) {
      assertThat(Throwables.getRootCause(e)).isInstanceOf(RpcException.class);
    }
  }

  @Example
  void aWindowIsAnExtensionThatHoldsAnInteger() throws IOException {
    assertThat(Values.decode(HexFormat.of().parseHex("c70301cd03e8")))
        .isEqualTo(new Handle((byte) 1, 1000));
  }

  @Example
  void anOversizedFrameIsRefusedFromItsHeaderAlone() {
    for (String header : List.of("9302db7fffffff", "9302a161ddffffffff")) {
      assertThatThrownBy(() -> decode(HexFormat.of().parseHex(header), new Random(1)))
          .hasRootCauseMessage("a frame is larger than 128 MB");
    }
  }

  @Example
  void endlessNestingIsRefused() {
    byte[] frame = HexFormat.of().parseHex("9302a161" + "91".repeat(100_000) + "c0");
    assertThatThrownBy(() -> decode(frame, new Random(1))).hasMessageContaining("nested more than");
  }
}
