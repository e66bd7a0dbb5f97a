package halley.alm;

import halley.guarantee.FloorBasis;
import halley.guarantee.Market;
import halley.guarantee.Policy;
import halley.guarantee.Valuation;
import halley.lapse.LapseLaw;
import halley.mortality.MortalityArgument;
import halley.numerics.Check;
import halley.numerics.Convention;
import halley.numerics.Decimals;
import halley.rates.YieldCurve;
import halley.scenarios.Jumps;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.SheetFunction;
import halley.sheet.Table;
import halley.sheet.Words;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import halley.sheet.read.DecimalMark;
import halley.sheet.read.Range;
import halley.sheet.read.Several;
import halley.sheet.read.TextFormat;
import halley.simulation.Execution;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The worksheet function that makes model points. */
final class GroupingFunctions {
  /** The report values each floor for at most so many years. */
  private static final int HORIZON = 50;

  private GroupingFunctions() {}

  enum Output {
    POINTS,
    REPORT
  }

  record Bands(
      @Arg(
              name = "ages",
              optional = true,
              help =
                  "The ages at which a new band starts, as in `ages=50|60|70|80`, or `none`. By"
                      + " default every fifth.")
          Several ages,
      @Arg(
              name = "seniorities",
              optional = true,
              help = "The same for years in force. By default every year.")
          Several seniorities,
      @Arg(
              name = "ratios",
              optional = true,
              help =
                  "The same for the floor over the account. By default `0.7|0.85|1|1.15|1.3|1.6`.")
          Several ratios,
      @Arg(
              name = "unit_shares",
              optional = true,
              help =
                  "The same for the share in units of a policy with a floor. By default `0.3|0.7`.")
          Several unitShares) {

    Grouping read() {
      return new Grouping(
          cuts(ages, IntStream.rangeClosed(1, 26).mapToDouble(k -> 5 * k), 130),
          cuts(seniorities, IntStream.rangeClosed(1, 130).asDoubleStream(), 130),
          cuts(ratios, DoubleStream.of(0.7, 0.85, 1, 1.15, 1.3, 1.6), 20),
          cuts(unitShares, DoubleStream.of(0.3, 0.7), 1));
    }

    private static List<Double> cuts(Several given, DoubleStream usual, double most) {
      List<Cell> cells = given.filled();
      if (cells.size() == 1 && Words.name(cells.get(0).display()).equals("none")) {
        return List.of();
      }
      List<Double> cuts =
          (cells.isEmpty() ? usual : Arrays.stream(given.numbers())).boxed().toList();
      if (cuts.stream().anyMatch(cut -> cut < 0 || cut > most)) {
        throw SheetException.outOfDomain(
            "%s: each must be from 0 to %s".formatted(given.place(), Decimals.brief(most)));
      }
      return cuts;
    }
  }

  record ReportBasis(
      @Arg(
              name = "vol",
              byDefault = "0.15",
              rate = true,
              help = "For the report: the volatility of equity.")
          @Within(Span.NOT_NEGATIVE)
          double vol,
      @Arg(
              name = "rate",
              byDefault = "0.03",
              rate = true,
              help = "The annual rate of discount, which euro accounts earn too.")
          @Within(Span.RATE)
          double rate,
      @Arg(name = "lapse", byDefault = "0.05", help = "The yearly lapse rate.") @Within(Span.SHARE)
          double lapse,
      @Arg(name = "mortality", byDefault = "TH 00-02", help = "A built-in life table.")
          Cell mortality) {

    FloorBasis read(Notes notes) {
      Market.Returns returns =
          new Market.Returns(null, null, Jumps.NONE, new Market.Fall(0.15, 0.5, 0));
      return new FloorBasis(
          new Market(YieldCurve.flat(Check.rate("rate", rate)), returns, 1, HORIZON),
          MortalityArgument.read(
              new Range("options, mortality", Grid.of(mortality)),
              new MortalityArgument.Choice(null, null, null, null),
              notes),
          LapseLaw.of(lapse),
          Convention.CORRECTED);
    }
  }

  record GroupingOptions(
      @Arg(
              name = "output",
              byDefault = "points",
              help = "The model points, or what the grouping does to the floor.")
          Output output,
      @Arg(
              name = "by",
              optional = true,
              help =
                  "Further columns whose labels are never pooled, and that the model points keep,"
                      + " as in `by=sex|channel`.")
          List<Cell> by,
      Bands bands,
      ReportBasis basis,
      TermOptions terms,
      @Arg(name = "decimal", optional = true, help = TextFormat.DECIMAL_HELP)
          @Nullable DecimalMark decimal) {}

  @SheetFunction(
      name = "MODEL_POINTS",
      category = AlmFunctions.CATEGORY,
      summary =
          "Groups a policy file for ALM_RUN, and reports what that does to the value of its"
              + " floors.",
      details = {
        "The result is `age, seniority, count, euro, fund, floor`, then `product` and the columns"
            + " of terms that the file has. Amounts are those of the mean policy, so totals are"
            + " kept. Policies whose products or terms differ are never pooled. The columns of `by`"
            + " and those of premiums and costs come last.",
        "`output=report` gives `grouping, rows, sum_at_risk, floor_value, change` for the"
            + " `policies`, the `model_points`, and points `unbanded` by floor and mix."
            + " `floor_value` is the claims of FLOOR_VALUE in yearly steps, and `change` its"
            + " relative gap to the policies'."
      },
      example =
          "=MODEL_POINTS({\"age\",\"seniority\",\"euro\",\"fund\",\"floor\";71,4,2000,5000,10000;73,4,4000,11000,10000;72,4,3000,12000,9000},"
              + " \"output=report\")")
  static Table modelPoints(
      @Arg(name = "policies", help = ContractReader.HELP) Range policies,
      @Arg(
              name = "options",
              optional = true,
              help = "For example \"ages=60|70|80; output=report; age_limit=85\".")
          GroupingOptions options,
      @Arg(
              name = "segments",
              optional = true,
              help =
                  "The terms by segment that ALM_RUN will be given, so that their labels are kept"
                      + " apart too.")
          @Nullable Range segments,
      Notes notes,
      Execution execution) {
    ContractReader file =
        new ContractReader(policies, options.terms(), segments, options.decimal(), notes);
    PoolingTables further = new PoolingTables(file, options.by(), notes);
    IntFunction<Object> products = further::kind;
    Grouping grouping = options.bands().read();
    List<Grouping.Point> points = grouping.of(file.contracts, products, execution);
    List<Contract> pooled = points.stream().map(Grouping.Point::contract).toList();
    if (options.output() == Output.REPORT) {
      List<Contract> unbanded =
          grouping.unbanded().of(file.contracts, products, execution).stream()
              .map(Grouping.Point::contract)
              .toList();
      return report(List.of(file.contracts, pooled, unbanded), options.basis(), notes, execution);
    }
    if (atRisk(pooled) < 0.99 * atRisk(file.contracts)) {
      notes.add(
          "pooling hides %s%% of today's sum at risk; output=report values the loss"
              .formatted(Decimals.rounded(100 * (1 - atRisk(pooled) / atRisk(file.contracts)), 2)));
    }
    Table.Builder table =
        Table.withRows(points.size())
            .numbers("age", row -> pooled.get(row).age())
            .numbers("seniority", row -> pooled.get(row).seniority())
            .numbers("count", row -> pooled.get(row).count())
            .numbers("euro", row -> pooled.get(row).euro())
            .numbers("fund", row -> pooled.get(row).fund())
            .numbers("floor", row -> pooled.get(row).floor());
    if (!file.products.isEmpty()) {
      List<Cell> names = points.stream().map(point -> file.products.get(point.member())).toList();
      table.cells("product", names::get);
    }
    file.columns.forEach(
        (name, values) -> {
          double[] terms =
              points.stream().mapToDouble(point -> values.applyAsDouble(point.member())).toArray();
          table.optional(name, row -> Double.isInfinite(terms[row]) ? Double.NaN : terms[row]);
        });
    further.addColumns(table, points, grouping, execution);
    return table.build();
  }

  private static double atRisk(List<Contract> contracts) {
    return contracts.stream().mapToDouble(Contract::atRisk).sum();
  }

  private static Table report(
      List<List<Contract>> books, ReportBasis assumed, Notes notes, Execution execution) {
    FloorBasis basis = assumed.read(notes);
    double[] values =
        books.stream()
            .mapToDouble(book -> floorValue(book, basis, assumed.vol(), execution))
            .toArray();
    List<String> names = List.of("policies", "model_points", "unbanded");
    return Table.withRows(books.size())
        .cells("grouping", row -> Cell.of(names.get(row)))
        .stored("rows", books.stream().mapToDouble(List::size).toArray())
        .stored("sum_at_risk", books.stream().mapToDouble(GroupingFunctions::atRisk).toArray())
        .stored("floor_value", values)
        .optional("change", row -> values[0] > 0 ? values[row] / values[0] - 1 : Double.NaN)
        .build();
  }

  private static double floorValue(
      List<Contract> book, FloorBasis basis, double vol, Execution execution) {
    List<Policy> covered =
        book.stream().filter(Contract::isCovered).map(contract -> policy(contract, vol)).toList();
    List<Valuation.Result> results = new Valuation(covered, basis).results(execution);
    return IntStream.range(0, covered.size())
        .mapToDouble(i -> covered.get(i).count() * results.get(i).legs().claims())
        .sum();
  }

  /** One fee stands for both accounts', in their opening proportions. */
  private static Policy policy(Contract one, double vol) {
    Contract.Terms terms = one.terms();
    Contract.Guarantee cover = terms.cover();
    double account = one.euro() + one.fund();
    double fee =
        account > 0 ? (one.euro() * terms.euroFee() + one.fund() * terms.unitFee()) / account : 0;
    return new Policy(
        one.age(),
        one.seniority(),
        Math.min(HORIZON, terms.years()),
        one.count(),
        vol * terms.unitEquity(),
        new Policy.Savings(one.fund(), one.euro(), 0, 0, 1),
        Policy.Floor.plain(one.floor(), cover.indexRate(), cover.cap(), cover.ageLimit()),
        new Policy.Fees(fee + cover.fee(), 0, true, 0, false));
  }
}
