package halley.excel;

import halley.sheet.catalogue.Calculator;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * The time between an interrupted calculation and the next. Excel reissues no call while the user
 * types in a cell or reads a menu, so the jobs are held meanwhile.
 */
final class Pause {
  /** Escape interrupts too, and then no calculation may follow. */
  private static final int LONGEST_SECONDS = 60;

  private final Calculator calculator;
  private volatile Runnable release = () -> {};

  Pause(Calculator calculator) {
    this.calculator = calculator;
  }

  void begin() {
    end();
    release = calculator.holdJobs();
    CompletableFuture.delayedExecutor(LONGEST_SECONDS, TimeUnit.SECONDS).execute(release);
  }

  /** A job that is not asked for again now has only its usual few seconds left. */
  void end() {
    release.run();
  }
}
