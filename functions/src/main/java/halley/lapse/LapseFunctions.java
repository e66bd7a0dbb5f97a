package halley.lapse;

import halley.sheet.Arg;
import halley.sheet.Notes;
import halley.sheet.SheetFunction;
import halley.sheet.Table;
import halley.sheet.internal.Span;
import halley.sheet.internal.UsedWith;
import halley.sheet.internal.Within;
import halley.sheet.read.Range;
import org.jspecify.annotations.Nullable;

/** The worksheet functions for lapse laws. */
final class LapseFunctions {
  static final String DATA_HELP =
      "Durations with event flags (1 lapsed, 0 still in force), or a policy file with dates.";
  static final String CATEGORY = "Lapses, mortality, pensions";

  private LapseFunctions() {}

  enum Output {
    CURVE,
    SUMMARY,
    INCIDENCE
  }

  record KaplanMeierOptions(
      @Arg(name = "output", byDefault = "curve", help = "Which result to show.") Output output,
      @Arg(name = "interval", byDefault = "loglog", help = "The scale of the confidence band.")
          Interval interval,
      @Arg(name = "confidence", byDefault = "0.95", help = "The confidence of the band.")
          @Within(Span.FRACTION)
          double confidence,
      @Arg(
              name = "step",
              optional = true,
              help =
                  "Give a row for each multiple of this time. By default a row for each distinct"
                      + " time.")
          @Within(Span.POSITIVE)
          @Nullable Double step,
      @Arg(
              name = "horizon",
              optional = true,
              help = "Where the restricted mean ends. By default the group's last time.")
          @UsedWith("output=summary")
          @Within(Span.POSITIVE)
          @Nullable Double horizon,
      LapseDataOptions data,
      LapseDataOptions.Groups groups,
      LapseDataOptions.Weights weights) {}

  @SheetFunction(
      name = "LAPSE_KM",
      category = CATEGORY,
      summary = "The Kaplan-Meier lapse law, from durations or from a policy file.",
      details = {
        "`data` has the columns `duration` (or `time`) and `event` (or `status`), and optionally"
            + " `count`, `entry` and `group`. Without a header it is duration, event, then count."
            + " Or it is a policy file with `start_date`, `exit_date` and `exit_code`.",
        "The result is `time, at_risk, events, censored, rate, survival, se, lower, upper`, a row"
            + " for each distinct time. With `step`, a row covers the period that ends at its time:"
            + " `at_risk` counts everyone at risk at some moment of it, and `rate` is the"
            + " probability of lapsing within it.",
        "`output=summary` gives `statistic, value, se, lower, upper` with the rows `policies`,"
            + " `events`, `p25`, `median`, `p75`, `restricted_mean` and `horizon`."
            + " `output=incidence` gives `time, at_risk, events, incidence, se, lower, upper,"
            + " cause`: the probability of having left by each cause while the others compete."
            + " Every result ends with `group` if the data have one."
      },
      example = "=LAPSE_KM({1,1;2,0;2,1;3,1;5,0})")
  static Table kaplanMeier(
      @Arg(name = "data", help = DATA_HELP) Range data,
      @Arg(
              name = "options",
              optional = true,
              help = "For example \"step=1\" or \"as_of=2025-12-31; event_codes=4\".")
          KaplanMeierOptions options,
      Notes notes) {
    Band band = Band.of(options.interval(), options.confidence());
    boolean competing = options.output() == Output.INCIDENCE;
    LapseReader reader = new LapseReader(data, options.data(), competing, notes);
    LapseTables tables =
        new LapseTables(
            new GroupReader(reader).by(options.groups()).weighed(options.weights()).read(),
            band,
            notes);
    return switch (options.output()) {
      case CURVE -> tables.curve(options.step());
      case SUMMARY -> tables.summary(options.horizon());
      case INCIDENCE -> tables.incidence(options.step());
    };
  }
}
