package halley.lapse;

import halley.numerics.ChiSquare;
import halley.numerics.Normal;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.SheetFunction;
import halley.sheet.Table;
import halley.sheet.internal.Span;
import halley.sheet.internal.UsedWith;
import halley.sheet.internal.Within;
import halley.sheet.read.Column;
import halley.sheet.read.Label;
import halley.sheet.read.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;

/** The worksheet function for Cox's model. */
final class CoxFunctions {
  private CoxFunctions() {}

  enum Output {
    COEFFICIENTS,
    TESTS,
    BASELINE
  }

  enum Origin {
    ZERO,
    MEAN
  }

  record CoxOptions(
      @Arg(name = "output", byDefault = "coefficients", help = "Which result to show.")
          Output output,
      @Arg(
              name = "covariates",
              optional = true,
              help =
                  "The headers of the explanatory columns, as in `covariates=age,channel`. By"
                      + " default all other columns but an id.")
          List<Cell> covariates,
      CovariateReader.Options terms,
      @Arg(
              name = "strata",
              optional = true,
              help = "The columns whose values each have a baseline of their own.")
          List<Cell> strata,
      @Arg(name = "ties", byDefault = "efron", help = "How lapses at one time are treated.")
          Ties ties,
      @Arg(
              name = "confidence",
              byDefault = "0.95",
              help = "The confidence of the bounds on the hazard ratio.")
          @Within(Span.FRACTION)
          double confidence,
      @Arg(
              name = "baseline_at",
              byDefault = "zero",
              help =
                  "The covariates that the baseline is for: all 0, or each term's mean over the"
                      + " rows.")
          @UsedWith("output=baseline")
          Origin origin,
      LapseDataOptions data) {}

  @SheetFunction(
      name = "LAPSE_COX",
      category = LapseFunctions.CATEGORY,
      summary = "Cox's proportional hazards model: how much each variable multiplies lapses.",
      details = {
        "`data` is as for `LAPSE_KM`, with a column for each covariate. The result is `term, coef,"
            + " hazard_ratio, se, z, p, lower, upper`, where the bounds are the hazard ratio's. A"
            + " column of words gives a term for each level but its reference. A constant or"
            + " redundant term shows `#N/A`, and one whose estimate is infinite shows `#NUM!`.",
        "`output=tests` gives `test, statistic, df, p` with the rows `likelihood_ratio`, `wald` and"
            + " `score`; the proportional-hazards tests `ph_` and each covariate, then `ph_global`;"
            + " and `concordance`, `loglik`, `loglik_null`, `rows` and `events`. `output=baseline`"
            + " gives `time, at_risk, events, cumulative_hazard, survival`, and `stratum` if there"
            + " are strata."
      },
      example =
          "=LAPSE_COX({\"duration\",\"event\",\"age\";1,1,30;2,1,45;3,0,35;4,1,32;5,1,60;6,0,50})")
  static Table cox(
      @Arg(name = "data", help = LapseFunctions.DATA_HELP) Range data,
      @Arg(
              name = "options",
              optional = true,
              help = "For example \"covariates=age,channel; strata=product\".")
          CoxOptions options,
      Notes notes) {
    double reach = Normal.twoSidedQuantile(options.confidence());
    LapseReader reader = new LapseReader(data, options.data(), false, notes);
    List<Column> strata = CovariateReader.named(reader, options.strata());
    List<Column> named = CovariateReader.named(reader, options.covariates());
    CovariateReader covariates =
        new CovariateReader(
            reader,
            named.isEmpty() ? CovariateReader.others(reader, strata) : named,
            options.terms());
    GroupReader.Data read =
        new GroupReader(reader).keeping((record, duration) -> covariates.objection(record)).read();
    Observations observations = read.groups().values().iterator().next();
    int[] records = read.records().values().iterator().next();
    List<Label> levels = new ArrayList<>();
    Cox fit =
        Cox.fit(
            observations,
            covariates.read(records),
            number(strata, records, levels),
            options.ties());
    List<String> remarks = CovariateReader.remarks(fit.coefficients());
    if (options.output() == Output.COEFFICIENTS
        && fit.coefficients().stream().noneMatch(term -> Double.isFinite(term.value()))) {
      throw SheetException.outOfDomain(String.join("; ", remarks));
    }
    notes.addAll(remarks);
    return switch (options.output()) {
      case COEFFICIENTS -> coefficients(fit.coefficients(), reach);
      case TESTS -> tests(fit, observations);
      case BASELINE -> baseline(fit.baseline(options.origin() == Origin.MEAN), levels);
    };
  }

  /** Numbers each record's stratum, and fills the list of their labels. */
  private static int[] number(List<Column> strata, int[] records, List<Label> levels) {
    if (strata.isEmpty()) {
      return new int[records.length];
    }
    Map<List<Label>, Label> joined = new HashMap<>();
    List<Label> labels =
        Arrays.stream(records)
            .mapToObj(
                record -> strata.stream().map(column -> GroupReader.label(column, record)).toList())
            .map(parts -> joined.computeIfAbsent(parts, CoxFunctions::join))
            .toList();
    levels.addAll(new TreeSet<>(joined.values()));
    return labels.stream().mapToInt(label -> Collections.binarySearch(levels, label)).toArray();
  }

  private static Label join(List<Label> parts) {
    return parts.size() == 1
        ? parts.get(0)
        : Label.of(
            Cell.of(
                parts.stream()
                    .map(part -> part.cell().display())
                    .collect(Collectors.joining(" / "))));
  }

  private static Table coefficients(List<Coefficient> terms, double reach) {
    IntToDoubleFunction value = row -> terms.get(row).value();
    IntToDoubleFunction error = row -> terms.get(row).standardError();
    IntToDoubleFunction z = row -> value.applyAsDouble(row) / error.applyAsDouble(row);
    return Table.withRows(terms.size())
        .cells("term", row -> Cell.of(terms.get(row).name()))
        .estimates("coef", value)
        .estimates(
            "hazard_ratio",
            row ->
                Double.isInfinite(value.applyAsDouble(row))
                    ? value.applyAsDouble(row)
                    : StrictMath.exp(value.applyAsDouble(row)))
        .estimates("se", error)
        .estimates("z", z)
        .estimates("p", row -> Normal.twoSidedTail(z.applyAsDouble(row)))
        .estimates(
            "lower",
            row -> StrictMath.exp(value.applyAsDouble(row) - reach * error.applyAsDouble(row)))
        .estimates(
            "upper",
            row -> StrictMath.exp(value.applyAsDouble(row) + reach * error.applyAsDouble(row)))
        .build();
  }

  private static Table tests(Cox fit, Observations observations) {
    List<List<Cell>> rows = new ArrayList<>();
    rows.add(test("likelihood_ratio", fit.likelihoodRatio()));
    rows.add(test("wald", fit.wald()));
    rows.add(test("score", fit.score()));
    fit.proportionality().forEach(drift -> rows.add(test("ph_" + drift.variable(), drift.test())));
    rows.add(List.of(Cell.of("concordance"), Table.estimate(fit.concordance())));
    rows.add(List.of(Cell.of("loglik"), Cell.of(fit.logLikelihood())));
    rows.add(List.of(Cell.of("loglik_null"), Cell.of(fit.nullLogLikelihood())));
    rows.add(List.of(Cell.of("rows"), Cell.of(observations.size)));
    rows.add(List.of(Cell.of("events"), Cell.of(observations.events())));
    return Table.ofRows(List.of("test", "statistic", "df", "p"), rows).build();
  }

  private static List<Cell> test(String name, ChiSquare test) {
    return List.of(
        Cell.of(name),
        Table.estimate(test.statistic()),
        Cell.of(test.degrees()),
        Table.estimate(test.p()));
  }

  private static Table baseline(List<Cox.Step> steps, List<Label> strata) {
    Table.Builder table =
        Table.withRows(steps.size())
            .numbers("time", row -> steps.get(row).time())
            .numbers("at_risk", row -> steps.get(row).atRisk())
            .numbers("events", row -> steps.get(row).events())
            .numbers("cumulative_hazard", row -> steps.get(row).cumulativeHazard())
            .numbers("survival", row -> StrictMath.exp(-steps.get(row).cumulativeHazard()));
    return (strata.isEmpty()
            ? table
            : table.cells("stratum", row -> strata.get(steps.get(row).stratum()).cell()))
        .build();
  }
}
