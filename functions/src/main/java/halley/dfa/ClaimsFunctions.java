package halley.dfa;

import halley.numerics.Check;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.PathTables;
import halley.sheet.SampleTables;
import halley.sheet.SheetException;
import halley.sheet.SheetFunction;
import halley.sheet.Table;
import halley.sheet.Work;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import halley.sheet.read.Range;
import halley.sheet.read.Series;
import halley.sheet.read.internal.Headers;
import halley.simulation.Limits;
import halley.simulation.Sample;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The worksheet functions of two parts of the analysis: a year's claims, and the margin. */
final class ClaimsFunctions {
  private static final LineReader ONE_LINE = new LineReader(List.of("claims"), 0);
  private static final List<Double> PERCENTS = List.of(50.0, 75.0, 95.0, 99.5);

  private ClaimsFunctions() {}

  enum Output {
    SUMMARY,
    PATHS,
    NET_PATHS
  }

  record SimulationOptions(
      @Arg(
              name = "output",
              byDefault = "summary",
              help = "The distribution, or each path's gross or net total.")
          Output output,
      @Arg(name = "method", byDefault = "auto", help = Summation.HELP) Summation method) {}

  @SheetFunction(
      name = "CLAIMS_SIM",
      category = DfaFunctions.CATEGORY,
      summary =
          "The distribution of a year's claims, ordinary and large, before and after excess-of-loss"
              + " cover.",
      details =
          "The result is `part, mean, sd, se, p50, p75, p95, p99.5, exact_mean, exact_sd`, for"
              + " `ordinary`, `large`, `gross`, `recovered` and `net`. `exact_sd` is blank where it"
              + " is infinite. `output=paths` and `net_paths` give one bare column, ready for"
              + " RISK_MEASURES.",
      example =
          "=CLAIMS_SIM(\"contracts=201088; frequency=0.093; claim_mu=8.352; claim_sigma=1.268;"
              + " large_claims=3; large_threshold=2000000; large_alpha=2.5; xl_priority=5000000\")")
  static Work claims(
      @Arg(
              name = "assumptions",
              help = "Such as \"contracts=5000; frequency=0.08; claim_mu=8; claim_sigma=1.2\".")
          ClaimsOptions assumptions,
      @Arg(name = "paths", byDefault = "10000", help = PathTables.PATHS) @Within(Span.COUNT)
          int paths,
      @Arg(name = "seed", byDefault = "1", help = PathTables.SEED) long seed,
      @Arg(name = "options", optional = true, help = "For example \"output=paths\".")
          SimulationOptions options,
      Notes notes) {
    ClaimsLaw law = assumptions.law(ONE_LINE, 0, notes);
    ClaimsYear year =
        new ClaimsYear(law, options.method(), assumptions.coversOrdinary(ONE_LINE), 0, 1);
    ClaimsOptions.noteThinTail(ONE_LINE, List.of(year), "method", notes);
    Limits.checkSimulation(paths, year.draws());
    Limits.checkMemory("paths", 6.0 * paths * Double.BYTES);
    if (options.output() != Output.SUMMARY) {
      Limits.checkResult("paths", paths, 1, "; output=summary returns less");
    }
    return execution -> {
      Function<ClaimsLaw.Part, double[]> totals = year.simulate(paths, seed, execution);
      if (options.output() != Output.SUMMARY) {
        return Grid.ofColumns(
            new double[][] {
              totals.apply(
                  options.output() == Output.PATHS ? ClaimsLaw.Part.GROSS : ClaimsLaw.Part.NET)
            });
      }
      List<ClaimsLaw.Part> parts = List.of(ClaimsLaw.Part.values());
      Sample[] samples = new Sample[parts.size()];
      execution.forEach(
          samples.length, k -> samples[k] = Sample.of(totals.apply(parts.get(k)), PERCENTS));
      return SampleTables.describe(
              Table.withRows(parts.size())
                  .cells("part", row -> Cell.of(parts.get(row).name().toLowerCase(Locale.ROOT))),
              List.of(samples))
          .numbers("exact_mean", row -> year.mean(parts.get(row)))
          .cells(
              "exact_sd",
              row ->
                  Double.isInfinite(year.deviation(parts.get(row)))
                      ? Cell.BLANK
                      : Cell.of(year.deviation(parts.get(row))))
          .build();
    };
  }

  record SolvencyOptions(
      @Arg(name = "unearned", byDefault = "0", help = "The gross provision for unearned premiums.")
          @Within(Span.NOT_NEGATIVE)
          double unearned,
      @Arg(name = "own_funds", optional = true, help = "Eligible own funds, for the coverage.")
          @Within(Span.ANY)
          @Nullable Double ownFunds,
      MarginOptions rates) {}

  @SheetFunction(
      name = "SOLVENCY_MARGIN_MA",
      category = DfaFunctions.CATEGORY,
      summary = "Morocco's required solvency margin for one non-life line, and its coverage.",
      details =
          "The result is `item, value`: `required`, which is the largest of `premium_basis`,"
              + " `claims_basis` and `provision_basis`; the `retention` that all three were"
              + " multiplied by; and with `own_funds`, the `coverage`. The rates are those of order"
              + " 1548-05 of 2005.",
      example =
          "=SOLVENCY_MARGIN_MA(\"motor\", 246050000, {128000000,135000000,142783000}, 1123752000,"
              + " 0.9, \"own_funds=250000000\")")
  static Table margin(
      @Arg(name = "business", help = "The kind of business, which sets the rates.")
          MarginOptions.Business business,
      @Arg(
              name = "premiums",
              help = "The year's gross premiums, less tax and cancellations, with acceptances.")
          @Within(Span.NOT_NEGATIVE)
          double premiums,
      @Arg(
              name = "claims",
              help =
                  "The gross charge for claims in each of the last three years (seven for credit),"
                      + " or its yearly mean.")
          Range claims,
      @Arg(name = "provisions", help = "The gross provision for claims.") @Within(Span.NOT_NEGATIVE)
          double provisions,
      @Arg(
              name = "retention",
              byDefault = "1",
              help = "Net claims over gross claims, over the last three years.")
          @Within(Span.SHARE)
          double retention,
      @Arg(name = "options", optional = true, help = "For example \"own_funds=250000000\".")
          SolvencyOptions options,
      Notes notes) {
    MarginRule rule = options.rates().rule(business, ONE_LINE);
    double[] charges = Series.read(claims, Headers.CLAIMS, true, notes).values();
    if (charges.length > rule.years()) {
      throw SheetException.wrongInput(
          "claims: has %d years; expected only the last %d"
              .formatted(charges.length, rule.years()));
    }
    if (charges.length > 1 && charges.length < rule.years()) {
      notes.add(
          "the claims are averaged over %d years, where the rule takes %d"
              .formatted(charges.length, rule.years()));
    }
    double mean = Arrays.stream(charges).average().orElseThrow();
    double kept = rule.retention(Check.probability("retention", retention));
    double required =
        rule.required(
            Check.notNegative("premiums", premiums),
            mean,
            Check.notNegative("provisions", provisions),
            Check.notNegative("unearned", options.unearned()),
            retention);
    Map<String, Double> items = new LinkedHashMap<>();
    items.put("required", required);
    items.put("premium_basis", kept * rule.premiumRate() * premiums);
    items.put("claims_basis", kept * rule.claimsRate() * Check.notNegative("claims", mean));
    items.put("provision_basis", kept * rule.onProvisions(provisions, options.unearned()));
    items.put("retention", kept);
    if (options.ownFunds() != null) {
      items.put("coverage", required == 0 ? Double.NaN : options.ownFunds() / required);
    }
    return Table.ofRows(
            List.of("item", "value"),
            items.entrySet().stream()
                .map(item -> List.of(Cell.of(item.getKey()), Table.estimate(item.getValue())))
                .toList())
        .build();
  }
}
