package halley.templates.kit;

import halley.templates.kit.Styles.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.SpreadsheetVersion;

/** A sheet of data that the user pastes over, side by side. Only its first rows are printed. */
public final class DataSheet {
  private static final int HEADER = Pages.TITLE_ROWS;
  private static final int MIN_WIDTH = 11;

  /** A column of formulas beside some data, with the formula of each row from the data's cells. */
  public record Beside(String key, Format format, Function<Block, String> formula) {}

  private final Kit kit;
  private final Pages pages;
  private final List<String> harmless = new ArrayList<>();

  DataSheet(Kit kit, Pages pages) {
    this.kit = kit;
    this.pages = pages;
    pages.freeze(HEADER + 1);
    pages.sheet().getFooter().setCenter(kit.words().of("footer.first_rows"));
  }

  /** Returns some headers, which spaces divide, with empty rows to type in. */
  public static List<List<Object>> empty(String headers) {
    List<Object> header = List.of((Object[]) headers.split(" ", -1));
    List<List<Object>> rows = new ArrayList<>(List.of(header));
    rows.addAll(Collections.nCopies(6, Collections.nCopies(header.size(), "")));
    return rows;
  }

  /**
   * Adds data whose name spans so many rows and columns. Their first column is their key.
   *
   * @param content the header, then the sample
   * @param formats those of the first columns; the others show what is typed
   */
  public Data data(
      String name, List<List<Object>> content, List<Format> formats, int rows, int columns) {
    return add(
        name,
        content,
        IntStream.range(0, columns)
            .mapToObj(j -> j < formats.size() ? formats.get(j) : Format.PLAIN)
            .toList(),
        rows,
        0,
        List.of());
  }

  /** Adds data with formulas beside each of the rows that their name spans. */
  public Data data(
      String name,
      List<List<Object>> content,
      List<Format> formats,
      int rows,
      List<Beside> beside) {
    return add(name, content, formats, rows, 0, beside);
  }

  /**
   * Names some words of a note that needs no review, in the formulas beside the data that follow.
   */
  public DataSheet expecting(String words) {
    harmless.add(words);
    return this;
  }

  /** Makes one cell of some data an input under its own name. */
  public void input(String name, Block cell, Object sample) {
    kit.addInput(name, name, cell.named(name), Format.PLAIN, sample, "");
  }

  /** Adds a list of at most so many values under a header. Each row is numbered, from 1. */
  public Data list(String name, String header, Format format, int length, double... values) {
    List<List<Object>> content =
        Stream.<Object>concat(Stream.of(header), Arrays.stream(values).boxed())
            .map(List::of)
            .toList();
    Data list = add(name, content, List.of(format), length + 1, 1, List.of());
    Cells cells = list.room().cells();
    cells.value(HEADER, 0, Role.COLUMN_HEADER, Format.PLAIN, kit.words().part(name, 2));
    for (int i = 1; i <= length; i++) {
      cells.value(HEADER + i, 0, Role.BODY, Format.PLAIN, i);
      cells.styled(HEADER + i, 1, Role.INPUT, format);
    }
    return list;
  }

  private Data add(
      String name,
      List<List<Object>> content,
      List<Format> formats,
      int rows,
      int left,
      List<Beside> beside) {
    List<Object> header = content.get(0);
    List<Integer> widths = new ArrayList<>(Collections.nCopies(left, MIN_WIDTH));
    for (int j = 0; j < formats.size(); j++) {
      widths.add(width(content, j, formats.get(j)));
    }
    beside.forEach(
        column ->
            widths.add(
                TableSheet.width(kit.words().term(name, column.key()), column.format()) + 2));
    List<Integer> all = Pages.widened(widths);
    Cells cells = pages.band(all);
    for (int j = 0; j < formats.size(); j++) {
      cells.formatColumn(left + j, formats.get(j));
      kit.money().add(cells.block(HEADER + 1, left + j, rows - 1, 1), formats.get(j));
    }
    for (int i = 0; i < content.size(); i++) {
      for (int j = 0; j < content.get(i).size(); j++) {
        Format format = i > 0 || formats.get(j) == Format.TEXT ? formats.get(j) : Format.PLAIN;
        cells.value(
            HEADER + i,
            left + j,
            i == 0 ? Role.COLUMN_HEADER : Role.INPUT,
            format,
            content.get(i).get(j));
      }
    }
    Block room = cells.block(HEADER, left, rows, formats.size());
    Data data = new Data(name, room, content, left > 0 ? "" : header.get(0).toString());
    IntStream.range(0, beside.size())
        .forEach(k -> beside(name, room, left + formats.size() + k, beside.get(k)));
    int depth = SpreadsheetVersion.EXCEL2007.getMaxRows() - HEADER;
    kit.status().fits(name, room.resized(depth, formats.size() + (beside.isEmpty() ? 1 : 0)));
    int used = beside.isEmpty() ? left + header.size() : widths.size();
    while (used < all.size() && Pages.widened(all.subList(0, used)).size() > used) {
      used++;
    }
    List<Integer> shown = all.subList(0, used);
    pages.title(
        cells,
        shown,
        name,
        "",
        TableSheet.unit(
            Stream.concat(beside.stream().map(Beside::format), formats.stream()).toList()));
    // Data that are empty in the sample are optional, and a sheet needs one print area.
    if (pages.printsNothing() || !content.get(1).get(0).equals("")) {
      pages.print(cells, shown, HEADER + Formula.PAGE_ROWS);
    }
    return data;
  }

  private static int width(List<List<Object>> content, int column, Format format) {
    int longest =
        content.stream()
            .filter(row -> column < row.size() && row.get(column) instanceof String)
            .mapToInt(row -> row.get(column).toString().length())
            .max()
            .orElse(0);
    return Math.max(Math.max(MIN_WIDTH, format.width()), longest + 1);
  }

  private void beside(String name, Block room, int column, Beside beside) {
    Cells cells = room.cells();
    String heading = kit.words().term(name, beside.key());
    cells.value(HEADER, column, Role.COLUMN_HEADER, Format.PLAIN, heading);
    cells.height(HEADER, 42);
    Block figures = cells.block(HEADER + 1, column, room.rows() - 1, 1);
    for (int i = 1; i < room.rows(); i++) {
      String formula = beside.formula().apply(room.below(i).first(1));
      Block cell = cells.formula(HEADER + i, column, Role.BODY, beside.format(), formula);
      // What a function gives inside IFERROR is a comparison, on which no result rests.
      if (kit.callsHalley(formula) && !formula.contains("IFERROR(")) {
        harmless.forEach(
            kit.status().watchCell(kit.words().of(name), cell, ResultTable.Source.required(formula))
                ::expect);
      }
    }
    kit.money().add(figures, beside.format());
    kit.status().watchFigures(kit.words().of(name), figures);
  }
}
