package halley.sheet.read.internal;

import static java.util.Objects.requireNonNull;

import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.Label;
import halley.sheet.read.Range;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the rows that sum up others, which a function would count twice. Words alone do not decide,
 * since "Total SA" is a bond and "rachat total" a surrender: the row's figures and blanks do too.
 */
final class Totals {
  /** Totals are often typed or exported rounded. */
  private static final double ROUNDING = 1e-4;

  /** How many earlier subtotals a subtotal of a higher level is tried over. */
  private static final int LEVELS = 50;

  /** Once so many rows with a loose word have summed nothing, it is a name, such as Global. */
  private static final int MAX_LOOSE_NAMES = 20;

  private final Range range;
  private final int[] rows;
  private final Notes notes;

  /** The rows whose words may mark a total, by their position among the rows. */
  private final NavigableMap<Integer, TotalLabel> labelled = new TreeMap<>();

  private final Map<Integer, Sums> sums = new HashMap<>();
  private final Map<Integer, String> found = new TreeMap<>();

  private int looseNames;

  private enum Verdict {
    DATA,
    DOUBTFUL,
    TOTAL
  }

  /** The positions from one to before another. */
  private record Run(int from, int to) {}

  /** A column's figures added up to before each position, without the labelled rows. */
  private static final class Sums {
    final double[] totals;
    final int[] numbers;
    int filled;

    Sums(int rows) {
      totals = new double[rows + 1];
      numbers = new int[rows + 1];
    }
  }

  Totals(Range range, int[] rows, Notes notes) {
    this.range = range;
    this.rows = rows;
    this.notes = notes;
  }

  /**
   * Returns what each total is called in a note, by its position.
   *
   * @param worded the positions of the rows that have a text or a blank
   */
  Map<Integer, String> find(BitSet worded) {
    Map<Cell, List<Integer>> byLabel = new LinkedHashMap<>();
    for (int at = worded.nextSetBit(0); at >= 0; at = worded.nextSetBit(at + 1)) {
      TotalLabel label = TotalLabel.in(range, rows[at]);
      if (label != null && (!label.loose() || sumsOthers(at, label))) {
        labelled.put(at, label);
        byLabel
            .computeIfAbsent(range.cell(rows[at], label.column()), unused -> new ArrayList<>())
            .add(at);
      }
    }
    byLabel.forEach(this::judgeTogether);
    findUnnamed(worded);
    return found;
  }

  /**
   * Tells whether a row is, in two columns or in its only figure, the sum or the mean of several
   * others: those since the last total, all above it, or all below it.
   */
  private boolean sumsOthers(int at, TotalLabel label) {
    if (looseNames >= MAX_LOOSE_NAMES) {
      return false;
    }
    int since = labelled.isEmpty() ? 0 : labelled.lastKey() + 1;
    long figures = columns().filter(c -> Math.abs(number(at, c)) > 0).count();
    boolean mean = label.kind() == TotalLabel.Kind.AVERAGE;
    boolean sumsUp =
        figures > 0
            && Stream.of(new Run(since, at), new Run(0, at), new Run(at + 1, rows.length))
                .anyMatch(
                    run ->
                        columns().filter(c -> addsUp(at, c, run, mean)).count()
                            >= Math.min(2, figures));
    looseNames += sumsUp ? 0 : 1;
    return sumsUp;
  }

  private boolean addsUp(int at, int column, Run run, boolean mean) {
    double value = number(at, column);
    if (!(Math.abs(value) > 0)) {
      return false;
    }
    DoubleSummaryStatistics others =
        IntStream.range(run.from(), run.to())
            .filter(other -> TotalLabel.in(range, rows[other]) == null)
            .mapToDouble(other -> number(other, column))
            .filter(item -> !Double.isNaN(item))
            .summaryStatistics();
    // A column that never changes is its own mean.
    return others.getCount() >= 2
        && !(mean && others.getMin() == others.getMax())
        && Math.abs((mean ? others.getAverage() : others.getSum()) - value)
            <= ROUNDING * Math.abs(value);
  }

  /** A label that many rows carry is a category, unless each of them is a total. */
  private void judgeTogether(Cell text, List<Integer> positions) {
    int first = positions.get(0);
    TotalLabel label = requireNonNull(labelled.get(first));
    boolean unique = positions.size() == 1;
    if (positions.stream().allMatch(at -> judge(at, unique) == Verdict.TOTAL)) {
      positions.forEach(at -> found.put(at, name(label, at)));
      noteUnsummed(first, label);
    } else if (label.column() == range.firstFilled(rows[first])) {
      String place = range.place(rows[first], label.column()) + ": " + Words.quote(text);
      if (positions.stream().allMatch(at -> judge(at, unique) != Verdict.DATA)) {
        throw SheetException.wrongInput(
            place
                + " may be a total of other rows, by its name and a figure; remove the row, call it"
                + " Subtotal, or rename it");
      } else if (unique || label.kind() == TotalLabel.Kind.TOTAL) {
        notes.add(place + " was read as data, since its figures are not the sums of other rows");
      }
    }
  }

  /** A last row called Total is left out even if it is out of date, but it may also be data. */
  private void noteUnsummed(int at, TotalLabel label) {
    if (label.kind() == TotalLabel.Kind.TOTAL
        && !label.loose()
        && !isAllNumbers(label.column())
        && columns().noneMatch(c -> range.isBlank(rows[at], c) && isAlwaysFilled(c))
        && mostMatches(at, 0, 1, false) == 0) {
      notes.add(
          rowName(at)
              + ": is called a total, but no figure of it is the sum of other rows; if it is data,"
              + " rename it");
    }
  }

  private String name(TotalLabel label, int at) {
    if (label.kind() == TotalLabel.Kind.AVERAGE) {
      return "row of averages";
    }
    return label.kind() == TotalLabel.Kind.TOTAL && isAtFoot(at) ? "total row" : "subtotal row";
  }

  private boolean isAtFoot(int at) {
    return rows.length - at <= LEVELS && labelled.tailMap(at).size() == rows.length - at;
  }

  private Verdict judge(int at, boolean unique) {
    TotalLabel label = requireNonNull(labelled.get(at));
    if (label.kind() == TotalLabel.Kind.SUBTOTAL || label.loose()) {
      return Verdict.TOTAL;
    }
    boolean leads = label.column() == range.firstFilled(rows[at]);
    boolean bare = label.rest().isEmpty();
    boolean closes = unique && isAtFoot(at);
    long blanks = columns().filter(c -> range.isBlank(rows[at], c) && isAlwaysFilled(c)).count();
    if (leads && looksLikeTotal(at, label, closes, blanks)) {
      return Verdict.TOTAL;
    }
    // Figures left of the label are an id or a date.
    int from = bare && closes ? 0 : label.column() + 1;
    boolean mean = label.kind() == TotalLabel.Kind.AVERAGE;
    long ofAny = mostMatches(at, from, 1, mean);
    long ofSeveral = mostMatches(at, from, 2, mean);
    boolean marked =
        blanks > 0 || standsOut(at, label, (leads || closes) && isEnough(at, ofAny, ofSeveral));
    if (ofSeveral > 1 || (ofAny > 0 && marked)) {
      return Verdict.TOTAL;
    }
    return ofSeveral > 0 ? Verdict.DOUBTFUL : Verdict.DATA;
  }

  /** Tells whether a row that starts with its label is a total whatever its figures are. */
  private boolean looksLikeTotal(int at, TotalLabel label, boolean closes, long blanks) {
    return isAllNumbers(label.column())
        || (label.rest().isEmpty() && (closes || blanks > 0))
        || (closes && isMostlyBlank(at, blanks));
  }

  /** One figure in common with its neighbour does not make a bond called Total a subtotal. */
  private boolean isEnough(int at, long ofAny, long ofSeveral) {
    return ofSeveral > 0 || 2 * ofAny > columns().filter(c -> Math.abs(number(at, c)) > 0).count();
  }

  /** Tells whether a label marks a total so well that one figure which adds up is enough. */
  private boolean standsOut(int at, TotalLabel label, boolean atAnEdge) {
    return echoes(at, label)
        || (label.rest().isEmpty() && atAnEdge && label.kind() != TotalLabel.Kind.AVERAGE);
  }

  private boolean isMostlyBlank(int at, long blanks) {
    return blanks >= range.filledColumns(rows[at]).length;
  }

  /** A spreadsheet's own subtotals repeat the group's name: "Paris Total". */
  private boolean echoes(int at, TotalLabel label) {
    return at > 0
        && !label.rest().isEmpty()
        && (columns()
                .anyMatch(
                    c -> Words.label(range.cell(rows[at - 1], c).display()).equals(label.rest()))
            || IntStream.iterate(at - 1, above -> above >= 0, above -> above - 1)
                .mapToObj(above -> range.cell(rows[above], label.column()))
                .filter(cell -> !cell.isBlank())
                .limit(1)
                .anyMatch(name -> Words.label(name.display()).equals(label.rest())));
  }

  /** Returns in how many columns a row sums up the run of rows that it fits best. */
  private long mostMatches(int at, int firstColumn, int leastRows, boolean mean) {
    Integer next = labelled.higherKey(at);
    Stream<Run> above =
        labelled.headMap(at, false).descendingKeySet().stream()
            .limit(LEVELS)
            .map(start -> new Run(start, at));
    return Stream.concat(
            above,
            Stream.of(
                new Run(0, at),
                new Run(at, next == null ? rows.length : next),
                new Run(0, rows.length)))
        .mapToLong(
            run ->
                columns()
                    .filter(c -> c >= firstColumn && sumsUp(at, c, run, leastRows, mean))
                    .count())
        .max()
        .orElse(0);
  }

  private boolean sumsUp(int at, int column, Run run, int leastRows, boolean mean) {
    double value = number(at, column);
    if (Double.isNaN(value) || value == 0) {
      return false;
    }
    Sums added = sums(column);
    int count = added.numbers[run.to()] - added.numbers[run.from()];
    double total = added.totals[run.to()] - added.totals[run.from()];
    // A column that never changes is its own mean.
    return count >= leastRows
        && !(mean && value == number(at == 0 ? 1 : at - 1, column))
        && Math.abs((mean ? total / count : total) - value) <= ROUNDING * Math.abs(value);
  }

  /** A total may have no name at all, where every row of its run has one. */
  private void findUnnamed(BitSet worded) {
    if (rows.length < 3) {
      return;
    }
    int names = Math.min(range.firstFilled(rows[0]), range.firstFilled(rows[1]));
    if (range.isBlank(rows[0], names)
        && columns().filter(c -> addsUp(0, c, new Run(1, rows.length), false)).count() > 1) {
      found.put(0, "total row");
    }
    int last = rows.length - 1;
    int start = 0;
    for (int at = worded.nextSetBit(0); at >= 0; at = worded.nextSetBit(at + 1)) {
      if (found.containsKey(at)) {
        start = at + 1;
      } else if (range.isBlank(rows[at], names)) {
        if (!labelled.containsKey(at) && at - start >= 2) {
          judgeUnnamed(at, start);
        }
        if (at == last && start > 0 && !found.containsKey(at)) {
          judgeUnnamed(at, 0);
        }
        start = at + 1;
      }
    }
    if (!found.containsKey(last)
        && range.filledColumns(rows[last]).length > 2
        && sumColumns(last, 0) > 1) {
      notes.add(rowName(last) + ": looks like the sum of the rows above, and was read as data");
    }
  }

  private void judgeUnnamed(int at, int from) {
    long summed = sumColumns(at, from);
    boolean last = at == rows.length - 1;
    long figures = columns().filter(c -> Math.abs(number(at, c)) > 0).count();
    if (summed > 1 || (last && summed > 0 && summed == figures)) {
      found.put(at, last ? "total row" : "subtotal row");
    } else if (last && summed > 0) {
      throw SheetException.wrongInput(
          rowName(at)
              + ": has no name, and a figure that is the sum of the rows above; remove the row,"
              + " name it, or call it Total");
    }
  }

  /** Returns in how many columns a row is the sum of two or more above it, totals aside. */
  private long sumColumns(int at, int from) {
    return columns()
        .filter(
            column -> {
              double value = number(at, column);
              double total = 0;
              int count = 0;
              for (int above = at - 1; above >= from && total < 2 * value; above--) {
                double item = found.containsKey(above) ? Double.NaN : number(above, column);
                total += Double.isNaN(item) ? 0 : item;
                count += item > 0 ? 1 : 0;
              }
              return count >= 2 && Math.abs(total - value) <= 1e-6 * value;
            })
        .count();
  }

  private String rowName(int at) {
    return DataRows.line(range) + " " + range.rowNumber(rows[at]);
  }

  private IntStream columns() {
    return IntStream.range(0, range.grid().columns());
  }

  private double number(int at, int column) {
    if (at >= rows.length) {
      return Double.NaN;
    }
    double stored = range.grid().number(rows[at], column);
    return Double.isNaN(stored) && range.looksNumeric(rows[at], column)
        ? Label.of(range.cell(rows[at], column)).number()
        : stored;
  }

  private boolean isAlwaysFilled(int column) {
    int filled = sums(column).filled;
    return filled > 0 && filled == rows.length - labelled.size();
  }

  private boolean isAllNumbers(int column) {
    return isAlwaysFilled(column)
        && sums(column).numbers[rows.length] == rows.length - labelled.size();
  }

  private Sums sums(int column) {
    return sums.computeIfAbsent(column, this::addUp);
  }

  private Sums addUp(int column) {
    Sums added = new Sums(rows.length);
    for (int at = 0; at < rows.length; at++) {
      boolean counts = !labelled.containsKey(at) && !range.isBlank(rows[at], column);
      double value = counts ? number(at, column) : Double.NaN;
      added.totals[at + 1] = added.totals[at] + (Double.isNaN(value) ? 0 : value);
      added.numbers[at + 1] = added.numbers[at] + (Double.isNaN(value) ? 0 : 1);
      added.filled += counts ? 1 : 0;
    }
    return added;
  }
}
