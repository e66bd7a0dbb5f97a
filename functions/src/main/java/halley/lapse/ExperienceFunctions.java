package halley.lapse;

import halley.numerics.Check;
import halley.numerics.Convention;
import halley.sheet.Alias;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.SheetFunction;
import halley.sheet.Table;
import halley.sheet.Words;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import halley.sheet.read.OptionRecord;
import halley.sheet.read.Range;
import halley.sheet.read.Scalars;
import halley.sheet.read.Series;
import halley.sheet.read.Settings;
import halley.sheet.read.internal.Headers;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The worksheet functions for lapse rates that a projection can use. */
final class ExperienceFunctions {
  private static final Map<String, Corridor> CORRIDORS =
      Map.of(
          "upper",
          Corridor.UPPER,
          "max",
          Corridor.UPPER,
          "plafond",
          Corridor.UPPER,
          "lower",
          Corridor.LOWER,
          "min",
          Corridor.LOWER,
          "plancher",
          Corridor.LOWER,
          "mid",
          Corridor.MID,
          "mean",
          Corridor.MID,
          "middle",
          Corridor.MID);

  private ExperienceFunctions() {}

  enum Period {
    @Alias({"years", "yearly", "annual"})
    YEAR(12),
    @Alias({"quarters", "quarterly"})
    QUARTER(3),
    @Alias({"months", "monthly"})
    MONTH(1);

    private final int months;

    Period(int months) {
      this.months = months;
    }
  }

  record TableOptions(
      @Arg(name = "method", byDefault = "km", help = "The estimator of the crude rates.")
          Estimator method,
      @Arg(
              name = "period",
              optional = true,
              help = "The length of a row. By default a year, or a month with `unit=months`.")
          @Nullable Period period,
      GraduationOptions graduation,
      @Arg(
              name = "expected",
              optional = true,
              help =
                  "Rates to compare with: one, or one a period as in `expected=12%|9%|7%`, of which"
                      + " the last holds on.")
          List<Cell> expected,
      @Arg(name = "confidence", byDefault = "0.95", help = "The confidence of the bounds.")
          @Within(Span.FRACTION)
          double confidence,
      LapseDataOptions data,
      LapseDataOptions.Groups groups,
      LapseDataOptions.Weights weights) {}

  @SheetFunction(
      name = "LAPSE_TABLE",
      category = LapseFunctions.CATEGORY,
      summary =
          "Lapse rates by policy year or month, smoothed, with a tail and actual against expected.",
      details = {
        "`data` is as for `LAPSE_KM`. The result is `year` (or `quarter` or `month`, from 1),"
            + " `at_risk, exposure, events, rate, survival, crude, se, lower, upper`. `rate` is the"
            + " law: the probability of lapsing within the period, after any smoothing and tail."
            + " `crude` is the estimate before them, and the error and bounds are its own. A lapse"
            + " on an anniversary belongs to the period that ends there. The table is a `lapses`"
            + " argument as it is.",
        "`expected` adds the columns `expected` (lapses), `ae, ae_lower, ae_upper` and a total row."
            + " The result ends with `group` if the data have one."
      },
      example = "=LAPSE_TABLE({0.5,1;1.5,1;2,0;2.5,1;3,0;3,0}, \"method=hoem\")")
  static Table table(
      @Arg(name = "data", help = LapseFunctions.DATA_HELP) Range data,
      @Arg(
              name = "options",
              optional = true,
              help = "For example \"as_of=2025-12-31; event_codes=4; smooth=10; tail_from=12\".")
          TableOptions options,
      Notes notes) {
    Convention convention = options.data().cleaning().convention();
    boolean thesis = convention == Convention.THESIS;
    Period period =
        options.period() != null
            ? options.period()
            : options.data().rules().unit() == PolicyTime.MONTHS ? Period.MONTH : Period.YEAR;
    if (thesis && period == Period.QUARTER) {
      throw SheetException.wrongInput("options: the study has no quarterly table");
    }
    Period counted = thesis ? Period.MONTH : period;
    LapseReader reader =
        new LapseReader(
            data,
            options.data(),
            false,
            counted == Period.YEAR ? PolicyTime.YEARS : PolicyTime.MONTHS,
            notes);
    GroupReader.Data read =
        new GroupReader(reader).by(options.groups()).weighed(options.weights()).withLimits().read();
    double length = counted.months / reader.months;
    Band band = Band.of(Interval.PLAIN, options.confidence());
    ExperienceTables tables =
        new ExperienceTables(
            period.name().toLowerCase(Locale.ROOT), expected(options.expected()), band);
    return read.stack(
        (group, observations) -> {
          Consumer<String> remark = text -> notes.add(read.about(group, text));
          List<Experience.Row> rows =
              Experience.byPeriod(observations, options.method(), length, convention, band);
          if (observations.events() == 0) {
            remark.accept("no policy lapses");
          }
          rows = period == counted ? rows : Experience.betweenMidYears(rows);
          return tables.of(
              rows,
              options.graduation().rates(rows, remark),
              thesis && period == Period.MONTH ? 0 : 1,
              remark);
        },
        notes);
  }

  private static double[] expected(List<Cell> cells) {
    return Arrays.stream(Scalars.rates(cells, "options, expected"))
        .map(rate -> Check.notNegative("expected", rate))
        .toArray();
  }

  record CorridorOptions(
      @Arg(name = "alpha", help = "The gap below which extra lapses are at their most.")
          @Within(Span.CORRELATION)
          double alpha,
      @Arg(name = "beta", help = "The gap below which they start.") @Within(Span.CORRELATION)
          double beta,
      @Arg(name = "gamma", help = "The gap above which lapses fall.") @Within(Span.CORRELATION)
          double gamma,
      @Arg(name = "delta", help = "The gap above which they fall no more.")
          @Within(Span.CORRELATION)
          double delta,
      @Arg(name = "min", help = "The fall there, as a negative rate.") @Within(Span.CORRELATION)
          double least,
      @Arg(name = "max", help = "The most extra lapses.") @Within(Span.CORRELATION) double most) {}

  @SheetFunction(
      name = "LAPSE_DYNAMIC",
      category = LapseFunctions.CATEGORY,
      summary = "The lapses caused by a credited rate below the market's, by the ACPR's corridor.",
      details = {
        "The rate is `max` at a gap below `alpha`, falls in a straight line to 0 at `beta`, stays 0"
            + " up to `gamma`, and falls to `min` at `delta`. Alpha, beta, gamma, delta, min and"
            + " max are -4%, 0, 1%, 4%, -4% and 40% for `upper`, and -6%, -2%, 1%, 2%, -6% and 20%"
            + " for `lower`: the bounds of the French guidance for QIS5. `mid` has their means."
      },
      example = "=LAPSE_DYNAMIC({-0.03;0;0.02}, \"upper\", 0.05)")
  static double dynamic(
      @Arg(
              name = "gap",
              rate = true,
              help = "The credited rate less the rate that policyholders expect.")
          @Within(Span.CONTINUOUS_RATE)
          double gap,
      @Arg(
              name = "law",
              optional = true,
              help =
                  "upper, lower or mid (the default); or alpha, beta, gamma, delta, min and max, by"
                      + " name or as six numbers.")
          @Nullable Range law,
      @Arg(
              name = "structural",
              optional = true,
              help = "The usual lapse rate. With it the result is the total, held from 0 to 1.")
          @Within(Span.SHARE)
          @Nullable Double structural,
      Notes notes) {
    Corridor corridor =
        law == null ? Corridor.MID : law.readOnce(Corridor.class, () -> corridor(law, notes));
    return structural == null ? corridor.extra(gap) : corridor.total(gap, structural);
  }

  private static Corridor corridor(Range law, Notes notes) {
    int[] rows = law.filledRows();
    Cell first = law.cell(rows[0], law.firstFilled(rows[0]));
    if (law.grid().isSingle() && !first.display().contains("=")) {
      Corridor named = CORRIDORS.get(Words.name(first.display()));
      if (named == null) {
        throw SheetException.wrongInput(
            "law: " + Words.quote(first) + " is not upper, lower or mid");
      }
      return named;
    }
    if (law.looksNumeric(rows[0], law.firstFilled(rows[0]))) {
      double[] six = Series.read(law, Headers.LAW, false, notes).values();
      if (six.length != 6) {
        throw SheetException.wrongInput(
            "law: has " + six.length + " numbers; expected alpha, beta, gamma, delta, min and max");
      }
      return new Corridor(six[0], six[1], six[2], six[3], six[4], six[5]);
    }
    OptionRecord record = new OptionRecord(CorridorOptions.class);
    CorridorOptions own =
        (CorridorOptions) record.create(Settings.read(law, record.inputs()), notes);
    return new Corridor(own.alpha(), own.beta(), own.gamma(), own.delta(), own.least(), own.most());
  }
}
