package halley.sheet.read.internal;

import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Column;
import halley.sheet.read.Field;
import halley.sheet.read.Label;
import halley.sheet.read.Portfolio;
import halley.sheet.read.Range;
import halley.sheet.read.Records;
import halley.sheet.read.TextFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The argument {@code segments}: terms such as fees and costs, by the labels in some columns of the
 * contracts. A row's blank label stands for any, and the row with the most labels wins.
 */
public final class SegmentTerms {
  /** The help of such an argument, before the list of its terms. */
  public static final String HELP =
      "Terms by segment: one or more columns of labels that the contracts have too, such as"
          + " product, then ";

  /** Headers that name a way of dividing a book, and those that only comment on a row. */
  private static final Pattern LABELS =
      Pattern.compile(
          "channel|canal|network|reseau|distribut\\w+|segment|region|cohort|generation");

  private static final Pattern REMARKS =
      Pattern.compile(".*(comment|note|remar|descri|source|libelle|name|nom|label).*");

  private final Portfolio table;
  private final Portfolio contracts;
  private final List<Field> terms;
  private final List<Column> keys = new ArrayList<>();
  private final List<Column> own = new ArrayList<>();

  /**
   * Has some contracts fall back on a table, if one is given, and returns the headers of their
   * columns that it chooses by. Those are its columns that are not among the terms, and that the
   * contracts have too.
   */
  public static List<Cell> join(
      Portfolio contracts,
      @Nullable Range range,
      List<Field> terms,
      TextFormat format,
      Notes notes) {
    Range given = OptionalTable.of(range);
    if (given == null) {
      return List.of();
    }
    SegmentTerms joined = new SegmentTerms(given, terms, contracts, format, notes);
    contracts.fallBackOn(joined);
    return joined.own.stream().map(column -> Cell.of(column.header())).toList();
  }

  private SegmentTerms(
      Range range, List<Field> terms, Portfolio contracts, TextFormat format, Notes notes) {
    this.contracts = contracts;
    this.terms = terms;
    Field first =
        terms.stream()
            .filter(term -> Records.hasHeader(range, term))
            .findFirst()
            .orElseThrow(
                () ->
                    SheetException.wrongInput(
                        range.name() + ": has none of the columns " + Remedies.names(terms)));
    table = new Portfolio(range, List.of(first), format, notes);
    List<Column> others = new ArrayList<>();
    for (Column column : table.records().columns()) {
      if (terms.stream().noneMatch(term -> term.matches(Cell.of(column.header())))) {
        Segments.find(contracts.records(), column.header())
            .ifPresentOrElse(
                shared -> {
                  keys.add(table.use(column));
                  own.add(contracts.use(shared));
                },
                () -> others.add(column));
      }
    }
    if (keys.isEmpty()) {
      throw SheetException.wrongInput(
          "%s: has no column of labels, such as product, that %s has too; its columns are %s, and those of %2$s are %s; give both one header, or rename one with %s"
              .formatted(
                  range.name(),
                  contracts.range().name(),
                  Segments.listed(table.records()),
                  Segments.listed(contracts.records()),
                  range.picks().columnsOption(List.of("product:HEADER"))));
    }
    others.stream()
        .filter(this::dividesRows)
        .findFirst()
        .ifPresent(
            column -> {
              throw SheetException.wrongInput(
                  "%s: its column %s is no term, and %s has no such column of labels; its columns are %s. MODEL_POINTS keeps the column if it is given the same segments"
                      .formatted(
                          range.name(),
                          column.header(),
                          contracts.range().name(),
                          Segments.listed(contracts.records())));
            });
  }

  /** To pass over a column of labels would give one segment's terms to every other. */
  private boolean dividesRows(Column column) {
    String name = Words.name(column.header());
    long filled = IntStream.range(0, table.size()).filter(row -> !column.isBlank(row)).count();
    if (filled == 0 || REMARKS.matcher(name).matches()) {
      return false;
    }
    long distinct =
        IntStream.range(0, table.size())
            .mapToObj(row -> keys.stream().map(key -> Segments.label(key, row)).toList())
            .distinct()
            .count();
    boolean isUsual = Segments.isUsualColumn(Cell.of(column.header()));
    boolean isFigure = !isUsual && Vocabulary.knows(Cell.of(column.header()));
    return isUsual
        || LABELS.matcher(name).matches()
        || (!isFigure && (filled < table.size() || distinct < table.size()));
  }

  /** Tells whether the table has a column for a term. */
  public boolean has(Field term) {
    return terms.contains(term) && Records.hasHeader(table.range(), term);
  }

  /**
   * Returns a term of each contract, or NaN where its rows leave the term blank.
   *
   * @param reading gives the term of each row of the table, with infinity for a blank
   */
  public IntToDoubleFunction of(Field term, Function<Portfolio, IntToDoubleFunction> reading) {
    double[] values = IntStream.range(0, table.size()).mapToDouble(reading.apply(table)).toArray();
    int[] stating =
        IntStream.range(0, values.length).filter(row -> Double.isFinite(values[row])).toArray();
    // A column of labels that no row with this term fills does not choose it.
    int[] choosing =
        IntStream.range(0, keys.size())
            .filter(key -> Arrays.stream(stating).anyMatch(row -> !keys.get(key).isBlank(row)))
            .toArray();
    Map<List<Label>, Double> found = new HashMap<>();
    return record ->
        found.computeIfAbsent(
            own.stream().map(column -> Segments.label(column, record)).toList(),
            labels -> {
              checkListed(labels, choosing, record);
              return best(term, labels, stating, values);
            });
  }

  /** A label that no row has is more often a slip than a wish for the assumption. */
  private void checkListed(List<Label> labels, int[] choosing, int record) {
    boolean listed =
        choosing.length == 0
            || IntStream.range(0, table.size())
                .anyMatch(
                    row ->
                        matches(row, labels)
                            && (labelsOf(row) == 0
                                || Arrays.stream(choosing)
                                    .anyMatch(key -> !keys.get(key).isBlank(row))));
    if (!listed) {
      throw SheetException.wrongInput(
          "%s: has no row for the %s of %s; add one, whose blank terms take the assumptions"
              .formatted(
                  table.range().name(),
                  Arrays.stream(choosing)
                      .mapToObj(key -> keys.get(key).header() + " " + labels.get(key))
                      .collect(Collectors.joining(" and ")),
                  contracts.place(record)));
    }
  }

  private double best(Field term, List<Label> labels, int[] stating, double[] values) {
    int[] rows = Arrays.stream(stating).filter(row -> matches(row, labels)).toArray();
    long most = Arrays.stream(rows).mapToLong(this::labelsOf).max().orElse(0);
    int[] best = Arrays.stream(rows).filter(row -> labelsOf(row) == most).toArray();
    for (int row : best) {
      if (values[row] != values[best[0]]) {
        throw SheetException.wrongInput(
            "%s: gives another %s than row %d for the contracts that have %s"
                .formatted(
                    table.place(row),
                    term.name(),
                    table.records().rowNumber(best[0]),
                    Words.list(labels)));
      }
    }
    return best.length == 0 ? Double.NaN : values[best[0]];
  }

  private boolean matches(int row, List<Label> labels) {
    return IntStream.range(0, keys.size())
        .allMatch(
            key -> keys.get(key).isBlank(row) || labels.get(key).equals(keys.get(key).label(row)));
  }

  private long labelsOf(int row) {
    return keys.stream().filter(key -> !key.isBlank(row)).count();
  }

  /** Notes the columns that nothing read. */
  public void report() {
    table.report();
  }
}
