package halley.simulation;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.DomainException;

/** What one request may ask for. Each check refuses before any work starts. */
public final class Limits {
  /** The limits that a user can set. */
  public record Ceilings(double paths, double pathSteps, double cells) {
    /** Those that hold unless a host sets others. */
    public static final Ceilings USUAL = new Ceilings(10_000_000, 1e10, 20_000_000);
  }

  private static final double SHEET_ROWS = 1_048_576;
  private static final double SHEET_COLUMNS = 16_384;
  private static final double MEGABYTE = 1 << 20;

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

  /** Checks that a request needs at most half of the Java heap. */
  public static void checkMemory(String argument, double bytes) {
    double half = (double) Runtime.getRuntime().maxMemory() / 2;
    check(argument, bytes / MEGABYTE, half / MEGABYTE, "MB of memory", " (half of the Java heap)");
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
