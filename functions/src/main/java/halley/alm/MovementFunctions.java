package halley.alm;

import halley.rates.CurveArgument;
import halley.rates.YieldCurve;
import halley.scenarios.internal.ScenarioArgument;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.PathTables;
import halley.sheet.SheetFunction;
import halley.sheet.Table;
import halley.sheet.Work;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import halley.sheet.read.DecimalMark;
import halley.sheet.read.Range;
import halley.sheet.read.TextFormat;
import halley.sheet.read.internal.Headers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The worksheet functions that take a fund from one date to another. */
final class MovementFunctions {
  private MovementFunctions() {}

  record MovementOptions(MovementReader.Returns returns, CaseOptions variant) {}

  @SheetFunction(
      name = "ALM_MOVEMENT",
      category = AlmFunctions.CATEGORY,
      summary =
          "The steps from a fund's Best Estimate to that of a year later, all on the same draws.",
      details = {
        "The result is `step, value, se, best_estimate`, where the last is the running total. The"
            + " rows are `opening, unwinding, expected_flows, time_value, experience, assumptions,"
            + " markets, new_business, closing`. `opening` and `closing` are the figures of"
            + " `ALM_RUN` at the two dates, and the steps between them add up exactly.",
        "A closing argument that is blank is as expected, or as it was. Closing model points with a"
            + " seniority of 0 are new business."
      },
      example =
          "=ALM_MOVEMENT("
              + AlmFunctions.EXAMPLE
              + ", , , , , 0.04, 0.025, 64, 1, \"equity_return=-0.1\")")
  static Work movement(
      @Arg(name = "model_points", help = ContractReader.HELP) Range points,
      @Arg(name = "assets", help = HoldingReader.HELP) Range assets,
      @Arg(name = "assumptions", help = AlmOptions.HELP) AlmOptions assumptions,
      @Arg(name = "mortality", help = AlmFunctions.MORTALITY) Range mortality,
      @Arg(name = "lapses", help = AlmFunctions.LAPSES) Range lapses,
      @Arg(name = "curve", help = CurveArgument.HELP) Range curve,
      @Arg(
              name = "closing_points",
              optional = true,
              help = "The model points a year later, new business included.")
          @Nullable Range closingPoints,
      @Arg(
              name = "closing_assets",
              optional = true,
              help = "The assets then. By default the expected ones, repriced.")
          @Nullable Range closingAssets,
      @Arg(
              name = "closing_assumptions",
              optional = true,
              help =
                  "The reserves and own funds then, and any assumption that changed. The others"
                      + " hold as they were typed.")
          @Nullable Range closingAssumptions,
      @Arg(
              name = "closing_mortality",
              optional = true,
              help = "The life tables then, if they changed.")
          @Nullable Range closingMortality,
      @Arg(name = "closing_lapses", optional = true, help = "The lapse laws then, if they changed.")
          @Nullable Range closingLapses,
      @Arg(
              name = "closing_curve",
              optional = true,
              help = "The curve then. By default the forward rates.")
          @Nullable Range closingCurve,
      @Arg(name = "paths", byDefault = "1000", help = PathTables.PATHS) @Within(Span.COUNT)
          int paths,
      @Arg(name = "seed", byDefault = "1", help = PathTables.SEED) long seed,
      @Arg(name = "options", optional = true, help = "For example \"equity_return=8%\".")
          MovementOptions options,
      @Arg(name = "scenarios", optional = true, help = ScenarioArgument.HELP)
          @Nullable Range scenarios,
      @Arg(name = "segments", optional = true, help = BookReader.SEGMENTS_HELP)
          @Nullable Range segments,
      @Arg(
              name = "closing_scenarios",
              optional = true,
              help =
                  "The scenarios a year later. By default the opening ones, fitted to the closing"
                      + " curve.")
          @Nullable Range closingScenarios,
      @Arg(
              name = "closing_segments",
              optional = true,
              help = "The terms by segment then, if they changed.")
          @Nullable Range closingSegments,
      Notes notes) {
    Movement movement =
        new MovementReader(
                new FundReader.Ranges(
                    points, assets, mortality, lapses, curve, scenarios, segments),
                assumptions,
                options.variant(),
                options.returns(),
                notes)
            .to(
                new MovementReader.Closing(
                    closingPoints,
                    closingAssets,
                    closingAssumptions,
                    closingMortality,
                    closingLapses,
                    closingCurve,
                    closingScenarios,
                    closingSegments));
    movement.checkSize(paths);
    return execution -> {
      List<Movement.Row> rows =
          movement.run(paths, seed, execution, closing -> DoubtTables.noteRun(closing, notes));
      return Table.withRows(rows.size())
          .cells("step", row -> Cell.of(rows.get(row).name()))
          .numbers("value", row -> rows.get(row).value())
          .estimates("se", row -> rows.get(row).standardError())
          .numbers("best_estimate", row -> rows.get(row).reached())
          .build();
    };
  }

  record RepricingOptions(
      @Arg(
              name = "equity_change",
              byDefault = "0",
              help = "The relative change in the price of equity: -0.1 for a fall of 10%.")
          @Within(Span.SHOCK)
          double equity,
      @Arg(
              name = "property_change",
              byDefault = "0",
              help = "The relative change in the price of property.")
          @Within(Span.SHOCK)
          double property,
      @Arg(name = "decimal", optional = true, help = TextFormat.DECIMAL_HELP)
          @Nullable DecimalMark decimal) {}

  @SheetFunction(
      name = "ALM_REPRICE",
      category = AlmFunctions.CATEGORY,
      summary = "A fund's assets at the market values that another curve gives them.",
      details = {
        "The result is the table `assets`, with a new `market_value`. Each bond's coupon is shifted"
            + " until `curve` gives its market value, and `new_curve` then prices those flows, as a"
            + " shock of rates does in `ALM_RUN`. Book values and unit-linked lines stay."
      },
      example =
          "=ALM_REPRICE({\"type\",\"market_value\",\"book_value\",\"nominal\",\"coupon\",\"maturity\";\"government\",1000,1000,1000,0.03,8},"
              + " 0.03, 0.04)")
  static Table reprice(
      @Arg(name = "assets", help = HoldingReader.HELP) Range assets,
      @Arg(name = "curve", help = "The curve of their market values. " + CurveArgument.HELP)
          Range curve,
      @Arg(name = "new_curve", help = "The curve to move to.") Range newCurve,
      @Arg(name = "options", optional = true, help = "For example \"equity_change=-10%\".")
          RepricingOptions options,
      Notes notes) {
    HoldingReader lines = new HoldingReader(assets, Double.NaN, options.decimal(), notes);
    YieldCurve from = CurveArgument.read(curve, notes);
    DoubtTables.noteCoupons(lines.holdings, from, notes);
    Repricing move =
        new Repricing(
            from,
            CurveArgument.read(newCurve, notes),
            1 + options.equity(),
            1 + options.property());
    List<Cell> values = new ArrayList<>(lines.rows.labels(Headers.MARKET_VALUE));
    for (int i = 0; i < lines.holdings.size(); i++) {
      Holding holding = lines.holdings.get(i);
      int record = lines.records.get(i);
      values.set(record, Cell.of(lines.rows.at(record, () -> move.of(holding)).marketValue()));
    }
    return ClosingTables.rewritten(
        lines.rows,
        IntStream.range(0, values.size()).toArray(),
        Map.of(Headers.MARKET_VALUE, values::get));
  }
}
