package halley.sheet.catalogue;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A file of at most {@link #MOST_BYTES}, and the one before it. It holds nothing from a workbook:
 * not even an exception's message, which may quote a cell.
 */
final class Log {
  static final Log NONE = new Log(null);
  static final int MOST_BYTES = 500_000;

  private static final int FRAMES = 12;
  private static final int LONGEST_ENTRY = 4000;

  /** Shorter jobs would crowd out the rest. */
  private static final double LEAST_SECONDS = 1;

  private final @Nullable Path file;
  private final Set<String> defects = ConcurrentHashMap.newKeySet();

  Log(@Nullable Path file) {
    this.file = file;
  }

  /** Returns whether it was written. A log that cannot be must not stop a calculation. */
  synchronized boolean write(String entry) {
    if (file == null) {
      return false;
    }
    byte[] line =
        (Instant.now().truncatedTo(ChronoUnit.SECONDS)
                + " "
                + entry.substring(0, Math.min(entry.length(), LONGEST_ENTRY))
                + System.lineSeparator())
            .getBytes(UTF_8);
    try {
      if (!Files.exists(file)) {
        Files.createDirectories(file.toAbsolutePath().resolveSibling(".").normalize());
      } else if (Files.size(file) + line.length > MOST_BYTES) {
        Files.move(
            file, file.resolveSibling("halley.old.log"), StandardCopyOption.REPLACE_EXISTING);
      }
      Files.write(file, line, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  <T> T timed(String function, Supplier<T> job) {
    long start = System.nanoTime();
    String end = "stopped";
    try {
      T result = job.get();
      end = "finished";
      return result;
    } finally {
      double seconds = (System.nanoTime() - start) / 1e9;
      if (seconds >= LEAST_SECONDS) {
        write("%s %s after %s s".formatted(function, end, Math.round(seconds)));
      }
    }
  }

  /** Writes where a function failed, once for each kind of failure. */
  void defect(String function, Throwable thrown) {
    String kind = function + " threw " + thrown.getClass().getName();
    if (file != null && !(thrown instanceof CancellationException) && defects.add(kind)) {
      write(
          kind
              + Stream.of(thrown.getStackTrace())
                  .limit(FRAMES)
                  .map(frame -> System.lineSeparator() + "    at " + frame)
                  .collect(Collectors.joining()));
    }
  }
}
