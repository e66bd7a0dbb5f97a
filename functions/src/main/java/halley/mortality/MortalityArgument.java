package halley.mortality;

import static java.util.Objects.requireNonNull;

import halley.numerics.Decimals;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import halley.sheet.read.DecimalMark;
import halley.sheet.read.Range;
import halley.sheet.read.Records;
import halley.sheet.read.TextFormat;
import halley.sheet.read.internal.Headers;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads the {@code mortality} argument of a worksheet function: a table's name, or a range. */
public final class MortalityArgument {
  /** The help of such an argument. */
  public static final String HELP =
      "\"TD 88-90\", \"TV 88-90\", \"TH 00-02\" or \"TF 00-02\", or a range of age and lx or qx.";

  private MortalityArgument() {}

  /** The options that pick a table out of a range. */
  public record Choice(
      @Arg(
              name = "column",
              optional = true,
              help = "The header of the table to use, in a range of several.")
          @Nullable String column,
      @Arg(
              name = "generation",
              optional = true,
              help = "The year of birth, for a generational table.")
          @Within(Span.ANY)
          @Nullable Integer generation,
      @Arg(
              name = "year",
              optional = true,
              help =
                  "The year in which ages are measured. With a generational table, each life is"
                      + " born in this year less its age.")
          @Within(Span.ANY)
          @Nullable Integer year,
      @Arg(name = "decimal", optional = true, help = TextFormat.DECIMAL_HELP)
          @Nullable DecimalMark decimal,
      @Arg(
              name = "select_age",
              optional = true,
              help =
                  "For a select table, the age at which the lives were selected. By default each"
                      + " one's age today.")
          @Within(Span.AGE)
          @Nullable Integer selectAge,
      @Arg(
              name = "per",
              optional = true,
              help =
                  "How many lives the death rates are for: 1000 for rates per mille. By default"
                      + " they are probabilities.")
          @Within(value = Span.POSITIVE, min = 1, max = 1e6)
          @Nullable Double per) {

    /** Returns the options for a table of probabilities that is not select. */
    public Choice(
        @Nullable String column,
        @Nullable Integer generation,
        @Nullable Integer year,
        @Nullable DecimalMark decimal) {
      this(column, generation, year, decimal, null, null);
    }
  }

  /** The options that change a table, in the order in which they apply. */
  public record Changes(
      @Arg(
              name = "blend",
              optional = true,
              help = "A built-in table whose death rates are mixed in.")
          @Nullable Cell blend,
      @Arg(
              name = "blend_share",
              optional = true,
              help = "The weight of that table. By default 0.5.")
          @Within(Span.SHARE)
          @Nullable Double blendShare,
      @Arg(
              name = "abatement",
              byDefault = "0",
              help =
                  "The share taken off each death rate: 0.2 gives 80% of the table, and -0.15 gives"
                      + " 115%.")
          @Within(value = Span.ANY, max = 1, usualUpTo = 4)
          double abatement,
      @Arg(
              name = "age_shift",
              byDefault = "0",
              help = "Years added to each age before the table is read: -3 makes lives younger.")
          @Within(value = Span.ANY, min = -130, max = 130)
          int ageShift) {

    /** Checks the options. */
    public Changes {
      if (blend == null && blendShare != null) {
        throw SheetException.wrongInput("options: blend_share needs blend, the table to mix in");
      }
      if (!(abatement <= 1)) {
        throw SheetException.outOfDomain(
            "options, abatement: must be at most 1, as 0.2 for 20%, but is "
                + Decimals.brief(abatement));
      }
    }

    LifeTable applyTo(LifeTable table) {
      LifeTable blended =
          blend == null
              ? table
              : table.blend(
                  MortalityReader.builtIn("options, blend", blend),
                  Objects.requireNonNullElse(blendShare, 0.5));
      return (abatement == 0 ? blended : blended.withRates(rate -> rate * (1 - abatement)))
          .shifted(ageShift);
    }
  }

  /** Reads the tables and changes them. The range is read once, however often this is called. */
  public static Mortality read(Range range, Choice choice, Changes changes, Notes notes) {
    return range.readOnce(Mortality.class, () -> read(range, choice, changes::applyTo, notes));
  }

  /** Tells whether a range holds a table for each year of birth. */
  public static boolean isGenerational(Range range) {
    return !new MortalityReader(OfficeTableReader.agesDown(range), null, null, new Notes())
        .generations()
        .isEmpty();
  }

  /** Reads the tables as they are. */
  public static Mortality read(Range range, Choice choice, Notes notes) {
    return range.readOnce(
        Mortality.class, () -> read(range, choice, UnaryOperator.identity(), notes));
  }

  /** Finds the table in a published layout, and reads it. */
  private static Mortality read(
      Range given, Choice choice, UnaryOperator<LifeTable> change, Notes notes) {
    if (given.grid().isSingle()) {
      return readPlain(given, choice.column(), choice, change, notes);
    }
    SoaExportReader.Content export =
        SoaExportReader.read(given, choice.column(), choice.per(), notes).orElse(null);
    if (export != null) {
      return export.select() != null
          ? export.select().lives(choice.selectAge(), change)
          : readPlain(requireNonNull(export.table()), export.column(), choice, change, notes);
    }
    if (Records.hasHeader(given, Headers.ISSUE_AGE, Headers.DURATION, Headers.DEATH_RATE)) {
      return SelectRatesReader.ofRows(
              given, new TextFormat(choice.decimal(), null), choice.per(), notes)
          .lives(choice.selectAge(), change);
    }
    Range range = OfficeTableReader.agesDown(given);
    SelectHeaderReader select = SelectHeaderReader.of(range).orElse(null);
    if (select != null && !select.leavesColumn(choice.column(), choice.selectAge(), notes)) {
      SelectRatesReader table =
          select.read(new TextFormat(choice.decimal(), null), choice.per(), notes);
      return choice.column() == null
          ? table.lives(choice.selectAge(), change)
          : Mortality.of(change.apply(table.ultimate()));
    }
    Range block =
        choice.column() == null
            ? null
            : OfficeTableReader.underBanner(range, choice.column(), notes).orElse(null);
    return block != null
        ? readPlain(block, null, choice, change, notes)
        : readPlain(range, choice.column(), choice, change, notes);
  }

  private static Mortality readPlain(
      Range range,
      @Nullable String column,
      Choice choice,
      UnaryOperator<LifeTable> change,
      Notes notes) {
    if (choice.per() != null && range.grid().isSingle()) {
      notes.add(range.name() + ": names one table, so the option per was not used");
    }
    if (choice.selectAge() != null) {
      notes.add(
          range.name() + ": no select rates were read, so the option select_age was not used");
    }
    MortalityReader reader = new MortalityReader(range, choice.decimal(), choice.per(), notes);
    NavigableMap<Integer, Supplier<LifeTable>> generations =
        column != null && choice.generation() == null && choice.year() == null
            ? new TreeMap<>()
            : reader.generations();
    if (generations.isEmpty()) {
      if (choice.generation() != null || choice.year() != null) {
        notes.add(
            "%s: is one table for all years of birth, so the option %s was not used"
                .formatted(range.name(), choice.generation() != null ? "generation" : "year"));
      }
      if (column != null && range.grid().isSingle()) {
        notes.add(range.name() + ": names one table, so the option column was not used");
      }
      return Mortality.of(change.apply(reader.table(column)));
    }
    if (column != null) {
      notes.add(range.name() + ": is read by year of birth, so the option column was not used");
    }
    OfficeTableReader.refusePeriods(range, generations.lastKey());
    Map<Integer, LifeTable> read = new ConcurrentHashMap<>();
    return age ->
        read.computeIfAbsent(
            birthYear(range.name(), choice, age),
            born -> {
              Supplier<LifeTable> table = generations.get(born);
              if (table == null) {
                throw SheetException.outOfDomain(
                    "%s: has no generation %d; it has %d to %d"
                        .formatted(
                            range.name(), born, generations.firstKey(), generations.lastKey()));
              }
              return change.apply(table.get());
            });
  }

  private static int birthYear(String name, Choice choice, double age) {
    if (choice.generation() != null) {
      return choice.generation();
    }
    if (choice.year() == null || Double.isNaN(age)) {
      throw SheetException.wrongInput(
          name
              + ": is generational; give the option generation, the year of birth"
              + (Double.isNaN(age) ? "" : ", or year, the year in which ages are measured")
              + "; for the table of one calendar year, give column");
    }
    return choice.year() - (int) age;
  }
}
