package dev.previewnvim.preview.format.render;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/** Remembers values from one render to the next, and forgets those that a render did not use. */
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

  /** A value from the last render is used only if it is still good. */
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
