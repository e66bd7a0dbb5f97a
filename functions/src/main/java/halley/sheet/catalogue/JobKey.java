package halley.sheet.catalogue;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * What identifies a job. A function and its twin share a key, and so do omitted and blank
 * arguments. The arguments are read once, into a SHA-256 digest, so a key is quick to compare and
 * keeps none of them in memory.
 */
record JobKey(String function, String digest) {
  static JobKey of(Definition function, Call call) {
    Digest digest = new Digest();
    digest.add(call.dates().name());
    for (int k = 0; k < Math.max(function.arguments().size(), call.arguments().size()); k++) {
      digest.add(call.argument(k));
    }
    return new JobKey(function.baseName(), digest.end());
  }

  /** Each item starts with a letter and has a known length, so no two lists give the same bytes. */
  private static final class Digest {
    private final ByteBuffer buffer = ByteBuffer.allocate(1024);
    private final MessageDigest sha;

    Digest() {
      try {
        sha = MessageDigest.getInstance("SHA-256");
      } catch (NoSuchAlgorithmException e) {
        throw new IllegalStateException("every Java has SHA-256", e);
      }
    }

    void add(Grid grid) {
      add('R', grid.rows());
      add('C', grid.columns());
      // Blanks count only before a value, so it does not matter how many rows are said to be used.
      long blanks = 0;
      for (int row = 0; row < grid.usedRows(); row++) {
        for (int column = 0; column < grid.columns(); column++) {
          Cell cell = grid.cell(row, column);
          if (cell instanceof Cell.Blank) {
            blanks++;
            continue;
          }
          if (blanks > 0) {
            add('B', blanks);
            blanks = 0;
          }
          add(cell);
        }
      }
    }

    private void add(Cell cell) {
      if (cell instanceof Cell.Numeric number) {
        add('N', Double.doubleToLongBits(number.value()));
      } else if (cell instanceof Cell.Logical logical) {
        add('L', logical.value() ? 1 : 0);
      } else if (cell instanceof CellError error) {
        add('E', error.code());
      } else {
        add(cell.display());
      }
    }

    void add(String text) {
      add('T', text.length());
      for (int i = 0; i < text.length(); i++) {
        room().putChar(text.charAt(i));
      }
    }

    private void add(char kind, long value) {
      room().put((byte) kind).putLong(value);
    }

    private ByteBuffer room() {
      if (buffer.remaining() <= Long.BYTES) {
        sha.update(buffer.flip());
        buffer.clear();
      }
      return buffer;
    }

    String end() {
      sha.update(buffer.flip());
      return HexFormat.of().formatHex(sha.digest());
    }
  }
}
