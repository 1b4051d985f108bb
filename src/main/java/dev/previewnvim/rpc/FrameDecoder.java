package dev.previewnvim.rpc;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.util.List;
import org.msgpack.core.MessageFormat;

/**
 * Splits the byte stream into frames, each a complete msgpack array. The protocol has no length
 * prefix, so the decoder walks the values' headers. It resumes where it stopped, so a large frame
 * that arrives in small pieces still takes linear time. A frame is rejected as soon as its headers
 * show that it exceeds {@link #MAX_FRAME_BYTES}.
 */
final class FrameDecoder extends ByteToMessageDecoder {
  static final int MAX_FRAME_BYTES = 128 << 20;

  /**
   * How many bytes of the current frame the headers read so far describe. Not all of those bytes
   * need to have arrived.
   */
  private long scanned;

  private long valuesLeft = 1;

  @Override
  protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
    try {
      while (valuesLeft > 0) {
        if (scanned >= in.readableBytes() || !scanValue(in, in.readerIndex() + (int) scanned)) {
          return;
        }
        if (scanned + valuesLeft > MAX_FRAME_BYTES) {
          throw new RpcException("a frame is larger than " + (MAX_FRAME_BYTES >> 20) + " MB");
        }
      }
    } catch (RpcException e) {
      in.skipBytes(in.readableBytes());
      throw e;
    }
    if (scanned <= in.readableBytes()) {
      byte[] frame = new byte[(int) scanned];
      in.readBytes(frame);
      out.add(frame);
      scanned = 0;
      valuesLeft = 1;
    }
  }

  /**
   * Reads the header of the value at index {@code at}, and updates the counts of scanned bytes and
   * remaining values. Returns false if the header has not fully arrived.
   */
  private boolean scanValue(ByteBuf in, int at) {
    int first = in.getUnsignedByte(at);
    MessageFormat format = MessageFormat.valueOf((byte) first);
    if (format == MessageFormat.NEVER_USED
        || (scanned == 0 && !format.getValueType().isArrayType())) {
      throw new RpcException("not msgpack-rpc: unexpected byte 0x" + Integer.toHexString(first));
    }
    int width =
        switch (format) {
          case STR8, BIN8, EXT8 -> 1;
          case STR16, BIN16, EXT16, ARRAY16, MAP16 -> 2;
          case STR32, BIN32, EXT32, ARRAY32, MAP32 -> 4;
          default -> 0;
        };
    if (at + 1 + width > in.writerIndex()) {
      return false;
    }
    long size = 0;
    for (int i = 1; i <= width; i++) {
      size = (size << 8) | in.getUnsignedByte(at + i);
    }
    scanned += 1 + width;
    valuesLeft--;
    switch (format) {
      case FIXARRAY -> valuesLeft += first & 0x0f;
      case FIXMAP -> valuesLeft += 2L * (first & 0x0f);
      case ARRAY16, ARRAY32 -> valuesLeft += size;
      case MAP16, MAP32 -> valuesLeft += 2 * size;
      case FIXSTR -> scanned += first & 0x1f;
      case EXT8, EXT16, EXT32 -> scanned += 1 + size;
      case UINT8, INT8 -> scanned += 1;
      case UINT16, INT16, FIXEXT1 -> scanned += 2;
      case FIXEXT2 -> scanned += 3;
      case UINT32, INT32, FLOAT32 -> scanned += 4;
      case FIXEXT4 -> scanned += 5;
      case UINT64, INT64, FLOAT64 -> scanned += 8;
      case FIXEXT8 -> scanned += 9;
      case FIXEXT16 -> scanned += 17;
      default -> scanned += size;
    }
    return true;
  }
}
