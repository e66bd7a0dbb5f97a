package halley.guarantee;

import halley.numerics.Convention;
import halley.scenarios.internal.ScenarioArgument;
import halley.sheet.Arg;
import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.PathTables;
import halley.sheet.SheetException;
import halley.sheet.SheetFunction;
import halley.sheet.Table;
import halley.sheet.Work;
import halley.sheet.internal.Span;
import halley.sheet.internal.UsedWith;
import halley.sheet.internal.Within;
import halley.sheet.read.Range;
import halley.simulation.Execution;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The worksheet functions that value the floors of a policy file. */
final class FloorFunctions {
  private static final String CONVENTION =
      "`thesis` repeats two errors of the 2019 study: each step takes the next one's deaths, and"
          + " fees ignore the drift.";
  private static final String CHARGE = "Which charge to solve for. The other stays as it is given.";
  static final String EXAMPLE =
      "({\"age\",\"fund\",\"floor\",\"years\";60,100000,100000,10;63,70000,100000,7}, \"TD 88-90\","
          + " \"rate=0.02; vol=0.2; management_fee=0.01";

  private FloorFunctions() {}

  enum View {
    POLICIES,
    TOTAL,
    SCHEDULE
  }

  record ValueOptions(
      @Arg(name = "output", byDefault = "policies", help = "Which result to show.") View output,
      @Arg(name = "convention", byDefault = "corrected", help = CONVENTION) Convention convention,
      FloorOptions.Reading reading) {}

  @SheetFunction(
      name = "FLOOR_VALUE",
      category = GuaranteeFunctions.CATEGORY,
      summary = "The claims, fees and reserves of the floors in a policy file, in closed form.",
      details = {
        "The result is `policy, claims, fees, reserve, put_reserve, deterministic_reserve,"
            + " booked_reserve, delta, vega, sum_at_risk`, times each row's `count`, with a total."
            + " `reserve` is claims less fees, and `put_reserve` is that held at 0 or more policy"
            + " by policy. `booked_reserve` is the larger of it and `deterministic_reserve`.",
        "`delta` is the amount of fund that moves as `reserve` does, so a rise of 1% changes it by"
            + " a hundredth of `delta`; a point of volatility changes it by a hundredth of `vega`."
            + " `output=total` gives the last row alone. `output=schedule` gives `year, in_force,"
            + " deaths, claims, fees`, the last two as present values."
      },
      example = "=FLOOR_VALUE" + EXAMPLE + "; fee=0.004\")")
  static Grid value(
      @Arg(name = "policies", help = FloorOptions.POLICIES) Range policies,
      @Arg(name = "mortality", help = FloorOptions.MORTALITY) Range mortality,
      @Arg(name = "assumptions", help = FloorOptions.HELP) FloorOptions assumptions,
      @Arg(name = "options", optional = true, help = "For example \"steps_per_year=1\".")
          ValueOptions options,
      @Arg(name = "curve", optional = true, help = FloorOptions.CURVE) @Nullable Range curve,
      @Arg(name = "lapses", optional = true, help = FloorOptions.SEGMENT_LAPSES)
          @Nullable Range lapses,
      @Arg(name = "segments", optional = true, help = FloorBookReader.SEGMENTS)
          @Nullable Range segments,
      Execution execution,
      Notes notes) {
    FloorBookReader read =
        new FloorBookReader(
            new FloorBookReader.Ranges(policies, mortality, curve, lapses, null, segments),
            assumptions,
            options.reading(),
            options.convention(),
            notes);
    FloorReader book = read.file;
    ClosedForms valuation = read.closedForms();
    if (book.policies.stream()
        .allMatch(policy -> policy.fees().fee() + policy.fees().riskCharge() == 0)) {
      notes.add("no policy has a fee or a risk_charge, so the reserves are all of the claims");
    }
    return switch (options.output()) {
      case POLICIES -> FloorTables.values(book, valuation.results(execution));
      case TOTAL -> FloorTables.totalOf(FloorTables.values(book, valuation.results(execution)));
      case SCHEDULE -> FloorTables.schedule(valuation.schedule(execution));
    };
  }

  enum FeeView {
    POLICIES,
    POOLED
  }

  record FeeOptions(
      @Arg(
              name = "output",
              byDefault = "policies",
              help = "A level for each policy, or one for them all.")
          FeeView output,
      @Arg(name = "solve", byDefault = "fee", help = CHARGE) Charge solve,
      @Arg(name = "convention", byDefault = "corrected", help = CONVENTION) Convention convention,
      FloorOptions.Reading reading) {}

  @SheetFunction(
      name = "FLOOR_FEE",
      category = GuaranteeFunctions.CATEGORY,
      summary = "The yearly fee on the account that pays for each policy's floor.",
      details = {
        "The result is `policy, fee, claims, single_premium`, for one policy of each row. `fee` is"
            + " the lowest at which the fees are worth the `claims`; it is `#NUM!` if there is"
            + " none. `single_premium` is the claims' value with no such fee. A monthly fee is 1 -"
            + " (1 - `fee`)^(1/12).",
        "`output=pooled` gives the one row `all`, for the whole file."
      },
      example = "=FLOOR_FEE" + EXAMPLE + "\")")
  static Table fee(
      @Arg(name = "policies", help = FloorOptions.POLICIES) Range policies,
      @Arg(name = "mortality", help = FloorOptions.MORTALITY) Range mortality,
      @Arg(name = "assumptions", help = FloorOptions.HELP) FloorOptions assumptions,
      @Arg(name = "options", optional = true, help = "For example \"output=pooled\".")
          FeeOptions options,
      @Arg(name = "curve", optional = true, help = FloorOptions.CURVE) @Nullable Range curve,
      @Arg(name = "lapses", optional = true, help = FloorOptions.SEGMENT_LAPSES)
          @Nullable Range lapses,
      @Arg(name = "segments", optional = true, help = FloorBookReader.SEGMENTS)
          @Nullable Range segments,
      Execution execution,
      Notes notes) {
    if (options.solve() == Charge.RISK_CHARGE && assumptions.terms().riskDeducted()) {
      throw SheetException.outOfDomain(
          "assumptions, risk_deducted: has no closed form; use FLOOR_SIM with output=fee");
    }
    FloorBookReader read =
        new FloorBookReader(
            new FloorBookReader.Ranges(policies, mortality, curve, lapses, null, segments),
            assumptions,
            options.reading(),
            options.convention(),
            notes);
    FloorReader book = read.file;
    ClosedForms valuation = read.closedForms();
    boolean pooled = options.output() == FeeView.POOLED;
    return FloorTables.prices(
            book,
            pooled,
            pooled
                ? List.of(valuation.pooledPrice(options.solve(), execution))
                : valuation.prices(options.solve(), execution),
            options.solve(),
            notes)
        .build();
  }

  enum SimulationView {
    POLICIES,
    TOTAL,
    FEE,
    POOLED
  }

  record SimulationOptions(
      @Arg(name = "output", byDefault = "policies", help = "Which result to show.")
          SimulationView output,
      @Arg(name = "solve", byDefault = "fee", help = CHARGE)
          @UsedWith({"output=fee", "output=pooled"})
          Charge solve,
      @Arg(
              name = "control",
              byDefault = "true",
              help =
                  "Whether to simulate only the gap to the closed form of the policy with no"
                      + " ratchet and no more premiums.")
          boolean control,
      FloorOptions.Reading reading) {}

  @SheetFunction(
      name = "FLOOR_SIM",
      category = GuaranteeFunctions.CATEGORY,
      summary =
          "The same by simulation, for any floor: ratchets, dynamic lapses, regular premiums with"
              + " caps or jumps, and scenarios of your own.",
      details = {
        "The result is `policy, claims, fees, reserve, put_reserve, claims_se, fees_se,"
            + " reserve_se`, as in `FLOOR_VALUE`, with a total. All policies share the paths. One"
            + " that has an exact closed form gets it, with an error of 0, unless `control=false`.",
        "`output=fee` and `output=pooled` give the results of `FLOOR_FEE`, with a last column `se`"
            + " for the fee."
      },
      example = "=FLOOR_SIM" + EXAMPLE + "; fee=0.004; type=ratchet\")")
  static Work simulate(
      @Arg(name = "policies", help = FloorOptions.POLICIES) Range policies,
      @Arg(name = "mortality", help = FloorOptions.MORTALITY) Range mortality,
      @Arg(name = "assumptions", help = FloorOptions.HELP) FloorOptions assumptions,
      @Arg(name = "paths", byDefault = "10000", help = PathTables.PATHS) @Within(Span.COUNT)
          int paths,
      @Arg(name = "seed", byDefault = "1", help = PathTables.SEED) long seed,
      @Arg(name = "options", optional = true, help = "For example \"output=fee\".")
          SimulationOptions options,
      @Arg(name = "curve", optional = true, help = FloorOptions.CURVE) @Nullable Range curve,
      @Arg(name = "lapses", optional = true, help = FloorOptions.SEGMENT_LAPSES)
          @Nullable Range lapses,
      @Arg(name = "scenarios", optional = true, help = ScenarioArgument.HELP)
          @Nullable Range scenarios,
      @Arg(name = "segments", optional = true, help = FloorBookReader.SEGMENTS)
          @Nullable Range segments,
      Notes notes) {
    FloorBookReader read =
        new FloorBookReader(
            new FloorBookReader.Ranges(policies, mortality, curve, lapses, scenarios, segments),
            assumptions,
            options.reading(),
            Convention.CORRECTED,
            notes);
    FloorReader book = read.file;
    book.check(read.book, false);
    BookSimulation all =
        new BookSimulation(read.book, new Sampling(read.book, paths, seed, options.control()));
    return execution ->
        switch (options.output()) {
          case POLICIES -> FloorTables.estimates(book.ids, all.run(execution));
          case TOTAL -> FloorTables.totalOf(FloorTables.estimates(book.ids, all.run(execution)));
          case FEE, POOLED -> {
            boolean pooled = options.output() == SimulationView.POOLED;
            List<FloorSimulation.Price> prices =
                (pooled ? Stream.of(all) : all.oneByOne())
                    .map(some -> some.price(options.solve(), execution))
                    .toList();
            yield FloorTables.prices(
                    book,
                    pooled,
                    prices.stream().map(FloorSimulation.Price::price).toList(),
                    options.solve(),
                    notes)
                .numbers("se", row -> prices.get(row).standardError())
                .build();
          }
        };
  }
}
