package halley.cli;

import halley.headless.files.CsvFile;
import halley.headless.xlsx.WorkbookFile;
import halley.sheet.Grid;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the cells that a command line names: a CSV file, or {@code book.xlsx#Sheet!A1:K11}. */
final class DataSource {
  private static final Pattern WORKBOOK =
      Pattern.compile("(.*?\\.xls[xmb]?)(?:#(.*))?", Pattern.CASE_INSENSITIVE);

  private DataSource() {}

  static Grid read(String source, Halley halley) {
    Matcher workbook = WORKBOOK.matcher(source);
    if (workbook.matches()) {
      return WorkbookFile.open(Path.of(workbook.group(1)))
          .read(Objects.requireNonNullElse(workbook.group(2), ""), halley.calculator());
    }
    return CsvFile.read(Path.of(source), note -> halley.console().say("note: " + note));
  }
}
