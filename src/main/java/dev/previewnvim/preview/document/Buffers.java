package dev.previewnvim.preview.document;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Neovim's loaded buffers. Confined to the documents' thread. */
@Singleton
final class Buffers {
  private final Map<Integer, Buffer> loaded = new TreeMap<>();

  @Inject
  Buffers() {}

  void put(Buffer buffer) {
    loaded.put(buffer.number(), buffer);
  }

  void remove(int number) {
    loaded.remove(number);
  }

  boolean isLoaded(int number) {
    return loaded.containsKey(number);
  }

  Collection<Buffer> all() {
    return loaded.values();
  }

  Optional<Integer> numberOf(Path real) {
    return all().stream().filter(b -> b.real().equals(real)).map(Buffer::number).findFirst();
  }
}
