package halley.workbooks;

import halley.headless.WorkbookFile;
import halley.headless.files.CsvFile;
import halley.headless.files.DataFile;
import halley.sheet.Grid;
import halley.sheet.read.Dates;
import halley.sheet.read.DecimalMark;
import halley.sheet.read.internal.HeaderRow;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the cells that a command line names: a CSV file, or {@code book.xlsx#Sheet!A1:K11}. */
public final class DataSource {
  private static final Pattern WORKBOOK =
      Pattern.compile("(.*?\\.xls[xmb]?)(?:#(.*))?", Pattern.CASE_INSENSITIVE);

  private DataSource() {}

  /** Returns the cells, with their dates counted from 1900. */
  public static Grid read(String source, @Nullable DecimalMark mark, Workspace workspace) {
    DataFile data = open(source, mark, workspace);
    if (data.dates() != Dates.FROM_1900) {
      workspace.note(
          source
              + ": counts its dates from 1904; the cells that it shows as dates were converted,"
              + " and any other serial number was not");
    }
    return data.in(Dates.FROM_1900).cells();
  }

  /** Tells whether a source lies in a workbook. */
  public static boolean isWorkbook(String source) {
    return WORKBOOK.matcher(source).matches();
  }

  /** Returns the file that a source lies in. */
  public static Path file(String source) {
    Matcher workbook = WORKBOOK.matcher(source);
    return Path.of(workbook.matches() ? workbook.group(1) : source);
  }

  /** Returns the cells as their file has them. */
  public static DataFile open(String source, @Nullable DecimalMark mark, Workspace workspace) {
    Matcher workbook = WORKBOOK.matcher(source);
    if (workbook.matches()) {
      WorkbookFile book = workspace.open(Path.of(workbook.group(1)));
      List<String> sheets = book.sheetNames();
      if (workbook.group(2) == null && sheets.size() > 1) {
        workspace.note(
            "%s: its first sheet, %s, was read; %1$s#SHEET reads one of the others: %s"
                .formatted(
                    source, sheets.get(0), HeaderRow.listed(sheets.subList(1, sheets.size()))));
      }
      return book.data(Objects.requireNonNullElse(workbook.group(2), ""), source);
    }
    return CsvFile.open(Path.of(source), mark, workspace::note);
  }
}
