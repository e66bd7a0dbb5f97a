package halley.simulation;

import java.lang.ref.SoftReference;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Results by key, of which the least recently used go first. Java drops them all before it runs out
 * of memory, whoever is asking for it. It is not thread-safe.
 */
final class Kept<K, V> {
  private record Weighed<V>(V value, long bytes) {}

  private static final class Shelf<K, V> {
    private final Map<K, Weighed<V>> results = new LinkedHashMap<>(16, 0.75f, true);
    private long bytes;
  }

  private SoftReference<Shelf<K, V>> shelf = new SoftReference<>(new Shelf<>());

  @Nullable V get(K key) {
    Shelf<K, V> held = shelf.get();
    Weighed<V> result = held == null ? null : held.results.get(key);
    return result == null ? null : result.value();
  }

  /** Adds a result, unless there is no memory to do so. */
  void put(K key, V value, long bytes) {
    try {
      Shelf<K, V> held = shelf.get();
      if (held == null) {
        held = new Shelf<>();
        shelf = new SoftReference<>(held);
      }
      Weighed<V> old = held.results.put(key, new Weighed<>(value, bytes));
      held.bytes += bytes - (old == null ? 0 : old.bytes());
    } catch (OutOfMemoryError e) {
      shelf.clear();
    }
  }

  /** Drops results until the rest weigh at most so much, or only so many are left. */
  void trim(long bytes, int spared) {
    Shelf<K, V> held = shelf.get();
    try {
      while (held != null && held.bytes > bytes && held.results.size() > spared) {
        Iterator<Weighed<V>> oldest = held.results.values().iterator();
        held.bytes -= oldest.next().bytes();
        oldest.remove();
      }
    } catch (OutOfMemoryError e) {
      shelf.clear();
    }
  }

  /** Drops every result, and returns how many there were. */
  int clear() {
    Shelf<K, V> held = shelf.get();
    shelf.clear();
    return held == null ? 0 : held.results.size();
  }
}
