package halley.excel;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What halley.xll calls, and what it lets Java call back. bridge.c and natives.c name these
 * methods.
 */
final class Bridge {
  private static final List<Way> WAYS = List.of(Way.values());
  private static final List<Event> EVENTS = List.of(Event.values());

  private static @Nullable AddIn addIn;

  private Bridge() {}

  /**
   * Returns the table of functions. It is called first, on a thread of the XLL's own, and then
   * {@link #bind} is.
   */
  static byte[] open(String folder) {
    addIn = new AddIn(Path.of(folder));
    return addIn.table();
  }

  /** Takes the table that Excel was given, whose rows number the functions from now on. */
  static void bind(ByteBuffer table) {
    requireNonNull(addIn).bind(Wire.readValue(table));
  }

  /** Returns the reply, or null if it is one number, which is then written over the request. */
  static byte @Nullable [] call(int function, ByteBuffer request, int size) {
    return requireNonNull(addIn).call(function, request.clear().limit(size));
  }

  /** Returns a topic, or 0 if the waiter will be answered. */
  static long start(ByteBuffer request, int function, int way, long waiter) {
    return requireNonNull(addIn).start(function, request, WAYS.get(way), waiter);
  }

  static boolean event(int event, long subject) {
    return requireNonNull(addIn).event(EVENTS.get(event), subject);
  }

  static void command(ByteBuffer activeCell, int item) {
    requireNonNull(addIn).command(item, activeCell);
  }

  /** Returns the result, or null if Excel refused. Only an event or a command may call it. */
  static native byte @Nullable [] callExcel(int function, byte[][] operands);

  /** Returns the place of the formula that this thread is calculating. */
  static native byte[] caller();

  /** Opens a file in the program that Windows has for it. */
  static native boolean openFile(String path);

  /**
   * Answers a waiter. Returns the native copy of the value, for {@link #release}, or 0 if that is
   * not Java's to release.
   */
  static native long deliver(long waiter, byte[] value);

  /** Frees a waiter that gets no answer. */
  static native void abandon(long waiter);

  static native void release(long value);

  /** Says that a topic's job has ended. */
  static native void wake(long topic);

  /** May be called only on the thread that Excel called us on. */
  static native boolean escapePressed();
}
