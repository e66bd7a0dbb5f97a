package halley.sheet.internal;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

/** The kinds of quantity that arguments and options hold, each with its range. */
@SuppressWarnings("ImmutableEnumChecker") // Bounds is a record of primitives.
public enum Span {
  /** Any number, such as a seed or a slope. */
  ANY(Bounds.NONE),
  /** 0 or more, such as an amount or a volatility. */
  NOT_NEGATIVE(Bounds.from(0, POSITIVE_INFINITY)),
  /** More than 0. */
  POSITIVE(Bounds.between(0, POSITIVE_INFINITY)),
  /** 1 or more, such as a number of steps a year. */
  COUNT(Bounds.from(1, POSITIVE_INFINITY)),
  /** A share or a probability, from 0 to 1. */
  SHARE(Bounds.from(0, 1)),
  /** Strictly between 0 and 1, such as a level of confidence. */
  FRACTION(Bounds.between(0, 1)),
  /** A yearly charge, from 0 to 1. Above 4.5% it is noted as a slip of per cent. */
  FEE(Bounds.from(0, 1).usualUpTo(0.045)),
  /** From -1 to 1. */
  CORRELATION(Bounds.from(-1, 1)),
  /**
   * An annually compounded rate of interest or growth, which is above -1. Above 25% it is noted as
   * a slip of per cent.
   */
  RATE(Bounds.between(-1, POSITIVE_INFINITY).usualUpTo(0.25)),
  /** A continuously compounded rate, which has no bound. Above 25% it is noted likewise. */
  CONTINUOUS_RATE(Bounds.from(NEGATIVE_INFINITY, POSITIVE_INFINITY).usualUpTo(0.25)),
  /** A relative change of -1 or more. Above 1 it is noted as a slip of per cent. */
  SHOCK(Bounds.from(-1, POSITIVE_INFINITY).usualUpTo(1)),
  /** A factor of 0 or more that is near 1. Above 5 it is noted as a slip of per cent. */
  MULTIPLE(Bounds.from(0, POSITIVE_INFINITY).usualUpTo(5)),
  /** An age or a part of a lifetime, from 0 to 130 years. */
  AGE(Bounds.from(0, 130)),
  /** The age at which something ends. A 0 is more often a database's blank, and is refused. */
  AGE_LIMIT(Bounds.between(0, POSITIVE_INFINITY));

  private final Bounds bounds;

  Span(Bounds bounds) {
    this.bounds = bounds;
  }

  Bounds bounds() {
    return bounds;
  }
}
