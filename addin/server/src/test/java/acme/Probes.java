package acme;

import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.SheetFunction;
import halley.sheet.Work;
import halley.sheet.read.Range;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;

/** An extension whose functions show what reached them, and whose jobs end when a test says so. */
public final class Probes {
  /** The keys of the jobs that may end. */
  public static final Set<String> RELEASED = ConcurrentHashMap.newKeySet();

  /** The key of each job that has begun. */
  public static final Queue<String> BEGUN = new ConcurrentLinkedQueue<>();

  /** The keys of the jobs that were stopped before their end. */
  public static final Set<String> STOPPED = ConcurrentHashMap.newKeySet();

  private Probes() {}

  @SheetFunction(
      name = "ACME_ECHO",
      category = "Acme",
      summary = "Gives <b>back</b> its cells.",
      example = "=ACME_ECHO({1,2})")
  static Grid echo(@Arg(name = "cells", help = "Any <img src=x> cells.") Range cells) {
    return cells.grid();
  }

  @SheetFunction(
      name = "ACME_HOLD",
      category = "Acme",
      summary = "Runs until it is released.",
      example = "=ACME_HOLD(\"free\")")
  static Work hold(@Arg(name = "key", help = "Names the job.") String key) {
    return execution -> {
      BEGUN.add(key);
      try {
        execution.forEach(
            4,
            step -> {
              while (step >= 2 && !key.equals("free") && !RELEASED.contains(key)) {
                execution.checkCancelled();
                LockSupport.parkNanos(2_000_000);
              }
            });
      } catch (RuntimeException e) {
        STOPPED.add(key);
        throw e;
      }
      return Grid.of(Cell.of(key));
    };
  }

  @SheetFunction(
      name = "ACME_BROKEN",
      category = "Acme",
      summary = "Has a defect.",
      example = "=ACME_BROKEN(\"1\")")
  static double broken(@Arg(name = "text", help = "A number as a text.") String text) {
    return Integer.parseInt(text);
  }
}
