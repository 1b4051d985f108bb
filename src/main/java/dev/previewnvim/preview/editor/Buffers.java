package dev.previewnvim.preview.editor;

import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The buffers that are loaded in Neovim. Confined to the event loop. */
@Singleton
public final class Buffers {
  private final Map<Integer, Buffer> loaded = new TreeMap<>();

  public void put(Buffer buffer) {
    loaded.put(buffer.number(), buffer);
  }

  public void remove(int number) {
    loaded.remove(number);
  }

  public boolean isLoaded(int number) {
    return loaded.containsKey(number);
  }

  public Collection<Buffer> all() {
    return loaded.values();
  }

  Optional<Path> realOf(int number) {
    return Optional.ofNullable(loaded.get(number)).map(Buffer::real);
  }

  Optional<Integer> numberOf(Path real) {
    return all().stream().filter(b -> b.real().equals(real)).map(Buffer::number).findFirst();
  }
}
