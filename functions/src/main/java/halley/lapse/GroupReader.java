package halley.lapse;

import static java.util.Objects.requireNonNull;

import halley.numerics.DomainException;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Table;
import halley.sheet.Words;
import halley.sheet.internal.Failures;
import halley.sheet.read.Column;
import halley.sheet.read.Field;
import halley.sheet.read.Label;
import halley.sheet.read.Range;
import halley.sheet.read.Records;
import halley.sheet.read.internal.Headers;
import halley.sheet.read.internal.SegmentedRange;
import halley.sheet.read.internal.Segments;
import halley.sheet.read.internal.Selection;
import halley.simulation.Limits;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects the watches of lapse data into the observations of each group. */
final class GroupReader {
  private static final Label NO_GROUP = Label.of(Cell.of("(blank)"));

  /**
   * Lapse data.
   *
   * @param groups the observations of each group in order, or one set if the data are not grouped
   * @param records the record of each observation, if a {@link Filter} was given
   * @param causes the number of each exit code to show
   */
  record Data(
      Map<Label, Observations> groups,
      Map<Label, int[]> records,
      boolean grouped,
      Map<Label, Integer> causes) {
    /** Returns a note or a reason that names its group. */
    String about(Label group, String text) {
      return grouped ? "group " + group + ": " + text : text;
    }

    Table labelled(Label group, Table table) {
      return grouped ? table.withColumn("group", group.cell()) : table;
    }

    /** Stacks a table for each group. A group that fails has one row of errors. */
    Table stack(BiFunction<Label, Observations, Table> layout, Notes notes) {
      Map<Label, Table> tables = new HashMap<>();
      List<String> failures = new ArrayList<>();
      int rows = 0;
      for (Map.Entry<Label, Observations> group : groups.entrySet()) {
        Table table;
        try {
          table = layout.apply(group.getKey(), group.getValue());
        } catch (DomainException e) {
          failures.add(about(group.getKey(), String.valueOf(e.getMessage())));
          continue;
        }
        tables.put(group.getKey(), table);
        rows += table.rows();
        Limits.checkResult("group", rows, table.columns() + (grouped ? 1 : 0), "");
      }
      Failures.report(failures, groups.size(), "group", notes);
      Table failed = errorsLike(tables.values().iterator().next());
      return Table.stack(
          groups.keySet().stream()
              .map(group -> labelled(group, tables.getOrDefault(group, failed)))
              .toList());
    }

    private static Table errorsLike(Table table) {
      Table.Builder errors = Table.withRows(1);
      for (int column = 0; column < table.columns(); column++) {
        errors.cells(table.cell(0, column), row -> CellError.NUM);
      }
      return errors.build();
    }
  }

  /** Says why a watch cannot be used, as "for a blank covariate", or null if it can. */
  @FunctionalInterface
  interface Filter {
    @Nullable String objection(int record, double duration);
  }

  /** Takes each watch that is used, in policy years. */
  @FunctionalInterface
  interface Watcher {
    void see(Label group, int record, ActualToExpected.Watch watch);
  }

  private final LapseReader reader;
  private final Map<Label, Observations.Builder> builders = new HashMap<>();
  private final Map<Label, IntStream.Builder> records = new HashMap<>();
  private @Nullable IntFunction<@Nullable Label> groups;
  private List<Column> dividing = List.of();
  private @Nullable Watcher watcher;
  private @Nullable Column amounts;
  private @Nullable Filter filter;
  private boolean limits;
  private boolean completedMonths;
  private @Nullable Label lastGroup;
  private Observations.@Nullable Builder lastBuilder;

  GroupReader(LapseReader reader) {
    this.reader = reader;
  }

  /**
   * Returns the column that an option names, or else the usual one, unless the option is "none".
   */
  static Optional<Column> column(Records records, @Nullable String named, Field usual) {
    return named != null && Words.name(named).equals("none")
        ? Optional.empty()
        : records.find(named, usual);
  }

  static Label label(Column column, int record) {
    return Objects.requireNonNullElse(column.label(record), NO_GROUP);
  }

  /**
   * Returns the columns that the option group lists. A header that has a bar or a comma in it is
   * still one column.
   */
  static List<Column> columns(Records records, @Nullable String named) {
    if (named == null
        || !named.matches(".*[|,].*")
        || Records.hasHeader(records.range(), Headers.typed(named))) {
      return column(records, named, Headers.GROUP).stream().toList();
    }
    return Segments.names(List.of(Cell.of(named.contains("|") ? named : named.replace(',', '|'))))
        .stream()
        .map(name -> records.column(Headers.typed(name)))
        .toList();
  }

  /** Returns a record's group, whose labels in several columns are joined by bars. */
  static Label label(List<Column> columns, int record) {
    return columns.size() == 1
        ? label(columns.get(0), record)
        : Label.of(
            new Selection.Key(columns.stream().map(column -> label(column, record)).toList())
                .cell());
  }

  /**
   * Returns the headers of the grouping columns, or of the one among them, that a table of laws is
   * divided by.
   */
  List<Cell> headersThatDivide(Range laws) {
    List<Cell> all = dividing.stream().map(column -> Cell.of(column.header())).toList();
    return Stream.concat(Stream.of(all), all.stream().map(List::of))
        .filter(
            headers ->
                SegmentedRange.isDivided(
                    laws, new Segments(reader.records, record -> true, headers, "options, group")))
        .findFirst()
        .orElse(List.of());
  }

  GroupReader watchedBy(Watcher other) {
    watcher = other;
    return this;
  }

  GroupReader by(LapseDataOptions.Groups options) {
    Cell split = options.split();
    if (split == null) {
      dividing = columns(reader.records, options.column());
      if (!dividing.isEmpty()) {
        groups = record -> label(dividing, record);
      }
    } else if (reader.dated == null || options.column() != null) {
      throw SheetException.wrongInput("options: split needs a policy file, and no option group");
    } else {
      groups = splitAt(reader.dated, split);
    }
    return this;
  }

  /** The study splits by the year of exit, which is the outcome, and drops the year itself. */
  private IntFunction<@Nullable Label> splitAt(PolicyWatchReader dated, Cell split) {
    boolean isYear = PolicyReader.isYear(split);
    LocalDate day =
        isYear
            ? LocalDate.of((int) Label.of(split).number(), 1, 1)
            : requireNonNull(dated.policies.date(split, "split"));
    String shown = isYear ? Integer.toString(day.getYear()) : day.toString();
    Label before = Label.of(Cell.of("before " + shown));
    Label from = Label.of(Cell.of("from " + shown));
    return record -> {
      PolicyReader.Policy policy = dated.current();
      LocalDate date = reader.isThesis() ? policy.exit() : policy.start();
      if (reader.isThesis() && date != null && date.getYear() == day.getYear()) {
        reader.tally.add("left out, as by the study, for an exit in the year of the split", record);
        return null;
      }
      return date != null && date.isBefore(day) ? before : from;
    };
  }

  GroupReader weighed(LapseDataOptions.Weights options) {
    amounts = column(reader.records, options.column(), Headers.WEIGHT).orElse(null);
    if (amounts != null && options.column() == null) {
      reader.notes.add(
          "the policies are weighed by the column "
              + amounts.written()
              + "; weight=none counts them");
    }
    return this;
  }

  GroupReader keeping(Filter usable) {
    filter = usable;
    return this;
  }

  /** Keeps the end of the study for each lapse. */
  GroupReader withLimits() {
    limits = true;
    return this;
  }

  /** Rounds a policy file's durations down, as the study's stability sheet does. */
  GroupReader inCompletedUnits() {
    completedMonths = reader.dated != null;
    return this;
  }

  Data read() {
    Map<Label, Integer> causes = reader.read(this::add);
    if (builders.isEmpty()) {
      throw SheetException.noData(reader.name + ": every row was left out");
    }
    Map<Label, Observations> sorted = new TreeMap<>();
    builders.forEach((group, builder) -> sorted.put(group, builder.build()));
    Map<Label, int[]> used = new HashMap<>();
    records.forEach((group, builder) -> used.put(group, builder.build().toArray()));
    return new Data(sorted, used, groups != null, causes);
  }

  private void add(int record, double entry, double duration, int cause) {
    double count = reader.count(record);
    double amount = amounts == null ? 1 : amounts.notNegative(record);
    if (count == 0 || !isUsable(record, duration, amount)) {
      return;
    }
    Label group = groups == null ? NO_GROUP : groups.apply(record);
    if (group == null) {
      return;
    }
    if (watcher != null) {
      double years = reader.months / 12;
      PolicyWatchReader dated = reader.dated;
      watcher.see(
          group,
          record,
          new ActualToExpected.Watch(
              entry * years,
              duration * years,
              cause != Observations.CENSORED,
              dated == null ? Double.POSITIVE_INFINITY : dated.limit() * years,
              dated == null ? null : dated.current().start(),
              count,
              amount));
    }
    Observations.Builder builder = builder(group);
    builder.add(
        entry, completedMonths && entry == 0 ? Math.floor(duration) : duration, cause, count);
    if (amounts != null) {
      builder.amount(amount);
    }
    if (limits && reader.dated != null && cause != Observations.CENSORED) {
      builder.limit(reader.dated.limit());
    }
    if (filter != null) {
      records.computeIfAbsent(group, unused -> IntStream.builder()).add(record);
    }
  }

  private boolean isUsable(int record, double duration, double amount) {
    String objection = filter == null ? null : filter.objection(record, duration);
    if (objection != null || !(amount > 0)) {
      reader.tally.add(
          "left out " + (objection == null ? "for a weight that is blank or 0" : objection),
          record);
      return false;
    }
    return true;
  }

  private Observations.Builder builder(Label group) {
    if (lastBuilder == null || (groups != null && !group.equals(lastGroup))) {
      lastGroup = group;
      lastBuilder =
          builders.computeIfAbsent(
              group, unused -> Observations.builder(groups == null ? reader.records.size() : 0));
    }
    return lastBuilder;
  }
}
