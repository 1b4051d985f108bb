import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.net.Socket;
import java.util.Arrays;

/** Makes a named pipe as Neovim on Windows does, and joins it to a port on loopback. */
public class PipeServer {
  private static final int SIZE = 1 << 16;

  private static Object call(String name, MemoryLayout result, Object... args) throws Throwable {
    MemoryLayout[] types =
        Arrays.stream(args).map(a -> a instanceof Integer ? JAVA_INT : ADDRESS).toArray(MemoryLayout[]::new);
    MemorySegment function = SymbolLookup.libraryLookup("kernel32", Arena.global()).find(name).get();
    return Linker.nativeLinker()
        .downcallHandle(function, FunctionDescriptor.of(result, types))
        .invokeWithArguments(args);
  }

  public static void main(String[] args) throws Throwable {
    Arena arena = Arena.global();
    MemorySegment none = MemorySegment.NULL;
    MemorySegment bytes = arena.allocate(SIZE);
    MemorySegment count = arena.allocate(JAVA_INT);
    MemorySegment name = arena.allocateUtf8String(args[0]);
    Object pipe = call("CreateNamedPipeA", ADDRESS, name, 3, 0, 1, SIZE, SIZE, 0, none);
    System.out.println("listening");
    call("ConnectNamedPipe", JAVA_INT, pipe, none);
    try (Socket socket = new Socket("127.0.0.1", Integer.parseInt(args[1]))) {
      socket.setSoTimeout(5);
      byte[] chunk = new byte[SIZE];
      while (!call("PeekNamedPipe", JAVA_INT, pipe, none, 0, none, count, none).equals(0)) {
        if (count.get(JAVA_INT, 0) > 0) {
          call("ReadFile", JAVA_INT, pipe, bytes, SIZE, count, none);
          socket.getOutputStream().write(bytes.asSlice(0, count.get(JAVA_INT, 0)).toArray(JAVA_BYTE));
        }
        try {
          int length = socket.getInputStream().read(chunk);
          if (length < 0) {
            return;
          }
          bytes.copyFrom(MemorySegment.ofArray(chunk));
          call("WriteFile", JAVA_INT, pipe, bytes, length, count, none);
        } catch (java.net.SocketTimeoutException e) {
          // It is the pipe's turn again.
        }
      }
    }
  }
}
