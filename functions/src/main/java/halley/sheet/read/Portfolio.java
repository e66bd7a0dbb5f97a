package halley.sheet.read;

import static java.util.Objects.requireNonNull;

import halley.numerics.Decimals;
import halley.numerics.DomainException;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.internal.OptionLines;
import halley.sheet.read.internal.SegmentTerms;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Contracts, one a row, whose optional columns fall back on an assumption. One contract may also be
 * a text or a range of names and values. A bad row is an error, since a total would miss it.
 */
public final class Portfolio {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private final Records records;
  private final Notes notes;
  private final Map<String, Column> used = new HashMap<>();
  private final Map<String, Field> absent = new HashMap<>();
  private final RowTally tally;
  private final Units units = new Units();
  private @Nullable SegmentTerms segments;

  /** What a blank cell means where no assumption stands for it. */
  public enum Blank {
    /** That the contract does not have the term. */
    USUAL,
    /** That a figure is missing. */
    ERROR
  }

  /** Reads a range that has some required columns. */
  public Portfolio(Range given, List<Field> required, TextFormat format, Notes notes) {
    this.notes = notes;
    records = Records.read(asTable(given, required), List.of(required), List.of(), format, notes);
    tally = new RowTally(records);
  }

  private static Range asTable(Range range, List<Field> required) {
    if (range.grid().isSingle() && range.cell(0, 0).display().contains("=")) {
      List<String[]> pairs =
          OptionLines.pairs(range.cell(0, 0).display())
              .map(pair -> (pair + "=").split("=", -1))
              .toList();
      return new Range(
          range.name(),
          Grid.view(2, pairs.size(), (row, column) -> item(Words.trim(pairs.get(column)[row]))),
          range.dates());
    }
    Field[] fields = required.toArray(Field[]::new);
    if (Records.hasHeader(range, fields) || !Records.hasHeader(range.transposed(), fields)) {
      return range;
    }
    // Units and remarks beside the values are columns with no number.
    Range turned = range.transposed();
    int last =
        Arrays.stream(turned.filledRows())
            .filter(row -> !turned.holdsOnlyWords(row))
            .max()
            .orElse(0);
    return new Range(
            range.name(), Grid.view(range.grid().usedRows(), last + 1, range::cell), range.dates())
        .transposed();
  }

  /** As in an option, "1.050" has a decimal point. */
  private static Cell item(String text) {
    return text.matches("-?\\d+\\.\\d{3}") ? Cell.of(Double.parseDouble(text)) : Cell.of(text);
  }

  /**
   * Lets a table of segments stand between a contract's own cell and the assumption; not part of
   * the released API.
   */
  public void fallBackOn(SegmentTerms terms) {
    segments = terms;
  }

  /** Returns the contracts' records; not part of the released API. */
  public Records records() {
    return records;
  }

  /** Returns the range that is read; not part of the released API. */
  public Range range() {
    return records.range();
  }

  /** Counts a column of labels as read, and returns it; not part of the released API. */
  public Column use(Column column) {
    used.put("column " + column.index(), column);
    return column;
  }

  /** Returns the number of contracts. */
  public int size() {
    return records.size();
  }

  /** Returns what each is called, or else its row. One that is repeated is noted. */
  public List<Cell> identifiers(Field field) {
    Set<Label> seen = new HashSet<>();
    Column column = records.naming(field).orElse(null);
    if (column != null) {
      used.put(field.name(), column);
    }
    for (int record = 0; column != null && record < size(); record++) {
      Label id = column.label(record);
      if (id != null && !seen.add(id)) {
        tally.add("with the id of an earlier row, counted all the same", record);
      }
    }
    return records.identifiers(field);
  }

  /** Returns a column's cells, or none if it is not there. */
  public List<Cell> labels(Field field) {
    Column column = find(field);
    return column == null ? List.of() : IntStream.range(0, size()).mapToObj(column::cell).toList();
  }

  private @Nullable Column find(Field field) {
    records
        .find(field)
        .ifPresentOrElse(
            column -> used.put(field.name(), column), () -> absent.put(field.name(), field));
    return used.get(field.name());
  }

  /** Tells whether a column is there. */
  public boolean has(Field field) {
    return records.find(field).isPresent();
  }

  /**
   * Returns a number for each contract.
   *
   * @param assumed the assumption of the same name, if it was given
   * @param usual what holds with neither, or NaN if one of them is required
   */
  public IntToDoubleFunction numbers(
      Field field, @Nullable Double assumed, double usual, Blank blank) {
    return term(
        field, assumed, usual, blank, 1, table -> table.numbers(field, null, NONE, Blank.USUAL));
  }

  /** Returns an amount of money likewise. All must be in one unit. */
  public IntToDoubleFunction amounts(Field field, @Nullable Double assumed, double usual) {
    records.find(field).ifPresent(column -> units.amount(column, size(), notes));
    return term(field, assumed, usual, Blank.USUAL, 1, table -> table.amounts(field, null, NONE));
  }

  /** Returns a length of time in years, heeding the header's unit. */
  public IntToDoubleFunction years(
      Field field, @Nullable Double assumed, double usual, Blank blank) {
    return term(
        field,
        assumed,
        usual,
        blank,
        records.find(field).map(HeaderUnit::perYear).orElse(1.0),
        table -> table.years(field, null, NONE, Blank.USUAL));
  }

  /** Returns an amount for a year, heeding the header's unit. A blank is 0. */
  public IntToDoubleFunction yearly(Field field) {
    double perYear = records.find(field).map(HeaderUnit::perYear).orElse(1.0);
    if (perYear != 1) {
      notes.add(
          "the column %s was multiplied by %s to give a year's"
              .formatted(records.column(field).header(), Decimals.brief(perYear)));
    }
    records.find(field).ifPresent(column -> units.amount(column, size(), notes));
    return scaled(field, null, 0, Blank.USUAL, 1 / perYear);
  }

  /**
   * Returns a rate or a share, which under a header with % is per cent if it is above what is
   * common.
   *
   * @param common the most that is common as a decimal
   */
  public IntToDoubleFunction rates(
      Field field, @Nullable Double assumed, double usual, Blank blank, double common) {
    Column column = find(field);
    if (assumed != null && Math.abs(assumed) < 1) {
      Percents.noteIfHigh("assumptions, " + field.name(), assumed, common, notes);
    }
    return term(
        field,
        assumed,
        usual,
        blank,
        column == null ? 1 : units.rate(column, size(), common, notes),
        table -> table.rates(field, null, NONE, Blank.USUAL, common));
  }

  /** Returns a contract's own cell, or else its segment's, or else the assumption. */
  private IntToDoubleFunction term(
      Field field,
      @Nullable Double assumed,
      double usual,
      Blank blank,
      double divisor,
      Function<Portfolio, IntToDoubleFunction> ofSegments) {
    if (segments == null || !segments.has(field)) {
      return scaled(field, assumed, usual, blank, divisor);
    }
    IntToDoubleFunction own = scaled(field, null, NONE, Blank.USUAL, divisor);
    IntToDoubleFunction listed = segments.of(field, ofSegments);
    boolean required = blank == Blank.ERROR && has(field);
    double fallback = assumed != null ? assumed : required ? Double.NaN : usual;
    return record -> {
      double value =
          gives(field.name(), record) ? own.applyAsDouble(record) : listed.applyAsDouble(record);
      if (Double.isNaN(value) && Double.isNaN(fallback)) {
        throw SheetException.wrongInput(
            "%s: its segment leaves %s blank, and no assumption gives it"
                .formatted(place(record), field.name()));
      }
      return Double.isNaN(value) ? fallback : value;
    };
  }

  private IntToDoubleFunction scaled(
      Field field, @Nullable Double assumed, double usual, Blank blank, double divisor) {
    Column column = find(field);
    double fallback = Objects.requireNonNullElse(assumed, usual);
    if (column == null) {
      if (Double.isNaN(fallback)) {
        throw SheetException.wrongInput(
            "%s: has no column %s, and no assumption gives it%s"
                .formatted(records.range().name(), field.name(), remedy(field)));
      }
      return record -> fallback;
    }
    boolean required = Double.isNaN(fallback) || (assumed == null && blank == Blank.ERROR);
    return record -> {
      double value = column.number(record);
      if (Double.isNaN(value) && required) {
        throw SheetException.wrongInput(column.place(record) + ": is blank, but is required");
      }
      return Double.isNaN(value) ? fallback : value / divisor;
    };
  }

  /** Returns a choice for each contract. */
  public <E extends Enum<E>> IntFunction<E> choices(Field field, E usual) {
    Column column = find(field);
    Map<Cell, E> read = new HashMap<>();
    return record ->
        column == null || column.isBlank(record)
            ? usual
            : read.computeIfAbsent(
                column.cell(record),
                cell ->
                    Scalars.choice(usual.getDeclaringClass(), cell, () -> column.place(record)));
  }

  /** Tells whether a contract has a cell of its own for a column that was read. */
  public boolean gives(String field, int record) {
    Column column = used.get(field);
    return column != null && !column.isBlank(record);
  }

  /** Returns what a task gives for a contract, or fails naming the cell at fault. */
  public <T> T at(int record, Supplier<T> task) {
    try {
      return task.get();
    } catch (DomainException e) {
      throw SheetException.outOfDomain(
          gives(e.argument(), record)
              ? requireNonNull(used.get(e.argument())).place(record) + ": " + e.problem()
              : place(record)
                  + ": "
                  + e.getMessage()
                  + (e.problem().startsWith("is needed") && absent.containsKey(e.argument())
                      ? remedy(requireNonNull(absent.get(e.argument())))
                      : ""));
    }
  }

  /** Lists the headers, and the option that gives a field its column, to follow a message. */
  public String remedy(Field field) {
    return records.remedy(field);
  }

  /** Names a contract. */
  public String place(int record) {
    return records.range().name() + (size() == 1 ? "" : ", row " + records.rowNumber(record));
  }

  /** Counts a contract that a rule was applied to, as {@link RowTally#add} does. */
  public void tally(String rule, int record) {
    tally.add(rule, record);
  }

  /**
   * Notes those rules, and the columns that nothing read, since a misspelt one changes the result.
   */
  public void report() {
    tally.report(notes);
    if (segments != null) {
      segments.report();
    }
    Set<Integer> read = used.values().stream().map(Column::index).collect(Collectors.toSet());
    List<String> others =
        records.usedColumns().stream()
            .filter(column -> !read.contains(column.index()) && !column.header().isEmpty())
            .map(Column::header)
            .toList();
    if (!others.isEmpty()) {
      notes.add(records.range().name() + ": no use was made of " + Words.list(others));
    }
  }
}
