package dev.previewnvim.rpc;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;

/**
 * Exposes a Windows named pipe as an input and an output stream. The pipe is opened for overlapped
 * I/O, because on an ordinary handle a blocked read would also block every write.
 */
final class NamedPipe {
  private final AsynchronousFileChannel pipe;

  NamedPipe(String address) throws IOException {
    pipe =
        AsynchronousFileChannel.open(
            Path.of(address), StandardOpenOption.READ, StandardOpenOption.WRITE);
  }

  static boolean isAddress(String address) {
    return address.matches("(?i)[\\\\/]{2}[.?][\\\\/]pipe[\\\\/].+");
  }

  InputStream input() {
    return new InputStream() {
      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
      }

      @Override
      public int read(byte[] bytes, int offset, int length) {
        try {
          return await(pipe.read(ByteBuffer.wrap(bytes, offset, length), 0));
        } catch (IOException e) {
          // Windows reports the end of a pipe as an error.
          return -1;
        }
      }
    };
  }

  OutputStream output() {
    return new OutputStream() {
      @Override
      public void write(int one) throws IOException {
        write(new byte[] {(byte) one}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        for (ByteBuffer rest = ByteBuffer.wrap(bytes, offset, length); rest.hasRemaining(); ) {
          await(pipe.write(rest, 0));
        }
      }

      @Override
      public void close() throws IOException {
        pipe.close();
      }
    };
  }

  private static int await(Future<Integer> count) throws IOException {
    try {
      return Objects.requireNonNull(Uninterruptibles.getUninterruptibly(count));
    } catch (ExecutionException e) {
      throw new IOException(e.getCause());
    }
  }
}
