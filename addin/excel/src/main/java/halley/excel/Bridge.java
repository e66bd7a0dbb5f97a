package halley.excel;

import static java.util.Objects.requireNonNull;

import halley.sheet.catalogue.Calculator;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** What halley.xll calls, and what it lets Java call back. bridge.c names these methods. */
final class Bridge {
  private static @Nullable AddIn addIn;

  private Bridge() {}

  /** Called on Excel's main thread, before any of the other methods. */
  static byte[] registrations() {
    if (addIn == null) {
      addIn = new AddIn(Calculator.standard());
    }
    return addIn.registrations();
  }

  static byte[] call(int function, ByteBuffer request, boolean preview) {
    return requireNonNull(addIn).call(function, request, preview);
  }

  static void start(int function, ByteBuffer request, boolean preview, long handle, int size) {
    requireNonNull(addIn).start(function, request, preview, new AsyncAnswers.Handle(handle, size));
  }

  static void calculationOver(boolean cancelled) {
    requireNonNull(addIn).calculationOver(cancelled);
  }

  /** Answers an asynchronous call. Returns the native copy of the value, for {@link #release}. */
  static native long deliver(long handle, int size, byte[] value);

  static native void release(long value);

  /** May be called only on the thread that Excel called us on. */
  static native boolean escapePressed();
}
