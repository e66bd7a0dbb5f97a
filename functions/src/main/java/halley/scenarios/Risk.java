package halley.scenarios;

import java.util.Locale;

/** The Brownian motions of an economy. */
public enum Risk {
  /** The short rate, or the first factor of G2++. */
  RATE,
  /** The second factor of G2++. */
  RATE2,
  /** The equity index. */
  EQUITY,
  /** The property index. */
  PROPERTY,
  /** Inflation. */
  INFLATION;

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
