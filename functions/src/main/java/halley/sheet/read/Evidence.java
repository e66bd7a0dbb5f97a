package halley.sheet.read;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gathers what the cells of a column prove about their convention.
 *
 * @param <T> the convention, such as a decimal mark
 */
public final class Evidence<T> {
  private final Set<T> seen = new HashSet<>();

  /** Adds what one cell proves, if anything. */
  public void add(@Nullable T proof) {
    if (proof != null) {
      seen.add(proof);
    }
  }

  /** Returns the one convention seen, the fallback if none was, and null if they conflict. */
  public @Nullable T verdict(@Nullable T fallback) {
    if (seen.isEmpty()) {
      return fallback;
    }
    return seen.size() == 1 ? seen.iterator().next() : null;
  }
}
