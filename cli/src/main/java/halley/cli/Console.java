package halley.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;

/**
 * Where a command writes: results to one stream, messages and progress to the other.
 *
 * @param aligned whether results go to a terminal, where they are aligned and rounded
 * @param showsProgress whether messages go to a terminal
 */
record Console(PrintWriter out, PrintWriter err, boolean aligned, boolean showsProgress) {
  /** The launcher knows which streams are terminals, and says so in a system property. */
  static Console standard() {
    return new Console(
        writer(java.io.FileDescriptor.out),
        writer(java.io.FileDescriptor.err),
        Boolean.getBoolean("halley.out.terminal"),
        Boolean.getBoolean("halley.err.terminal"));
  }

  private static PrintWriter writer(java.io.FileDescriptor stream) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(new java.io.FileOutputStream(stream), UTF_8)));
  }

  /** Writes a message, after any results so far. Control characters from a file are disarmed. */
  void say(String message) {
    out.flush();
    err.println(Tables.printable(message));
    err.flush();
  }
}
