package dev.previewnvim.preview.result.tables;

import com.google.common.base.Preconditions;
import dev.previewnvim.preview.source.Refusal;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Heap that one reader has reserved for the unpacked parts of a file. All readers together may
 * reserve half of the heap. The host exits when it runs out of memory, so a reader must reserve
 * before it allocates. Each lease belongs to one thread.
 */
public final class MemoryLease implements AutoCloseable {
  /** The bytes that all leases together may hold. */
  public static final long TOTAL = Runtime.getRuntime().maxMemory() / 2;

  private static final AtomicLong reservedByAll = new AtomicLong();

  private final String what;
  private long reserved;

  /**
   * Starts with nothing reserved.
   *
   * @param what how the error message for a lack of memory names the data, such as "its footer"
   */
  public MemoryLease(String what) {
    this.what = what;
  }

  /** Reserves more bytes, or throws a {@link Refusal} that names the limit. */
  public void reserve(long bytes) {
    Preconditions.checkArgument(bytes >= 0, "a size is negative");
    long granted = Math.min(bytes, TOTAL + 1);
    if (reservedByAll.addAndGet(granted) > TOTAL) {
      reservedByAll.addAndGet(-granted);
      throw new Refusal(
          what
              + " would unpack to more than the limit of "
              + SizeLimits.describe(TOTAL)
              + ", which is half of Java's heap and is shared by all tables being read");
    }
    reserved += granted;
  }

  public void release(long bytes) {
    reserved -= bytes;
    reservedByAll.addAndGet(-bytes);
  }

  public long reserved() {
    return reserved;
  }

  @Override
  public void close() {
    release(reserved);
  }
}
