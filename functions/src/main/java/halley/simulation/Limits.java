package halley.simulation;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;
import java.util.function.Supplier;

/** What one request may ask for. Each check refuses before any work starts. */
public final class Limits {
  /** The limits that a user can set. */
  public record Ceilings(double paths, double pathSteps, double cells) {
    /** Those that hold unless a host sets others. */
    public static final Ceilings USUAL = new Ceilings(10_000_000, 1e10, 20_000_000);
  }

  /** Something that was prepared, and the memory that it will need. */
  record Sized<T>(T value, long bytes) {}

  private static final double SHEET_ROWS = 1_048_576;
  private static final double SHEET_COLUMNS = 16_384;
  private static final double MEGABYTE = 1 << 20;

  /** The most memory that has been checked on this thread since {@link #measure} began. */
  private static final ThreadLocal<Double> CHECKED = ThreadLocal.withInitial(() -> 0.0);

  private static volatile Ceilings ceilings = Ceilings.USUAL;

  private Limits() {}

  /** Sets the limits of the whole process. */
  public static void set(Ceilings chosen) {
    ceilings = chosen;
  }

  /** Checks the size of a simulation. */
  public static void checkSimulation(int paths, long steps) {
    check("paths", Check.atLeastOne("paths", paths), ceilings.paths(), "paths", "");
    double simulated = (double) RandomStream.blocksFor(paths) * RandomStream.BLOCK;
    check(
        "paths",
        simulated * (double) steps,
        ceilings.pathSteps(),
        "path-steps",
        "; use fewer paths or steps");
  }

  /**
   * Checks the size of a result.
   *
   * @param advice the end of the message, such as "; use a step"
   */
  public static void checkResult(String argument, double rows, double columns, String advice) {
    check(argument, rows, SHEET_ROWS, "rows returned", advice);
    check(argument, columns, SHEET_COLUMNS, "columns returned", advice);
    check(argument, rows * columns, ceilings.cells(), "cells returned", advice);
  }

  /**
   * Checks that a request needs at most half of the Java heap. A heavy function's job reserves the
   * most that the function checked before it returned its work.
   */
  public static void checkMemory(String argument, double bytes) {
    double most = (double) memoryBudget() / MEGABYTE;
    check(argument, bytes / MEGABYTE, most, "MB of memory", " (half of the Java heap)");
    CHECKED.set(Math.max(CHECKED.get(), bytes));
  }

  /** Returns the bytes that jobs and their kept results share. The other half is the host's. */
  static long memoryBudget() {
    return Runtime.getRuntime().maxMemory() / 2;
  }

  static <T> Sized<T> measure(Supplier<T> preparation) {
    CHECKED.remove();
    T value = preparation.get();
    return new Sized<>(value, CHECKED.get().longValue());
  }

  private static void check(String argument, double asked, double most, String unit, String end) {
    if (asked > most) {
      throw new DomainException(
          argument,
          "%s %s is past the limit of %s%s"
              .formatted(Decimals.grouped(asked), unit, Decimals.grouped(most), end));
    }
  }
}
