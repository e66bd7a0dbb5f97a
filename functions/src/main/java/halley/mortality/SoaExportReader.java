package halley.mortality;

import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.DecimalMark;
import halley.sheet.read.Label;
import halley.sheet.read.Range;
import halley.sheet.read.Records;
import halley.sheet.read.TextFormat;
import halley.sheet.read.internal.HeaderRow;
import halley.sheet.read.internal.Headers;
import halley.sheet.read.internal.Picks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table as the Society of Actuaries exports it: details, then one or more blocks of rates under
 * "Row\Column".
 */
final class SoaExportReader {
  private static final Pattern NOT_MORTALITY =
      Pattern.compile(
          "projection|improvement|factor|termination|lapse|persistency|claim|incidence|recovery|remarriage");
  private static final int MAX_DESCRIPTION = 120;

  private final Range range;
  private final Notes notes;
  private final List<Block> blocks = new ArrayList<>();

  /** A block's rates, with their header in the first row, and the details above them by name. */
  private record Block(Range rates, Map<String, List<Cell>> details) {
    String detail(String name, int index) {
      List<Cell> cells = details.getOrDefault(name, List.of());
      return index < cells.size() ? Words.trim(cells.get(index).display()) : "";
    }

    boolean isSelect() {
      int[] filled = rates.filledColumns(0);
      return filled.length > 2 && rates.grid().number(0, filled[1]) <= 1;
    }
  }

  /** What the export holds: one ordinary table, or select rates. */
  record Content(
      @Nullable Range table, @Nullable SelectRatesReader select, @Nullable String column) {}

  private SoaExportReader(Range range, Notes notes) {
    this.range = range;
    this.notes = notes;
    Map<String, List<Cell>> details = new HashMap<>();
    int[] rows = range.filledRows();
    for (int i = 0; i < rows.length; i++) {
      int[] filled = range.filledColumns(rows[i]);
      int row = rows[i];
      if (isHeader(range, row)) {
        int end = i + 1;
        while (end < rows.length && range.looksNumeric(rows[end], range.firstFilled(rows[end]))) {
          end++;
        }
        blocks.add(
            new Block(Picks.rows(range, Arrays.copyOfRange(rows, i, end)), Map.copyOf(details)));
        i = end - 1;
      } else {
        details.put(
            Words.name(range.cell(row, filled[0]).display().replaceFirst("(?s).*->", "")),
            Arrays.stream(filled).skip(1).mapToObj(column -> range.cell(row, column)).toList());
      }
    }
  }

  /** Returns what a range holds, or nothing if it is no such export. */
  static Optional<Content> read(
      Range range, @Nullable String column, @Nullable Double per, Notes notes) {
    return Arrays.stream(HeaderRow.top(range)).anyMatch(row -> isHeader(range, row))
        ? Optional.of(new SoaExportReader(range, notes).choose(column, per))
        : Optional.empty();
  }

  private static boolean isHeader(Range range, int row) {
    return Headers.isSoaCorner(range.cell(row, range.firstFilled(row)));
  }

  private Content choose(@Nullable String column, @Nullable Double per) {
    boolean selectAndUltimate =
        blocks.size() == 2 && blocks.get(0).isSelect() && !blocks.get(1).isSelect();
    boolean ultimate = column != null && Words.name(column).equals("ultimate") && selectAndUltimate;
    int chosen =
        ultimate
            ? 1
            : blocks.size() == 1 || (selectAndUltimate && column == null) ? 0 : named(column);
    Block block = checked(blocks.get(chosen));
    if (!block.isSelect()) {
      boolean single = block.rates().filledColumns(0).length == 2;
      if (single && column != null && blocks.size() == 1) {
        notes.add(range.name() + ": holds one table, so the option column was not used");
      }
      return new Content(
          single ? headed(block.rates()) : block.rates(),
          null,
          single || blocks.size() > 1 ? null : column);
    }
    Records select = records(block.rates());
    SelectRatesReader table = new SelectRatesReader(range.name(), per, notes);
    table.addSelect(
        select,
        select.columns().get(0),
        select.columns().subList(1, select.columns().size()),
        true);
    blocks.stream()
        .skip(chosen + 1L)
        .filter(next -> !next.isSelect())
        .findFirst()
        .ifPresent(
            next -> {
              Records rates = records(checked(next).rates());
              table.addUltimate(rates, rates.columns().get(0), rates.columns().get(1), 0);
            });
    return new Content(null, table, null);
  }

  private Records records(Range rates) {
    return new HeaderRow(rates, 0).records(new TextFormat(DecimalMark.POINT, null), notes);
  }

  /** A block is named by its number, or by words that only its description has. */
  private int named(@Nullable String column) {
    int[] found =
        IntStream.range(0, blocks.size())
            .filter(
                k ->
                    column != null
                        && (column.matches("\\d{1,2}")
                            ? Integer.parseInt(column) == k + 1
                            : Words.label(blocks.get(k).detail("tabledescription", 0))
                                .matches(
                                    "(?s).*\\b" + Pattern.quote(Words.label(column)) + "\\b.*")))
            .toArray();
    if (found.length != 1) {
      throw SheetException.wrongInput(
          "%s: holds %s; choose one by its number, as with the option column=1. %s"
              .formatted(
                  range.name(),
                  Words.count(blocks.size(), "table"),
                  IntStream.range(0, blocks.size())
                      .mapToObj(
                          k ->
                              (k + 1)
                                  + ": "
                                  + shortened(blocks.get(k).detail("tabledescription", 0)))
                      .collect(Collectors.joining("; "))));
    }
    return found[0];
  }

  private static String shortened(String description) {
    return description.length() > MAX_DESCRIPTION
        ? description.substring(0, MAX_DESCRIPTION) + "..."
        : description;
  }

  /** The same site exports improvement scales and lapse rates, which look like death rates. */
  private Block checked(Block block) {
    String content = block.detail("contenttype", 0);
    String axis = block.detail("id", 0);
    String scaling = block.detail("scalingfactor", 0);
    if (NOT_MORTALITY.matcher(Words.label(content)).find()) {
      throw SheetException.wrongInput(
          "%s: its content type is %s, so it is not a table of death rates"
              .formatted(range.name(), Words.quote(Cell.of(content))));
    }
    if (!axis.isEmpty() && !Words.label(axis).contains("age")) {
      throw SheetException.wrongInput(
          "%s: its rows are by %s, and not by age".formatted(range.name(), axis));
    }
    if (!scaling.isEmpty() && Label.of(Cell.of(scaling)).number() != 0) {
      throw SheetException.wrongInput(
          "%s: has the scaling factor %s; give the rates as probabilities, under the headers age and qx"
              .formatted(range.name(), scaling));
    }
    if (block.rates().grid().rows() < 2 || block.rates().filledColumns(0).length < 2) {
      throw SheetException.noData(range.name() + ": has no rates under Row\\Column");
    }
    return block;
  }

  private static Range headed(Range rates) {
    int[] filled = rates.filledColumns(0);
    Cell figures = Cell.of(rates.grid().number(1, filled[1]) > 1 ? "value" : "qx");
    return rates.showing(
        Grid.view(
            rates.grid().rows(),
            rates.grid().columns(),
            (row, column) ->
                row > 0
                    ? rates.cell(row, column)
                    : column == filled[0]
                        ? Cell.of("age")
                        : column == filled[1] ? figures : Cell.BLANK),
        rates.picks());
  }
}
