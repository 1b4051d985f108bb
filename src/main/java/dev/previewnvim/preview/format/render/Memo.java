package dev.previewnvim.preview.format.render;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/** Caches values from one render to the next, and drops the values that a render did not use. */
public final class Memo<K, V> {
  private Map<K, V> earlier = new HashMap<>();
  private Map<K, V> used = new HashMap<>();

  public void nextRender() {
    earlier = used;
    used = new HashMap<>();
  }

  public V get(K key, Function<K, V> compute) {
    return get(key, value -> true, compute);
  }

  /**
   * Returns the cached value, or computes it. A value from the previous render is reused only if
   * {@code stillGood} accepts it.
   */
  public V get(K key, Predicate<V> stillGood, Function<K, V> compute) {
    V value = used.get(key);
    if (value == null) {
      value = earlier.remove(key);
      if (value == null || !stillGood.test(value)) {
        value = compute.apply(key);
      }
      used.put(key, value);
    }
    return value;
  }
}
