package halley.excel;

import halley.sheet.catalogue.Address;
import halley.sheet.catalogue.Calculator;
import halley.sheet.catalogue.Call;
import halley.sheet.catalogue.Definition;
import halley.sheet.catalogue.Outcome;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Serves the XLL's calls. Whatever goes wrong comes back as an error value with a reason. */
final class AddIn {
  private static final int MILLISECONDS_BETWEEN_LOOKS = 100;

  private final Calculator calculator;
  private final List<Definition> functions;
  private final AsyncAnswers answers = new AsyncAnswers();

  AddIn(Calculator calculator) {
    this.calculator = calculator;
    functions = calculator.catalogue().functions();
  }

  byte[] registrations() {
    return Wire.write(Registrations.of(functions));
  }

  byte[] call(int index, ByteBuffer request, boolean preview) {
    Definition function = functions.get(index);
    Address caller = Wire.readPlace(request);
    CompletableFuture<Outcome> outcome = begin(function, caller, request, preview);
    return reply(function, caller, () -> await(outcome));
  }

  void start(int index, ByteBuffer request, boolean preview, AsyncAnswers.Handle handle) {
    Definition function = functions.get(index);
    Address caller = Wire.readPlace(request);
    CompletableFuture<Outcome> outcome = begin(function, caller, request, preview);
    answers.send(handle, outcome, () -> reply(function, caller, outcome::join));
  }

  void calculationOver(boolean cancelled) {
    calculator.endCalculation();
    if (cancelled) {
      answers.abandonAll();
    } else {
      answers.releaseDelivered();
    }
  }

  private CompletableFuture<Outcome> begin(
      Definition function, @Nullable Address caller, ByteBuffer request, boolean preview) {
    try {
      Call call = Wire.readCall(caller, request);
      return preview
          ? CompletableFuture.completedFuture(calculator.preview(function, call))
          : calculator.start(function, call);
    } catch (RuntimeException | Error e) {
      return CompletableFuture.completedFuture(calculator.fail(function, caller, e));
    }
  }

  private byte[] reply(Definition function, @Nullable Address caller, Supplier<Outcome> outcome) {
    try {
      return Wire.write(outcome.get().value());
    } catch (RuntimeException | Error e) {
      return Wire.write(calculator.fail(function, caller, e).value());
    }
  }

  /** Waits for a result on Excel's own thread, and gives up if the user presses Escape. */
  private static Outcome await(CompletableFuture<Outcome> outcome) {
    while (!outcome.isDone()) {
      try {
        return outcome.get(MILLISECONDS_BETWEEN_LOOKS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        if (Bridge.escapePressed()) {
          outcome.cancel(false);
        }
      } catch (InterruptedException | ExecutionException e) {
        outcome.cancel(false);
      }
    }
    return outcome.join();
  }
}
