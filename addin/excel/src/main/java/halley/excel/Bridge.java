package halley.excel;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What halley.xll calls, and what it lets Java call back. bridge.c names these methods. */
final class Bridge {
  private static @Nullable AddIn addIn;

  private Bridge() {}

  /** Called on Excel's main thread, before any of the other methods. */
  static byte[] registrations(String folder) {
    if (addIn == null) {
      addIn = new AddIn(Path.of(folder));
    }
    return addIn.registrations();
  }

  /** Returns the reply, or null if it is one number, which is then written over the request. */
  static byte @Nullable [] call(int function, ByteBuffer request, int size, boolean preview) {
    return requireNonNull(addIn).call(function, request.clear().limit(size), preview);
  }

  static void start(int function, ByteBuffer request, boolean preview, long handle, int size) {
    requireNonNull(addIn).start(function, request, preview, new AsyncAnswers.Handle(handle, size));
  }

  static void event(int event) {
    requireNonNull(addIn).event(event);
  }

  static void command(int item, ByteBuffer activeCell) {
    requireNonNull(addIn).command(item, activeCell);
  }

  /** Returns the result, or null if Excel refused. Only an event or a command may call it. */
  static native byte @Nullable [] callExcel(int function, byte[][] operands);

  /** Returns the place of the formula that this thread is calculating. */
  static native byte[] caller();

  /** Opens a file in the program that Windows has for it. */
  static native boolean openFile(String path);

  /** Answers an asynchronous call. Returns the native copy of the value, for {@link #release}. */
  static native long deliver(long handle, int size, byte[] value);

  static native void release(long value);

  /** May be called only on the thread that Excel called us on. */
  static native boolean escapePressed();
}
