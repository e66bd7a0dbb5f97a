package halley.lapse;

import static java.util.Objects.requireNonNull;

import halley.numerics.Convention;
import halley.sheet.Alias;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.SheetFunction;
import halley.sheet.Table;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import halley.sheet.read.Label;
import halley.sheet.read.Range;
import halley.sheet.read.internal.OptionalTable;
import halley.sheet.read.internal.SegmentedRange;
import halley.sheet.read.internal.Segments;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The worksheet function that reviews lapse assumptions against experience. */
final class ReviewFunctions {
  private static final Label ALL = Label.of(Cell.of("all"));

  private ReviewFunctions() {}

  enum Output {
    GROUPS,
    @Alias({"calendar", "calendar_year"})
    CALENDAR_YEARS,
    @Alias("policy_year")
    POLICY_YEARS,
    LAW
  }

  record ReviewOptions(
      @Arg(name = "output", byDefault = "groups", help = "Which result to show.") Output output,
      @Arg(
              name = "expected_by",
              optional = true,
              help =
                  "The column of the data that chooses each policy's law in `expected`, or several."
                      + " By default those of `group`, if `expected` holds several laws.")
          List<Cell> expectedBy,
      @Arg(
              name = "full_credibility",
              byDefault = "1082",
              help =
                  "The number of lapses that earns full credibility: 1082 is within 5% nine times"
                      + " in ten.")
          @Within(Span.POSITIVE)
          double full,
      @Arg(name = "confidence", byDefault = "0.95", help = "The confidence of the bounds.")
          @Within(Span.FRACTION)
          double confidence,
      LapseDataOptions data,
      LapseDataOptions.Groups groups,
      LapseDataOptions.Weights weights) {}

  @SheetFunction(
      name = "LAPSE_EXPERIENCE",
      category = LapseFunctions.CATEGORY,
      summary =
          "Actual against expected lapses by group and calendar year, with credibility, and the law"
              + " that follows.",
      details = {
        "`data` is as for `LAPSE_KM`. The result is `group, exposure, events, rate, expected, ae,"
            + " ae_lower, ae_upper, credibility, credible_ae`, with a total. `credibility` is the"
            + " root of the lapses over `full_credibility`, at most 1, and `credible_ae` is `ae`"
            + " drawn towards 1 by what that lacks.",
        "`output=calendar_years`, for a policy file, and `output=policy_years` give the same by"
            + " `year`, with a last column `group` if the data have one. `output=law` gives `year,"
            + " rate, assumed`, where `rate` is the assumed rate times the group's `credible_ae`."
            + " That table is a `lapses` argument as it is."
      },
      example =
          "=LAPSE_EXPERIENCE({\"duration\",\"event\",\"count\",\"product\";1,1,120,\"euro\";3,0,1500,\"euro\";1,1,90,\"units\";3,0,300,\"units\"},"
              + " {\"product\",\"rate\";\"euro\",0.03;\"units\",0.06}, \"group=product\")")
  static Table experience(
      @Arg(name = "data", help = LapseFunctions.DATA_HELP) Range data,
      @Arg(
              name = "expected",
              optional = true,
              help =
                  "The assumption: one yearly rate, rates by policy year, or such a law for each"
                      + " product. By default the rates of all the data together.")
          @Nullable Range expected,
      @Arg(
              name = "options",
              optional = true,
              help = "For example \"as_of=2025-12-31; group=product|channel\".")
          ReviewOptions options,
      Notes notes) {
    if (options.data().cleaning().convention() == Convention.THESIS) {
      throw SheetException.wrongInput("options, convention: the study has no such table");
    }
    LapseReader reader = new LapseReader(data, options.data(), false, PolicyTime.YEARS, notes);
    if (reader.dated == null && options.output() == Output.CALENDAR_YEARS) {
      throw SheetException.wrongInput(
          "data: holds durations, but calendar years need a policy file with start_date and"
              + " exit_date");
    }
    List<Watched> watches = new ArrayList<>();
    GroupReader groups = new GroupReader(reader).by(options.groups()).weighed(options.weights());
    boolean grouped =
        groups
            .watchedBy((group, record, watch) -> watches.add(new Watched(group, record, watch)))
            .read()
            .grouped();
    IntFunction<LapseLaw> laws =
        laws(OptionalTable.of(expected), watches, reader, groups, options.expectedBy());
    Map<Label, ActualToExpected> results = new TreeMap<>();
    ActualToExpected whole = new ActualToExpected();
    for (Watched one : watches) {
      LapseLaw law = laws.apply(one.record());
      results
          .computeIfAbsent(grouped ? one.group() : ALL, unused -> new ActualToExpected())
          .add(one.watch(), law);
      if (options.output() == Output.GROUPS) {
        whole.add(one.watch(), law);
      }
    }
    ReviewTables tables =
        new ReviewTables(
            results, grouped, Band.of(Interval.PLAIN, options.confidence()), options.full());
    return switch (options.output()) {
      case GROUPS -> tables.byGroup(whole.total);
      case CALENDAR_YEARS -> tables.byYear(group -> group.calendarYears);
      case POLICY_YEARS -> tables.byYear(group -> group.policyYears);
      case LAW -> tables.laws();
    };
  }

  private record Watched(Label group, int record, ActualToExpected.Watch watch) {}

  private static IntFunction<LapseLaw> laws(
      @Nullable Range expected,
      List<Watched> watches,
      LapseReader reader,
      GroupReader groups,
      List<Cell> by) {
    if (expected == null) {
      reader.notes.add(
          "with no expected rates, each group is compared with all the data together, policy year"
              + " by policy year");
      LapseLaw pooled = pooled(watches);
      return record -> pooled;
    }
    List<Cell> columns = Segments.names(by).isEmpty() ? groups.headersThatDivide(expected) : by;
    BitSet used = new BitSet();
    watches.forEach(one -> used.set(one.record()));
    return SegmentedRange.read(
        expected,
        new Segments(reader.records, used::get, columns, "options, expected_by"),
        "expected_by",
        table -> LapseArgument.read(table, reader.notes),
        reader.notes);
  }

  private static LapseLaw pooled(List<Watched> watches) {
    ActualToExpected all = new ActualToExpected();
    LapseLaw none = LapseLaw.of(0);
    watches.forEach(one -> all.add(one.watch(), none));
    int first = all.policyYears.firstKey();
    return LapseLaw.from(
        first - 1,
        IntStream.rangeClosed(first, all.policyYears.lastKey())
            .mapToObj(year -> requireNonNull(all.policyYears.floorEntry(year)).getValue())
            .mapToDouble(sums -> sums.exposure > 0 ? Math.min(1, sums.events / sums.exposure) : 0)
            .toArray());
  }
}
