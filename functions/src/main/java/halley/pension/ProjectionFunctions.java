package halley.pension;

import halley.lapse.LapseArgument;
import halley.lapse.LapseLaw;
import halley.mortality.Mortality;
import halley.mortality.MortalityArgument;
import halley.numerics.Convention;
import halley.sheet.Arg;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.SheetFunction;
import halley.sheet.Table;
import halley.sheet.read.Field;
import halley.sheet.read.Range;
import halley.sheet.read.RateTable;
import halley.sheet.read.Records;
import halley.sheet.read.internal.Headers;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/** The worksheet function for a pension scheme's projected accounts. */
final class ProjectionFunctions {

  private ProjectionFunctions() {}

  @SheetFunction(
      name = "PENSION_PROJECT",
      category = PensionFunctions.CATEGORY,
      summary = "The income statement of a closed pension scheme, year by year to its run-off.",
      details = {
        "The result is `year, members, deaths, surrenders, retirements, benefits, opening_reserve,"
            + " closing_reserve, opening_expense_reserve, closing_expense_reserve, income,"
            + " interest_reserves, interest_benefits, profit_share, asset_charge, expenses,"
            + " technical_result, expense_result, financial_result, result, gap`, with a total."
            + " `members` is at the start of the year, and the three exits are amounts paid. `gap`"
            + " checks the accounts: it is the result less income, net of benefits, expenses and"
            + " the rise in reserves, and is 0.",
        "`output=values` gives the present values `scenario, results, reserves, benefits` in the"
            + " row `base`. `output=sensitivities` adds a row for each built-in table, for"
            + " mortality up 15, 25 and 35%, for lapses up 5, 15, 25 and 35% or nil, and for"
            + " everyone retiring 10 years early, on time or 5 years late. These change who leaves,"
            + " never the tariff."
      },
      example =
          "=PENSION_PROJECT({\"age\",\"pension\",\"contributions\";55,1500,9000;58,3900,34000},"
              + " \"TV 88-90\", \"rate=4.5%\", 0.03)")
  static Table project(
      @Arg(name = "members", help = PensionFunctions.MEMBERS_HELP) Range members,
      @Arg(name = "mortality", help = "The tariff's table. " + MortalityArgument.HELP)
          Range mortality,
      @Arg(name = "assumptions", help = BasisOptions.HELP) BasisOptions assumptions,
      @Arg(name = "lapses", optional = true, help = LapseArgument.HELP + " By default none.")
          @Nullable Range lapses,
      @Arg(
              name = "retirements",
              optional = true,
              help = "The columns age and rate. By default all retire at the retirement age.")
          @Nullable Range retirements,
      @Arg(
              name = "experience",
              optional = true,
              help = "The table by which members die. By default the tariff's.")
          @Nullable Range experience,
      @Arg(
              name = "options",
              optional = true,
              help = "For example \"yield=4%; profit_share=90%; as_of=2025-12-31\".")
          ProjectionOptions options,
      Notes notes) {
    MemberOptions reading = options.members();
    PensionScheme scheme =
        new PensionScheme(
            reading.mortality(mortality, members, notes), assumptions.basis(reading.convention()));
    List<Member> book = new MemberReader(members, scheme, null, reading, notes).read();
    Decrements decrements =
        decrements(
            experience == null ? scheme.mortality() : reading.mortality(experience, members, notes),
            lapses == null ? LapseLaw.of(0) : LapseArgument.read(lapses, notes),
            retirements == null
                ? new TreeMap<>(Map.of(assumptions.retirementAge(), 1.0))
                : retirements(retirements, reading, notes),
            options);
    Finances finances = options.money().finances(assumptions.rate());
    if (reading.convention() == Convention.THESIS) {
      notes.add(
          "the study counts interest twice and pays overlapping exits, so these results are not fit"
              + " for accounts");
    }
    ProjectionTables tables =
        new ProjectionTables(
            rates -> Projection.of(scheme, book, rates, finances, reading.convention()),
            decrements,
            Objects.requireNonNullElse(options.money().discountRate(), assumptions.rate()));
    return switch (options.output()) {
      case STATEMENT -> tables.statement(reading.asOf() == null ? 0 : reading.year(members, ""));
      case VALUES -> tables.values();
      case SENSITIVITIES -> tables.sensitivities(options.shock(), assumptions.retirementAge());
    };
  }

  private static Decrements decrements(
      Mortality mortality,
      LapseLaw lapses,
      NavigableMap<Integer, Double> retirements,
      ProjectionOptions options) {
    ProjectionOptions.Exits exits = options.exits();
    Decrements rates =
        new Decrements(
            mortality,
            lapses,
            retirements,
            firstAge(retirements, rate -> rate == 1),
            Objects.requireNonNullElse(
                exits.noSurrenderFrom(), firstAge(retirements, rate -> rate > 0)),
            options.shock().of(exits.mortalityShock()),
            options.shock().of(exits.lapseShock()));
    return exits.retireAt() == null ? rates : rates.retiringAt(exits.retireAt());
  }

  /** Returns the first age whose rate passes a test, or else the one after the last. */
  private static int firstAge(NavigableMap<Integer, Double> rates, DoublePredicate test) {
    return rates.entrySet().stream()
        .filter(rate -> test.test(rate.getValue()))
        .mapToInt(Map.Entry::getKey)
        .findFirst()
        .orElse(rates.lastKey() + 1);
  }

  private static NavigableMap<Integer, Double> retirements(
      Range range, MemberOptions options, Notes notes) {
    List<Field> columns = List.of(Headers.AGE, Headers.RETIREMENT_RATE);
    if (range.grid().isSingle()) {
      throw SheetException.wrongInput(
          "retirements: expected the columns age and rate; for one age, give the option retire_at");
    }
    Records records =
        Records.hasHeader(range, Headers.AGE, Headers.RETIREMENT_RATE)
            ? Records.read(range, List.of(columns), List.of(), options.format(), notes)
            : Records.byPosition(range, columns, options.format(), notes);
    NavigableMap<Integer, Double> rates =
        RateTable.read(
            records, records.column(Headers.AGE), records.column(Headers.RETIREMENT_RATE), notes);
    if (rates.lastKey() - rates.firstKey() >= rates.size()) {
      notes.add("retirements: nobody retires at an age that is not listed");
    }
    if (!rates.containsValue(1.0)) {
      notes.add(
          "retirements: no rate is 100%, so all who are left retire at " + (rates.lastKey() + 1));
    }
    return rates;
  }
}
