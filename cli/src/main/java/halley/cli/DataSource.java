package halley.cli;

import halley.headless.files.CsvFile;
import halley.headless.files.DataFile;
import halley.headless.xlsx.WorkbookFile;
import halley.sheet.Grid;
import halley.sheet.read.DecimalMark;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the cells that a command line names: a CSV file, or {@code book.xlsx#Sheet!A1:K11}. */
final class DataSource {
  private static final Pattern WORKBOOK =
      Pattern.compile("(.*?\\.xls[xmb]?)(?:#(.*))?", Pattern.CASE_INSENSITIVE);

  private DataSource() {}

  static Grid read(String source, @Nullable DecimalMark mark, Halley halley) {
    return open(source, mark, halley).cells();
  }

  static DataFile open(String source, @Nullable DecimalMark mark, Halley halley) {
    Matcher workbook = WORKBOOK.matcher(source);
    if (workbook.matches()) {
      return new DataFile(
          source,
          WorkbookFile.open(Path.of(workbook.group(1)), halley.calculator())
              .values(Objects.requireNonNullElse(workbook.group(2), "")));
    }
    return CsvFile.open(Path.of(source), mark, note -> halley.console().say("note: " + note));
  }
}
