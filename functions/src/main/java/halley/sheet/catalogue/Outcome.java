package halley.sheet.catalogue;

import halley.numerics.DomainException;
import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * What a call gives: a value, which may be or hold errors, and the reasons and notes behind it.
 *
 * @param defect an unexpected exception that the value stands for, kept for a stack trace
 */
public record Outcome(Grid value, List<Message> messages, @Nullable Throwable defect) {
  /** Copies the list. */
  public Outcome {
    messages = List.copyOf(messages);
  }

  /** Returns the error value and reason that stand for anything thrown by a function. */
  public static Outcome failure(String function, Throwable thrown) {
    SheetException failure = explain(thrown);
    boolean expected = thrown instanceof SheetException || thrown instanceof DomainException;
    return new Outcome(
        Grid.of(failure.error()),
        List.of(new Message(function, failure.error(), failure.reason())),
        expected ? null : thrown);
  }

  static Outcome of(String function, Grid value, Notes notes) {
    return new Outcome(value, List.of(), null).with(function, notes);
  }

  Outcome with(String function, Notes notes) {
    if (notes.list().isEmpty()) {
      return this;
    }
    List<Message> all = new ArrayList<>(messages);
    notes.list().forEach(note -> all.add(new Message(function, null, note)));
    return new Outcome(value, all, defect);
  }

  static SheetException explain(Throwable thrown) {
    if (thrown instanceof SheetException failure) {
      return failure;
    }
    if (thrown instanceof DomainException) {
      return SheetException.outOfDomain(String.valueOf(thrown.getMessage()));
    }
    if (thrown instanceof OutOfMemoryError) {
      return SheetException.outOfDomain(
          "Java ran out of its %s MB of memory; ask for less, or give it a larger heap"
              .formatted(Runtime.getRuntime().maxMemory() >> 20));
    }
    if (thrown instanceof CancellationException) {
      return SheetException.noData("the calculation was interrupted; calculate the cell again");
    }
    return SheetException.wrongInput("internal error, please report it: " + thrown);
  }
}
