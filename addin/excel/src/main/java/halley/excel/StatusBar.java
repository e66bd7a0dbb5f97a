package halley.excel;

import halley.sheet.Cell;
import halley.sheet.catalogue.Calculator;
import halley.simulation.Jobs;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Shows the progress of jobs. Only a command may write there, so it is renewed when a calculation
 * ends or is interrupted, and then by a timer.
 */
final class StatusBar {
  private static final double SECOND = 1.0 / 86_400;

  private final Calculator calculator;
  private final Commands commands;
  private @Nullable String timer;
  private @Nullable Double due;
  private boolean shown;

  StatusBar(Calculator calculator, Commands commands) {
    this.calculator = calculator;
    this.commands = commands;
  }

  static String describe(Jobs.Running<String> job) {
    return "%s %s%% after %s s"
        .formatted(job.key(), (int) (100 * job.done()), job.age().toSeconds());
  }

  void open() {
    timer = commands.register("halleyTick");
  }

  void tick() {
    due = null;
    update();
  }

  /** With no job and nothing shown, it makes no call, so another add-in's message stays. */
  void update() {
    List<Jobs.Running<String>> jobs = timer == null ? List.of() : calculator.running();
    if (!jobs.isEmpty()) {
      Excel.call(
          Excel.MESSAGE,
          true,
          Excel.clipped(
              jobs.stream()
                  .map(StatusBar::describe)
                  .collect(Collectors.joining("; ", "Halley: ", ""))));
      if (due == null
          && Excel.call(Excel.NOW) instanceof Cell.Numeric now
          && Excel.run(Excel.ON_TIME, now.value() + SECOND, timer)) {
        due = now.value() + SECOND;
      }
    } else if (shown) {
      Excel.call(Excel.MESSAGE, false);
    }
    shown = !jobs.isEmpty();
  }

  /** A timer left behind would make Excel look for a command that is gone. */
  void close() {
    if (due != null) {
      Excel.call(Excel.ON_TIME, due, timer, null, false);
    }
    timer = null;
    tick();
  }
}
