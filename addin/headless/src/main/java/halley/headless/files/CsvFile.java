package halley.headless.files;

import de.siegmar.fastcsv.reader.CsvParseException;
import halley.sheet.Grid;
import halley.sheet.read.DecimalMark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a CSV file into cells, a row for each line. Numbers, logical values and error values are
 * recognised. Anything else stays text, for the functions' own reader: dates, codes such as 007,
 * and numbers that the whole file leaves ambiguous.
 */
public final class CsvFile {
  private static final Map<Character, String> SEPARATORS =
      Map.of(',', "comma", ';', "semicolon", '\t', "tab", '|', "bar");

  /** A file's cells, and in words how they were read. */
  public record Reading(DataFile data, String encoding, String separator, String decimalMark) {}

  private CsvFile() {}

  /** Reads a file. {@code notes} is told of any guess that was made. */
  public static Grid read(Path file, Consumer<String> notes) {
    return read(file, null, notes);
  }

  /** Reads a file whose ambiguous numbers have a given decimal mark. */
  public static Grid read(Path file, @Nullable DecimalMark mark, Consumer<String> notes) {
    return open(file, mark, notes).cells();
  }

  /** Reads the same cells, and keeps how the numbers with a sign or a per cent were written. */
  public static DataFile open(Path file, @Nullable DecimalMark mark, Consumer<String> notes) {
    return inspect(file, mark, notes).data();
  }

  /** Reads the same, and says how. */
  public static Reading inspect(Path file, @Nullable DecimalMark mark, Consumer<String> notes) {
    try {
      if (Files.isDirectory(file)) {
        throw new FileException(file, "is a folder");
      }
      return inspect(file, Files.readAllBytes(file), false, mark, notes);
    } catch (IOException e) {
      throw FileException.of(file, e);
    } catch (OutOfMemoryError e) {
      throw new FileException(file, "is too large for the memory that Java has", e);
    }
  }

  /**
   * Reads the content of a file. The path is only for messages.
   *
   * @param pasted whether it was copied from a spreadsheet, so that only tabs separate its columns
   */
  public static Grid read(Path name, byte[] content, boolean pasted, Consumer<String> notes) {
    return inspect(name, content, pasted, null, notes).data().cells();
  }

  private static Reading inspect(
      Path file,
      byte[] content,
      boolean pasted,
      @Nullable DecimalMark mark,
      Consumer<String> notes) {
    Consumer<String> named = note -> notes.accept(file + ": " + note);
    try {
      TextDecoder.Decoded decoded = TextDecoder.decode(file, content, named);
      Optional<String> spaced = pasted ? Optional.empty() : SpacedText.withTabs(decoded.text());
      char separator =
          pasted || spaced.isPresent() ? '\t' : CsvDialect.separator(file, decoded.text());
      CsvCells cells = new CsvCells(file, separator);
      CsvDialect.parse(
          spaced.orElseGet(() -> CsvDialect.withoutWrapping(decoded.text())), separator, cells);
      DecimalMark usual = separator == ',' || spaced.isPresent() ? DecimalMark.POINT : null;
      return new Reading(
          cells.finish(mark, usual, named),
          decoded.encoding(),
          spaced.isPresent()
              ? "spaces"
              : SEPARATORS.getOrDefault(separator, String.valueOf(separator)),
          decimalMark(cells, usual));
    } catch (CsvParseException e) {
      if (e.getCause() instanceof FileException refusal) {
        throw refusal;
      }
      throw new FileException(file, "is not well-formed CSV: " + problem(e), e);
    }
  }

  private static String decimalMark(CsvCells cells, @Nullable DecimalMark usual) {
    DecimalMark proved = cells.proved(null);
    if (proved != null) {
      return proved.name().toLowerCase(Locale.ROOT);
    }
    if (cells.proved(DecimalMark.POINT) == null) {
      return "both point and comma occur, so each column goes by its own numbers";
    }
    return usual != null
        ? "point, as is usual with this separator; no number shows it"
        : "no number shows it; one such as 1,234 needs the option decimal=point or decimal=comma";
  }

  /** Puts the parser's complaint into plain words, with its line. */
  private static String problem(CsvParseException failure) {
    String all =
        Stream.iterate((Throwable) failure, Objects::nonNull, Throwable::getCause)
            .map(Throwable::getMessage)
            .collect(Collectors.joining(" "));
    Matcher number = Pattern.compile("line (\\d+)").matcher(all);
    String line = "line " + (number.find() ? number.group(1) : "1");
    if (all.contains("surpassed the maximum limit")) {
      return line + CsvCells.TOO_WIDE;
    }
    if (all.contains("buffer size") || all.contains("exceeds")) {
      return line + " has a field" + CsvCells.TOO_LONG;
    }
    return line
        + (all.contains("after closing quote")
            ? " has more text after a closing quote"
            : " opens a quote that is never closed");
  }

  /**
   * Tells whether a text is a number to dial, such as +212612345678, whose sign a number would
   * lose.
   */
  public static boolean isTelephoneNumber(String text) {
    return text.startsWith("+") && text.matches("\\+\\d{10,15}");
  }
}
