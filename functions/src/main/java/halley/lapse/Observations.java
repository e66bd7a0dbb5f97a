package halley.lapse;

import halley.numerics.Check;
import halley.numerics.DomainException;
import java.util.Arrays;
import java.util.stream.IntStream;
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
  private final double @Nullable [] amounts;
  private final double @Nullable [] limits;

  private Observations(Builder builder) {
    size = builder.size;
    durations = builder.durations;
    causes = builder.causes;
    entries = builder.entries;
    counts = builder.counts;
    amounts = builder.amounts;
    limits = builder.limits;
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

  boolean lapses(int index) {
    return causes[index] != CENSORED;
  }

  double entry(int index) {
    return entries == null ? FROM_START : entries[index];
  }

  /** Returns the weight of a row: its policies, times the amount of each if they have one. */
  double count(int index) {
    return (counts == null ? 1 : counts[index]) * amount(index);
  }

  /** Returns the weight of each of a row's policies. */
  double amount(int index) {
    return amounts == null ? 1 : amounts[index];
  }

  boolean hasAmounts() {
    return amounts != null;
  }

  /** Returns when the watch would have ended without an exit: infinite if that is not known. */
  double limit(int index) {
    return limits == null ? Double.POSITIVE_INFINITY : limits[index];
  }

  /** Returns the weight of the lapses. */
  double events() {
    return IntStream.range(0, size).filter(this::lapses).mapToDouble(this::count).sum();
  }

  /** Returns the weighted time at risk. */
  double exposure() {
    return IntStream.range(0, size).mapToDouble(i -> count(i) * (durations[i] - entry(i))).sum();
  }

  /** Collects observations. What is optional takes memory only once it is needed. */
  public static final class Builder {
    private int size;
    private double[] durations;
    private byte[] causes;
    private double @Nullable [] entries;
    private double @Nullable [] counts;
    private double @Nullable [] amounts;
    private double @Nullable [] limits;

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
      entries = with(entries, size, entry + 0.0, FROM_START);
      counts = with(counts, size, count, 1);
      amounts = with(amounts, size, 1, 1);
      limits = with(limits, size, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
      durations[size] = duration + 0.0;
      causes[size++] = (byte) cause;
      return this;
    }

    /** Weighs each of the policies just added by an amount, such as its reserve. */
    public Builder amount(double amount) {
      amounts = with(amounts, size - 1, Check.positive("weight", amount), 1);
      return this;
    }

    /** Says at what duration the study ends for the policies just added. */
    Builder limit(double limit) {
      limits = with(limits, size - 1, limit, Double.POSITIVE_INFINITY);
      return this;
    }

    private double @Nullable [] with(
        double @Nullable [] values, int index, double value, double usual) {
      double[] kept = values;
      if (kept == null) {
        if (value == usual) {
          return null;
        }
        kept = new double[durations.length];
        Arrays.fill(kept, usual);
      }
      kept[index] = value;
      return kept;
    }

    private void grow() {
      int room = size + size / 2 + 16;
      durations = Arrays.copyOf(durations, room);
      causes = Arrays.copyOf(causes, room);
      entries = entries == null ? null : Arrays.copyOf(entries, room);
      counts = counts == null ? null : Arrays.copyOf(counts, room);
      amounts = amounts == null ? null : Arrays.copyOf(amounts, room);
      limits = limits == null ? null : Arrays.copyOf(limits, room);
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
