package halley.workbooks;

import halley.headless.eval.Uncalculable;
import halley.headless.files.FileException;
import halley.numerics.DomainException;
import halley.sheet.SheetException;
import java.nio.file.InvalidPathException;
import java.util.Optional;
import java.util.stream.Stream;

/** Words the failures that a user can mend. */
public final class Problems {
  private Problems() {}

  /** Returns what to tell the user, or nothing if the failure is a defect of Halley's. */
  public static Optional<String> describe(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return Optional.of(
          "Java ran out of memory; give it more, with heap = 8g in halley.ini or"
              + " HALLEY_JAVA_OPTIONS=-Xmx8g");
    }
    return Stream.of(
                FileException.class,
                UsageException.class,
                DomainException.class,
                SheetException.class,
                Uncalculable.class,
                InvalidPathException.class)
            .anyMatch(kind -> kind.isInstance(failure))
        ? Optional.of(String.valueOf(failure.getMessage()))
        : Optional.empty();
  }
}
