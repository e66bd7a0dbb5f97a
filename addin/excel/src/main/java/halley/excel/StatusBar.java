package halley.excel;

import halley.sheet.catalogue.Calculator;
import halley.simulation.Jobs;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Shows the progress of jobs. Only a command may write there, so it is renewed when a calculation
 * ends or is interrupted, and then by a timer.
 */
final class StatusBar {
  private final Calculator calculator;
  private boolean shown;

  StatusBar(Calculator calculator) {
    this.calculator = calculator;
  }

  static String describe(Jobs.Running<String> job) {
    return "%s %s%% after %s s"
        .formatted(job.key(), (int) (100 * job.done()), job.age().toSeconds());
  }

  /** Tells whether any job is running, so that it should be renewed. */
  boolean update() {
    List<Jobs.Running<String>> jobs = calculator.running();
    if (jobs.isEmpty()) {
      clear();
    } else {
      Excel.call(
          Excel.MESSAGE,
          true,
          Excel.clipped(
              jobs.stream()
                  .map(StatusBar::describe)
                  .collect(Collectors.joining("; ", "Halley: ", ""))));
      shown = true;
    }
    return shown;
  }

  /** With nothing shown it makes no call, so another add-in's message stays. */
  void clear() {
    if (shown) {
      Excel.call(Excel.MESSAGE, false);
    }
    shown = false;
  }
}
