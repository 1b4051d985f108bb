import static jdk.incubator.foreign.CLinker.C_INT;
import static jdk.incubator.foreign.CLinker.C_POINTER;

import java.lang.invoke.MethodType;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.Arrays;
import jdk.incubator.foreign.CLinker;
import jdk.incubator.foreign.FunctionDescriptor;
import jdk.incubator.foreign.MemoryAccess;
import jdk.incubator.foreign.MemoryAddress;
import jdk.incubator.foreign.MemoryLayout;
import jdk.incubator.foreign.MemorySegment;
import jdk.incubator.foreign.ResourceScope;
import jdk.incubator.foreign.SymbolLookup;

/** Makes a named pipe as Neovim on Windows does, and joins it to a port on loopback. */
public class PipeServer {
  private static final int SIZE = 1 << 16;

  /** Every handle fits in an int. */
  private static int call(String name, Object... args) throws Throwable {
    Class<?>[] types = new Class<?>[args.length];
    MemoryLayout[] layouts = new MemoryLayout[args.length];
    Arrays.setAll(types, i -> args[i] instanceof Integer ? int.class : MemoryAddress.class);
    Arrays.setAll(layouts, i -> args[i] instanceof Integer ? C_INT : C_POINTER);
    return (Integer)
        CLinker.getInstance()
            .downcallHandle(
                SymbolLookup.loaderLookup().lookup(name).get(),
                MethodType.methodType(int.class, types),
                FunctionDescriptor.of(C_INT, layouts))
            .invokeWithArguments(args);
  }

  public static void main(String[] args) throws Throwable {
    System.load("C:\\windows\\system32\\kernel32.dll");
    ResourceScope scope = ResourceScope.globalScope();
    MemoryAddress none = MemoryAddress.NULL;
    MemorySegment bytes = MemorySegment.allocateNative(SIZE, scope);
    MemorySegment count = MemorySegment.allocateNative(4, scope);
    MemoryAddress name = CLinker.toCString(args[0], scope).address();
    var pipe = MemoryAddress.ofLong(call("CreateNamedPipeA", name, 3, 0, 1, SIZE, SIZE, 0, none));
    System.out.println("listening");
    call("ConnectNamedPipe", pipe, none);
    try (Socket socket = new Socket("127.0.0.1", Integer.parseInt(args[1]))) {
      socket.setSoTimeout(5);
      byte[] chunk = new byte[SIZE];
      while (call("PeekNamedPipe", pipe, none, 0, none, count.address(), none) != 0) {
        if (MemoryAccess.getInt(count) > 0) {
          call("ReadFile", pipe, bytes.address(), SIZE, count.address(), none);
          socket.getOutputStream().write(bytes.asSlice(0, MemoryAccess.getInt(count)).toByteArray());
        }
        try {
          int length = socket.getInputStream().read(chunk);
          if (length < 0) {
            return;
          }
          bytes.copyFrom(MemorySegment.ofArray(chunk));
          call("WriteFile", pipe, bytes.address(), length, count.address(), none);
        } catch (SocketTimeoutException e) {
          // It is the pipe's turn again.
        }
      }
    }
  }
}
