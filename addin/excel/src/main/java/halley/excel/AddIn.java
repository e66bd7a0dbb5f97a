package halley.excel;

import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.catalogue.Address;
import halley.sheet.catalogue.Calculator;
import halley.sheet.catalogue.Call;
import halley.sheet.catalogue.Caller;
import halley.sheet.catalogue.Definition;
import halley.sheet.catalogue.Host;
import halley.sheet.catalogue.Outcome;
import halley.simulation.internal.Courier;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Serves the XLL's calls. Whatever goes wrong comes back as an error value with a reason. */
final class AddIn {
  /** How long a result that Excel may still want is kept once all is quiet. */
  private static final Executor AFTER_QUIET =
      CompletableFuture.delayedExecutor(30, TimeUnit.SECONDS, Runnable::run);

  private final Host host;
  private final Calculator calculator;
  private final Answers answers;

  /**
   * The calls that hold a thread have their own courier, since Excel might make xlAsyncReturn wait
   * for that thread.
   */
  private final Answers blocked;

  private final Topics topics;
  private final Commands commands = new Commands();
  private final Caller excel = new CallingThread();
  private final Sheets sheets;
  private final Menu menu;
  private final StatusBar statusBar;
  private final Pause pause;

  /**
   * The function of each of the XLL's exports, or null if it has gone since the table was stored.
   */
  private @Nullable Definition[] functions = {};

  private List<String> problems = List.of();
  private boolean interrupted;

  /** Takes the folder of the XLL. */
  AddIn(Path folder) {
    host = Host.of(folder);
    host.logStart("Excel");
    calculator = host.calculator();
    calculator.inferFormulas();
    BooleanSupplier jobsRun = () -> !calculator.running().isEmpty();
    answers = new Answers(new Waiters(), Courier.start("halley-answers"), AFTER_QUIET, jobsRun);
    Courier courier = Courier.start("halley-signals");
    blocked = new Answers(new Waiters(), courier, AFTER_QUIET, jobsRun);
    topics = new Topics(calculator, courier, Bridge::wake, AFTER_QUIET);
    sheets = new Sheets(calculator);
    menu = new Menu(folder, host, commands, topics::clear);
    statusBar = new StatusBar(calculator);
    pause = new Pause(calculator);
  }

  byte[] table() {
    return Wire.write(Registrations.of(calculator.catalogue(), host.extensions()));
  }

  void bind(Grid table) {
    List<String> names = Registrations.names(table);
    problems = new ArrayList<>(host.problems());
    if (!Set.copyOf(names)
        .equals(
            calculator.catalogue().functions().stream()
                .map(Definition::name)
                .collect(Collectors.toSet()))) {
      String changed =
          "The extensions' functions have changed since the last start; restart Excel to have"
              + " them.";
      problems.add(changed);
      host.log(changed);
    }
    functions =
        names.stream()
            .map(name -> calculator.catalogue().find(name).orElse(null))
            .toArray(Definition[]::new);
  }

  byte @Nullable [] call(int index, ByteBuffer request) {
    Definition function = functions[index];
    if (function == null) {
      return Wire.write(Grid.of(CellError.NAME));
    }
    Address caller = Wire.readPlace(request, sheets);
    try {
      Grid value = calculator.call(function, read(caller, request), excel).value();
      if (!Wire.fits(value, request)) {
        return Wire.write(value);
      }
      Wire.writeOver(value, request);
      return null;
    } catch (RuntimeException | Error e) {
      return failure(function, caller != null ? caller : excel.cells(), e);
    }
  }

  /** Returns a topic, or 0 if the waiter will be answered. */
  long start(int index, ByteBuffer request, Way way, long waiter) {
    Definition function = functions[index];
    if (function == null) {
      Outcome gone = new Outcome(Grid.of(CellError.NAME), List.of(), null);
      answers.send(
          waiter, CompletableFuture.completedFuture(gone), thrown -> Wire.write(gone.value()));
      return 0;
    }
    Address caller = Wire.readPlace(request, sheets);
    Topics.Answer answer = begin(function, caller, request, way);
    if (answer instanceof Topics.Later later) {
      return later.topic();
    }
    CompletableFuture<Outcome> outcome = ((Topics.Now) answer).outcome();
    Function<Throwable, byte[]> failure = thrown -> failure(function, caller, thrown);
    if (way == Way.ASYNCHRONOUS || way == Way.PREVIEW) {
      answers.send(waiter, outcome, failure);
    } else if (outcome.isDone()) {
      blocked.sendNow(waiter, outcome, failure);
    } else {
      blocked.send(waiter, outcome, failure);
    }
    return 0;
  }

  boolean event(Event event, long subject) {
    return switch (event) {
      case OPENED -> {
        close();
        menu.open();
        if (!problems.isEmpty()) {
          Excel.tell("Halley has started, but:\n" + String.join("\n", problems));
        }
        yield false;
      }
      case CALCULATION_ENDED, CALCULATION_CANCELLED -> {
        calculationOver(event == Event.CALCULATION_CANCELLED);
        yield statusBar.update();
      }
      case TICK -> statusBar.update();
      case CLOSING -> {
        statusBar.clear();
        yield false;
      }
      case REMOVED -> {
        calculationOver(true);
        close();
        yield false;
      }
      case GIVEN_UP -> {
        blocked.giveUp(subject);
        yield true;
      }
      case CONNECTED -> topics.connect(subject);
      case DISCONNECTED -> {
        topics.disconnect(subject);
        yield false;
      }
    };
  }

  private void close() {
    statusBar.clear();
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
        topics.endCalculation();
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
  }

  private Topics.Answer begin(
      Definition function, @Nullable Address caller, ByteBuffer request, Way way) {
    try {
      if (way == Way.PREVIEW) {
        return now(calculator.preview(function, Wire.readCall(caller, request, sheets)));
      }
      Call call = read(caller, request);
      return way == Way.TOPIC && caller != null
          ? topics.ask(function, call, caller)
          : new Topics.Now(calculator.start(function, call));
    } catch (RuntimeException | Error e) {
      return now(calculator.fail(function, caller, e));
    }
  }

  private static Topics.Now now(Outcome outcome) {
    return new Topics.Now(CompletableFuture.completedFuture(outcome));
  }

  private Call read(@Nullable Address caller, ByteBuffer request) {
    Call call = Wire.readCall(caller, request, sheets);
    pause.end();
    return call;
  }

  private byte[] failure(Definition function, @Nullable Address caller, Throwable thrown) {
    return Wire.write(calculator.fail(function, caller, thrown).value());
  }

  private static final class Waiters implements Answers.Port {
    @Override
    public long deliver(long waiter, byte[] value) {
      return Bridge.deliver(waiter, value);
    }

    @Override
    public void abandon(long waiter) {
      Bridge.abandon(waiter);
    }

    @Override
    public void release(long value) {
      Bridge.release(value);
    }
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
