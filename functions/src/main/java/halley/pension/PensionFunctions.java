package halley.pension;

import halley.mortality.Mortality;
import halley.mortality.MortalityArgument;
import halley.numerics.Convention;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.SheetFunction;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import halley.sheet.read.Range;
import org.jspecify.annotations.Nullable;

/** The worksheet functions for a pension's tariff and reserves. */
final class PensionFunctions {
  static final String CATEGORY = "Lapses, mortality, pensions";
  static final String MEMBERS_HELP =
      "A row for each member or model point: age or birth_date, pension and contributions; perhaps"
          + " id, members, and seniority or entry_year.";

  private PensionFunctions() {}

  enum Factor {
    RESERVE,
    PREMIUM,
    CAPITAL,
    REFUND,
    ADJUSTMENT
  }

  record FactorOptions(
      @Arg(name = "output", byDefault = "reserve", help = "Which factor to give.") Factor output,
      MortalityArgument.Choice choice) {}

  @SheetFunction(
      name = "PENSION_FACTOR",
      category = CATEGORY,
      summary = "A tariff factor of a deferred pension with refund of contributions.",
      details = {
        "Each factor is for a pension of 1 a year from the retirement age. `reserve` is its value"
            + " with its loadings, and `premium` its single premium, the refund of that premium and"
            + " the acquisition loading included. `capital` buys a pension of 1 from now. `refund`"
            + " is the value of 1 paid on death before the retirement age. `adjustment` is the"
            + " pension paid on retiring now, early or late."
      },
      example =
          "=PENSION_FACTOR(\"TV 88-90\", {40;50;60}, \"rate=4.5%; frequency=4;"
              + " annuity_loading=3%\")")
  static double factor(
      @Arg(name = "mortality", help = MortalityArgument.HELP) Range mortality,
      @Arg(name = "age", help = "The whole age today.") @Within(Span.AGE) int age,
      @Arg(name = "assumptions", help = BasisOptions.HELP) BasisOptions assumptions,
      @Arg(name = "options", optional = true, help = "For example \"output=premium\".")
          FactorOptions options,
      Notes notes) {
    Mortality tables = MortalityArgument.read(mortality, options.choice(), notes);
    Tariff tariff = new Tariff(tables.forAge(age), assumptions.basis(Convention.CORRECTED));
    return switch (options.output()) {
      case RESERVE -> tariff.reserveRate(age);
      case PREMIUM -> tariff.premium(age, assumptions.acquisitionLoading());
      case CAPITAL -> tariff.capital(age);
      case REFUND -> tariff.refundRate(age);
      case ADJUSTMENT -> tariff.adjustment(age);
    };
  }

  enum Output {
    MEMBERS,
    TOTAL,
    RECONCILIATION,
    MODEL_POINTS,
    AGES,
    COHORTS,
    AGE_BANDS
  }

  record ReserveOptions(
      @Arg(name = "output", byDefault = "members", help = "Which result to show.") Output output,
      MemberOptions members) {}

  @SheetFunction(
      name = "PENSION_RESERVE",
      category = CATEGORY,
      summary = "The reserve of each member of a deferred pension, and its gap to a system's.",
      details = {
        "The result is `id, age, pension, contributions, pure, refund, expense, reserve`, with a"
            + " total; the surrender value is `contributions`. `output=total` is one number."
            + " `output=model_points` gives `age, members, pension, contributions, reserve,"
            + " seniority`, a row for each age and seniority, which as a `members` argument gives"
            + " the same projection. `output=ages` is the same with a row for each age, at its mean"
            + " seniority by reserves, and only approximates it. `output=cohorts` and `age_bands`"
            + " give `seniority` or `ages`, then `members, mean_age, mean_entry_age, reserve`.",
        "`output=reconciliation` needs the column `system_reserve`, and uses `system_pension` and"
            + " `system_age` if they are there. It gives `id, age, system_age, pension,"
            + " system_pension, pension_gap, reserve, system_reserve, reserve_gap,"
            + " pension_residual, reserve_residual`. A gap is ours less the system's. A residual is"
            + " the gap that is left on the system's ages: with the pension bought again from"
            + " `contributions`, or else with the system's pension."
      },
      example =
          "=PENSION_RESERVE({\"age\",\"pension\",\"contributions\";45,1500,5300;59,3900,34000},"
              + " \"TV 88-90\", \"rate=4.5%\")")
  static Grid reserve(
      @Arg(name = "members", help = MEMBERS_HELP) Range members,
      @Arg(name = "mortality", help = MortalityArgument.HELP) Range mortality,
      @Arg(name = "assumptions", help = BasisOptions.HELP) BasisOptions assumptions,
      @Arg(
              name = "options",
              optional = true,
              help = "For example \"output=reconciliation; as_of=2025-12-31\".")
          ReserveOptions options,
      @Arg(
              name = "contributions",
              optional = true,
              help =
                  "A history from which the members' pensions and contributions are worked out: id,"
                      + " year, and q1 to q4 or amount.")
          @Nullable Range contributions,
      Notes notes) {
    MemberOptions reading = options.members();
    PensionScheme scheme =
        new PensionScheme(
            reading.mortality(mortality, members, notes), assumptions.basis(reading.convention()));
    ContributionReader history =
        contributions == null
            ? null
            : new ContributionReader(contributions, assumptions, reading, notes);
    MemberTables tables =
        new MemberTables(new MemberReader(members, scheme, history, reading, notes), scheme, notes);
    return switch (options.output()) {
      case MEMBERS -> tables.byMember();
      case TOTAL -> Grid.of(Cell.of(tables.total()));
      case RECONCILIATION -> tables.reconciliation();
      case MODEL_POINTS, AGES -> tables.modelPoints(options.output() == Output.AGES);
      case COHORTS -> tables.cohorts();
      case AGE_BANDS -> tables.ageBands();
    };
  }
}
