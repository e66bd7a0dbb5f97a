package halley.excel;

import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.SheetFunction;
import halley.sheet.Work;
import halley.sheet.read.Range;
import halley.simulation.Execution;
import halley.simulation.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;

/** Worksheet functions that misbehave on request, or show what goes on inside the add-in's JVM. */
final class Probes {
  private static final Map<String, String> STATES = new ConcurrentHashMap<>();
  private static final Set<String> RELEASED = ConcurrentHashMap.newKeySet();

  private Probes() {}

  @SheetFunction(name = "PROBE_ECHO", category = "Test", summary = "", example = "")
  static Grid echo(@Arg(name = "cells", help = "") Range cells) {
    return cells.grid();
  }

  @SheetFunction(name = "PROBE_PROPERTY", category = "Test", summary = "", example = "")
  static String property(@Arg(name = "name", help = "") String name) {
    return System.getProperty(name);
  }

  @SheetFunction(name = "PROBE_FAIL", category = "Test", summary = "", example = "")
  static Grid fail(@Arg(name = "how", help = "") String how) {
    List<long[]> hoard = new ArrayList<>();
    while (how.equals("memory")) {
      hoard.add(new long[10_000]);
    }
    if (how.equals("exit")) {
      System.exit(3);
    } else if (how.equals("halt")) {
      Runtime.getRuntime().halt(3);
    } else if (how.endsWith(".dll")) {
      System.load(how);
    }
    if (how.equals("result")) {
      return Grid.view(1_000_000, 20, (row, column) -> Cell.of(row));
    }
    return how.equals("stack") ? fail(how) : Grid.of(Cell.of(hoard.get(0).length));
  }

  @SheetFunction(name = "PROBE_FAIL_LATER", category = "Test", summary = "", example = "")
  static Work failLater(@Arg(name = "how", help = "") String how) {
    return execution -> fail(how);
  }

  /** Runs until it is released or cancelled, and gives its history. */
  @SheetFunction(name = "PROBE_JOB", category = "Test", summary = "", example = "")
  static Work job(@Arg(name = "key", help = "") String key) {
    return execution -> {
      STATES.merge(key, "started", (before, now) -> before + " " + now);
      try {
        while (!RELEASED.contains(key)) {
          execution.checkCancelled();
          java.util.concurrent.locks.LockSupport.parkNanos(1_000_000);
        }
      } catch (CancellationException e) {
        STATES.merge(key, " cancelled", String::concat);
        throw e;
      }
      return key.startsWith("fail ") ? fail(key.substring(5)) : Grid.of(Cell.of(STATES.get(key)));
    };
  }

  /** Gives its number back once the key "numbers" is released. */
  @SheetFunction(name = "PROBE_NUMBER", category = "Test", summary = "", example = "")
  static Work number(@Arg(name = "number", help = "") double number) {
    return execution -> {
      while (!RELEASED.contains("numbers")) {
        execution.checkCancelled();
        java.util.concurrent.locks.LockSupport.parkNanos(20_000_000);
      }
      return Grid.of(Cell.of(number));
    };
  }

  @SheetFunction(name = "PROBE_LARGE", category = "Test", summary = "", example = "")
  static Work large(@Arg(name = "key", help = "") String key) {
    Limits.checkMemory("key", 40e6);
    return execution -> {
      long[][] blocks = new long[500][];
      execution.forEach(blocks.length, block -> blocks[block] = new long[10_000]);
      return Grid.of(Cell.of(key));
    };
  }

  @SheetFunction(name = "PROBE_ENDLESS", category = "Test", summary = "", example = "")
  static double endless(Execution execution) {
    while (true) {
      execution.forEach(8, item -> Thread.yield());
    }
  }

  @SheetFunction(name = "PROBE_RELEASE", category = "Test", summary = "", example = "")
  static Cell release(@Arg(name = "key", help = "") String key) {
    return Cell.of(RELEASED.add(key));
  }

  @SheetFunction(name = "PROBE_STATE", category = "Test", summary = "", example = "")
  static String state(@Arg(name = "key", help = "") String key) {
    return STATES.getOrDefault(key, "");
  }

  @SheetFunction(name = "PROBE_MAX_HEAP", category = "Test", summary = "", example = "")
  static double maxHeap() {
    return Runtime.getRuntime().maxMemory();
  }

  @SheetFunction(name = "PROBE_HEAP", category = "Test", summary = "", example = "")
  static double heap() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
