package halley.headless.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Turns a text file's bytes into text, in whichever usual encoding it was saved. */
final class TextDecoder {
  private static final Charset WINDOWS = Charset.forName("windows-1252");
  private static final int SAMPLE = 4096;

  private TextDecoder() {}

  /** A text, and the name of the encoding that it had. */
  record Decoded(String text, String encoding) {}

  static Decoded decode(Path file, byte[] bytes, Consumer<String> notes) {
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    if (start.equals("504b0304") || start.equals("d0cf11e0")) {
      throw new FileException(file, "is a workbook or an archive, not a CSV file");
    }
    Charset wide =
        start.equals("fffe0000") || start.equals("0000feff")
            ? Charset.forName("UTF-32")
            : start.startsWith("fffe") || start.startsWith("feff")
                ? StandardCharsets.UTF_16
                : mostlyZero(bytes, 0) == mostlyZero(bytes, 1)
                    ? null
                    : mostlyZero(bytes, 0) ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    Decoded decoded =
        wide != null
            ? new Decoded(new String(bytes, wide), wide.name())
            : utf8OrWindows(bytes, notes);
    String text = decoded.text();
    long controls =
        text.chars()
            .limit(SAMPLE)
            .filter(c -> c < ' ' && c != 0 && !Character.isWhitespace(c))
            .count();
    if (controls > 8 && controls > Math.min(SAMPLE, text.length()) / 20) {
      throw new FileException(file, "is not a text file");
    }
    return decoded;
  }

  /** UTF-16 with no mark has a zero in every other byte. */
  private static boolean mostlyZero(byte[] bytes, int parity) {
    int pairs = Math.min(bytes.length, SAMPLE) / 2;
    return 2 * IntStream.range(0, pairs).filter(i -> bytes[2 * i + parity] == 0).count() > pairs;
  }

  /** Reads UTF-8, and any byte that is not UTF-8 as Western Windows does. */
  private static Decoded utf8OrWindows(byte[] bytes, Consumer<String> notes) {
    int mark =
        HexFormat.of().formatHex(bytes, 0, Math.min(3, bytes.length)).equals("efbbbf") ? 3 : 0;
    Decoded plain =
        new Decoded(
            new String(bytes, mark, bytes.length - mark, UTF_8),
            mark > 0 ? "UTF-8, with a byte-order mark" : "UTF-8");
    return plain.text().indexOf('\uFFFD') < 0 ? plain : withStrays(bytes, mark, notes);
  }

  private static Decoded withStrays(byte[] bytes, int mark, Consumer<String> notes) {
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes, mark, bytes.length - mark);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    int strays = 0;
    while (decoder.decode(in, out, true).isError()) {
      out.put(new String(new byte[] {in.get()}, WINDOWS));
      strays++;
    }
    if (strays == 0) {
      return new Decoded(out.flip().toString(), "UTF-8");
    }
    notes.accept(
        "is not UTF-8, so its accents were read as Windows-1252; if they look wrong, save it as CSV"
            + " UTF-8");
    String mixed = out.flip().toString();
    // In a file that is all in the code page, a pair such as "É " may pass for UTF-8 by chance.
    return mixed.chars().filter(c -> c > 127).count() >= 2L * strays
        ? new Decoded(mixed, "UTF-8, with some Windows-1252")
        : new Decoded(new String(bytes, mark, bytes.length - mark, WINDOWS), "Windows-1252");
  }
}
