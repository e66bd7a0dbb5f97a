package halley.excel;

import halley.sheet.catalogue.Address;
import halley.sheet.catalogue.Calculator;
import halley.sheet.catalogue.Call;
import halley.sheet.catalogue.Caller;
import halley.sheet.catalogue.Definition;
import halley.sheet.catalogue.Host;
import halley.sheet.catalogue.Outcome;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Serves the XLL's calls. Whatever goes wrong comes back as an error value with a reason. */
final class AddIn {
  /** The events of bridge.h. */
  private static final int OPENED = 0;

  private static final int ENDED = 1;
  private static final int CANCELLED = 2;
  private static final int TICK = 3;
  private static final int REMOVED = 4;

  private final Path folder;
  private final Host host;
  private final Calculator calculator;
  private final List<Definition> functions;
  private final AsyncAnswers answers = new AsyncAnswers(Bridge::deliver, Bridge::release);
  private final Commands commands = new Commands();
  private final Caller excel = new CallingThread();
  private final Sheets sheets;
  private final Menu menu;
  private final StatusBar statusBar;
  private final Pause pause;
  private boolean interrupted;

  /** Takes the folder of the XLL. */
  AddIn(Path folder) {
    this.folder = folder;
    host = Host.of(folder);
    host.logStart("Excel");
    calculator = host.calculator();
    calculator.inferFormulas();
    sheets = new Sheets(calculator);
    // If Excel has no room for all, Halley's own come first.
    functions =
        calculator.catalogue().functions().stream()
            .sorted(
                Comparator.comparing(function -> host.extensions().contains(function.baseName())))
            .toList();
    menu = new Menu(folder, host, commands);
    statusBar = new StatusBar(calculator, commands);
    pause = new Pause(calculator);
  }

  byte[] registrations() {
    return Wire.write(
        Registrations.of(functions, function -> HelpTopic.of(folder, function.baseName())));
  }

  byte @Nullable [] call(int index, ByteBuffer request, boolean preview) {
    Definition function = functions.get(index);
    Address caller = Wire.readPlace(request, sheets);
    Outcome outcome;
    try {
      Call call = read(caller, request, preview);
      outcome =
          preview ? calculator.preview(function, call) : calculator.call(function, call, excel);
    } catch (RuntimeException | Error e) {
      return failure(function, caller != null ? caller : excel.cells(), e);
    }
    if (Wire.fits(outcome.value(), request)) {
      Wire.writeOver(outcome.value(), request);
      return null;
    }
    try {
      return Wire.write(outcome.value());
    } catch (RuntimeException | Error e) {
      return failure(function, caller != null ? caller : excel.cells(), e);
    }
  }

  void start(int index, ByteBuffer request, boolean preview, AsyncAnswers.Handle handle) {
    Definition function = functions.get(index);
    Address caller = Wire.readPlace(request, sheets);
    answers.send(
        handle,
        begin(function, caller, request, preview),
        thrown -> failure(function, caller, thrown));
  }

  void event(int event) {
    switch (event) {
      case OPENED -> {
        close();
        statusBar.open();
        menu.open();
      }
      case ENDED, CANCELLED -> {
        calculationOver(event == CANCELLED);
        statusBar.update();
      }
      case TICK -> statusBar.tick();
      case REMOVED -> {
        calculationOver(true);
        close();
      }
      default ->
          throw new IllegalArgumentException("halley.xll and its jars are of different versions");
    }
  }

  private void close() {
    statusBar.close();
    menu.close();
    commands.unregisterAll();
  }

  /**
   * Excel reissues the calls of an interrupted calculation, so a job that the user cancelled stays
   * so until one is complete.
   */
  private void calculationOver(boolean cancelled) {
    calculator.endCalculation();
    if (cancelled) {
      pause.begin();
      answers.abandonAll();
    } else {
      answers.releaseDelivered();
      if (!interrupted) {
        pause.end();
        calculator.resumeJobs();
      }
    }
    interrupted = cancelled;
  }

  /** A click interrupts the calculation, so the jobs would expire behind an open dialog. */
  void command(int item, ByteBuffer activeCell) {
    Runnable release = calculator.holdJobs();
    try {
      menu.run(item, Wire.readPlace(activeCell, sheets), Wire.readValue(activeCell).first());
    } catch (RuntimeException e) {
      Excel.tell("Halley's menu failed; please report it: " + e);
    } finally {
      release.run();
    }
    statusBar.update();
  }

  private CompletableFuture<Outcome> begin(
      Definition function, @Nullable Address caller, ByteBuffer request, boolean preview) {
    try {
      Call call = read(caller, request, preview);
      return preview
          ? CompletableFuture.completedFuture(calculator.preview(function, call))
          : calculator.start(function, call);
    } catch (RuntimeException | Error e) {
      return CompletableFuture.completedFuture(calculator.fail(function, caller, e));
    }
  }

  private Call read(@Nullable Address caller, ByteBuffer request, boolean preview) {
    Call call = Wire.readCall(caller, request, sheets);
    if (!preview) {
      pause.end();
    }
    return call;
  }

  private byte[] failure(Definition function, @Nullable Address caller, Throwable thrown) {
    return Wire.write(calculator.fail(function, caller, thrown).value());
  }

  /** What Excel can say on the thread on which it made a call. */
  private final class CallingThread implements Caller {
    @Override
    public @Nullable Address cells() {
      return Wire.readPlace(ByteBuffer.wrap(Bridge.caller()), sheets);
    }

    @Override
    public boolean hasGivenUp() {
      return Bridge.escapePressed();
    }
  }
}
