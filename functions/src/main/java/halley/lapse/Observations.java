package halley.lapse;

import halley.numerics.Check;
import halley.numerics.DomainException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How long policies were watched and how each watch ended. A policy is at risk on (entry,
 * duration]; with no entry it is at risk from the start, time 0 included.
 */
public final class Observations {
  /** The cause of a watch that ended with the policy still in force. */
  public static final int CENSORED = 0;

  /** The entry of a policy that was watched from its start. */
  public static final double FROM_START = 0;

  /** Causes of exit are numbered from 1 to this. */
  static final int MOST_CAUSES = Byte.MAX_VALUE;

  /** Times this close, relative to their size, differ only by rounding and are one time. */
  static final double TIE = 1e-10;

  final int size;
  final double[] durations;
  private final byte[] causes;
  final double @Nullable [] entries;
  private final double @Nullable [] counts;

  private Observations(Builder builder) {
    size = builder.size;
    durations = builder.durations;
    causes = builder.causes;
    entries = builder.entries;
    counts = builder.counts;
  }

  /** Starts a set of observations, with room for so many before it grows. */
  public static Builder builder(int expected) {
    return new Builder(expected);
  }

  /** Tells whether a policy that enters late is at risk at all, rounding aside. */
  static boolean isEverAtRisk(double entry, double duration) {
    return entry < duration * (1 - 3 * TIE);
  }

  int cause(int index) {
    return causes[index];
  }

  double count(int index) {
    return counts == null ? 1 : counts[index];
  }

  /** Collects observations. Entries and counts take memory only once one is needed. */
  public static final class Builder {
    private int size;
    private double[] durations;
    private byte[] causes;
    private double @Nullable [] entries;
    private double @Nullable [] counts;

    private Builder(int expected) {
      durations = new double[Math.max(1, expected)];
      causes = new byte[durations.length];
    }

    /** Adds one policy that was watched from its start. */
    public Builder add(double duration, boolean lapsed) {
      return add(FROM_START, duration, lapsed ? 1 : CENSORED, 1);
    }

    /**
     * Adds identical policies.
     *
     * @param cause {@link #CENSORED}, or the cause of exit from 1 to 127
     * @param count how many policies this stands for
     */
    public Builder add(double entry, double duration, int cause, double count) {
      Check.notNegative("duration", duration);
      Check.positive("count", count);
      if (Check.notNegative("entry", entry) > 0 && !isEverAtRisk(entry, duration)) {
        throw new DomainException("entry", "must come before the duration");
      }
      if (cause < CENSORED || cause > MOST_CAUSES) {
        throw new DomainException(
            "cause", "must be from 0 to " + MOST_CAUSES + ", but is " + cause);
      }
      if (size == durations.length) {
        grow();
      }
      if (entry > 0) {
        entries = entries == null ? new double[durations.length] : entries;
        entries[size] = entry;
      }
      if (counts == null && count != 1) {
        counts = new double[durations.length];
        Arrays.fill(counts, 1);
      }
      if (counts != null) {
        counts[size] = count;
      }
      durations[size] = duration + 0.0;
      causes[size++] = (byte) cause;
      return this;
    }

    private void grow() {
      int room = size + size / 2 + 16;
      durations = Arrays.copyOf(durations, room);
      causes = Arrays.copyOf(causes, room);
      entries = entries == null ? null : Arrays.copyOf(entries, room);
      counts = counts == null ? null : Arrays.copyOf(counts, room);
    }

    /** Returns what was added so far, which must be something. */
    public Observations build() {
      if (size == 0) {
        throw new DomainException("data", "has no observations");
      }
      return new Observations(this);
    }
  }
}
