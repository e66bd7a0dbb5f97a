package halley.sheet.catalogue;

import org.jspecify.annotations.Nullable;

/** What a host can tell about a call while it runs. It is asked only on the calling thread. */
public interface Caller {
  /** Returns the cells of the formula. It is asked only if the call has none and they matter. */
  default @Nullable Address cells() {
    return null;
  }

  /** Tells whether the user has given up, as with Escape. It is asked about ten times a second. */
  default boolean hasGivenUp() {
    return false;
  }
}
