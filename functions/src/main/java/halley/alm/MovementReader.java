package halley.alm;

import halley.numerics.Check;
import halley.numerics.DomainException;
import halley.rates.CurveArgument;
import halley.rates.YieldCurve;
import halley.scenarios.internal.ScenarioArgument;
import halley.scenarios.internal.ScenarioTable;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import halley.sheet.read.Input;
import halley.sheet.read.Range;
import halley.sheet.read.Records;
import halley.sheet.read.Settings;
import halley.sheet.read.internal.OptionalTable;
import halley.sheet.read.internal.Picks;
import halley.solvency.CreditStep;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a fund at two dates a year apart, and builds the valuations that lead from one to the
 * other.
 */
final class MovementReader {
  /** The arguments of the later date. One that is null is as expected, or as it was. */
  record Closing(
      @Nullable Range points,
      @Nullable Range assets,
      @Nullable Range assumptions,
      @Nullable Range mortality,
      @Nullable Range lapses,
      @Nullable Range curve,
      @Nullable Range scenarios,
      @Nullable Range segments) {}

  /** The year's total returns, where they are given. */
  record Returns(
      @Arg(
              name = "equity_return",
              optional = true,
              help =
                  "The year's total return on equity. It tells the market's part of the units'"
                      + " growth from experience, and moves the equity of a closing position that"
                      + " is left blank. By default the one-year rate.")
          @Within(Span.SHOCK)
          @Nullable Double equity,
      @Arg(
              name = "property_return",
              optional = true,
              help =
                  "The year's total return on property, where `closing_assets` is blank. By default"
                      + " the one-year rate.")
          @Within(Span.SHOCK)
          @Nullable Double property) {}

  private final FundReader.Ranges was;
  private final AlmOptions assumed;
  private final CaseOptions variant;
  private final Returns returns;
  private final Notes notes;
  private final FundReader opening;
  private final YearEnd end;
  private final List<Holding> expectedAssets;
  private final Markets expectedMarkets;
  private final Map<Movement.Step, AlmModel> models = new EnumMap<>(Movement.Step.class);

  MovementReader(
      FundReader.Ranges was,
      AlmOptions assumed,
      CaseOptions variant,
      Returns returns,
      Notes notes) {
    this.was = was;
    this.assumed = assumed;
    this.variant = variant.aYearOn();
    this.returns = returns;
    this.notes = notes;
    opening = new FundReader(was, assumed, new BookReader.Request(variant, null, 1), notes);
    opening.model.checkSize(1, 1);
    end = new YearEnd(opening.model);
    expectedAssets =
        new HoldingReader(
                new Range("assets", ClosingTables.assets(end, opening.assets)),
                0,
                null,
                new Notes())
            .holdings;
    expectedMarkets = opening.model.markets().on(end.curve);
  }

  /**
   * Returns the movement to a closing position. Only the two ends are the user's own, and have
   * notes.
   */
  Movement to(Closing given) {
    Range actual = OptionalTable.of(given.points());
    Range expected = new Range("closing_points", ClosingTables.points(end, opening.book));
    Settings changes = changes(given.assumptions());
    AlmOptions later = changes == null ? assumed : merged(changes);
    int horizon = changes == null ? assumed.horizon() - 1 : later.horizon();
    Range segments = OptionalTable.of(given.segments());
    FundReader.Ranges now =
        new FundReader.Ranges(
            Objects.requireNonNullElse(actual, expected),
            was.assets(),
            orAsBefore(given.mortality(), was.mortality()),
            orAsBefore(given.lapses(), was.lapses()),
            was.curve(),
            given.scenarios(),
            segments == null ? was.segments() : segments);
    double prices = changes == null && segments == null ? end.prices : 1;
    BookReader whole = book(now, later, prices, actual == null ? new Notes() : notes);
    Range older = olderBusiness(whole, now.points());
    boolean hasNew = !older.equals(now.points());

    add(
        Movement.Step.TIME_VALUE,
        beforeMarkets(
            book(was.withPoints(expected), assumed, end.prices, new Notes()),
            0,
            assumed.horizon() - 1));
    add(Movement.Step.EXPERIENCE, actual == null ? null : afterExperience(older, later));
    int undone = actual == null ? 0 : -1;
    BookReader inForce = hasNew ? book(now.withPoints(older), later, prices, new Notes()) : whole;
    boolean sameBasis =
        changes == null
            && segments == null
            && now.mortality().equals(was.mortality())
            && now.lapses().equals(was.lapses());
    add(
        Movement.Step.ASSUMPTIONS,
        sameBasis ? null : beforeMarkets(inForce, undone, expectedMarkets.reach(horizon)));
    addMarkets(
        given,
        later,
        changes == null ? end.reserves : later.reserves().read(),
        horizon,
        inForce,
        whole);

    return new Movement(opening.model, end, models);
  }

  /** Returns the valuation of the policies that are really left, on the opening assumptions. */
  private AlmModel afterExperience(Range older, AlmOptions later) {
    return beforeMarkets(
        book(was.withPoints(older), withCreditedRateOf(later), end.prices, new Notes()),
        -1,
        assumed.horizon() - 1);
  }

  private void addMarkets(
      Closing given,
      AlmOptions later,
      Insurer.Reserves reserves,
      int horizon,
      BookReader inForce,
      BookReader whole) {
    Range rates = OptionalTable.of(given.curve());
    YieldCurve curve = rates == null ? end.curve : CurveArgument.read(rates, notes);
    CurveArgument.noteExtrapolation(curve, horizon, notes);
    Range scenarios = OptionalTable.of(given.scenarios());
    Markets markets = FundReader.markets(scenarios, curve, later, variant, notes);
    ScenarioTable earlier = expectedMarkets.table();
    if (scenarios == null && earlier != null) {
      ScenarioArgument.checkLength("scenarios", earlier, horizon);
      markets = new Markets(markets.economy(), earlier.on(curve));
      notes.add("with no closing_scenarios, the opening ones were fitted to the closing curve");
    }
    int moved = OptionalTable.of(given.points()) == null ? 1 : 0;
    if (moved == 0 && returns.equity() == null && whole.units() > 0) {
      notes.add(
          "with no equity_return, all that the units gained or lost in the markets is in"
              + " experience");
    }
    List<Contract> contracts = withMarkets(whole, moved);
    Range assets = OptionalTable.of(given.assets());
    List<Holding> holdings =
        assets == null
            ? balanced(repriced(curve), contracts, reserves)
            : new HoldingReader(assets, whole.units(), variant.table().decimal(), notes).holdings;
    DoubtTables.noteCoupons(holdings, curve, notes);
    AlmModel closing =
        new AlmModel(
            closingInsurer(whole, contracts, holdings, reserves),
            whole.business,
            markets,
            curve,
            horizon);
    FundReader.checkScenarios(scenarios, closing, later, notes);
    if (inForce.equals(whole)) {
      add(Movement.Step.MARKETS, closing);
    } else {
      List<Contract> older = withMarkets(inForce, moved);
      add(
          Movement.Step.MARKETS,
          new AlmModel(
              inForce.insurer(older, balanced(holdings, older, reserves), reserves),
              inForce.business,
              markets,
              curve,
              horizon));
    }
    add(Movement.Step.NEW_BUSINESS, closing);
  }

  private static Insurer closingInsurer(
      BookReader book,
      List<Contract> contracts,
      List<Holding> holdings,
      Insurer.Reserves reserves) {
    try {
      return book.insurer(contracts, holdings, reserves);
    } catch (DomainException e) {
      throw SheetException.outOfDomain(
          "closing_assets: "
              + e.problem().replace("the opening balance sheet", "the closing balance sheet")
              + "; the closing reserves and own_funds go in closing_assumptions");
    }
  }

  /** Adds a step's valuation, or that of the step before if there is none. */
  private void add(Movement.Step step, @Nullable AlmModel model) {
    models.put(
        step,
        model != null
            ? model
            : models.values().stream().reduce((earlier, later) -> later).orElseThrow());
  }

  private static Range orAsBefore(@Nullable Range given, Range before) {
    return Objects.requireNonNullElse(OptionalTable.of(given), before);
  }

  private BookReader book(FundReader.Ranges ranges, AlmOptions options, double prices, Notes into) {
    return new BookReader(ranges, options, new BookReader.Request(variant, null, prices), into);
  }

  /** Returns the closing assumptions that are given, or null if none has a value. */
  private static @Nullable Settings changes(@Nullable Range range) {
    Settings settings = range == null ? null : Settings.read(range, AlmOptions.RECORD.inputs());
    return settings != null
            && AlmOptions.RECORD.inputs().stream()
                .anyMatch(input -> hasValue(settings, input.name()))
        ? settings
        : null;
  }

  private static boolean hasValue(Settings settings, String name) {
    return settings.cells(name).stream().limit(1).anyMatch(cell -> !cell.isBlank());
  }

  /**
   * A reserve that is not given is as expected, and any other assumption as it was typed at the
   * opening.
   */
  private AlmOptions merged(Settings changes) {
    Map<String, List<Cell>> reserves = ClosingTables.reserves(end.reserves);
    Settings all = changes;
    if (!hasValue(changes, "horizon") || !hasValue(changes, "expense")) {
      notes.add(
          "closing_assumptions: a horizon or an expense that is not given holds as it was typed, so"
              + " the step assumptions includes one more year projected, and a year's inflation"
              + " that was not added");
    }
    for (Input input : AlmOptions.RECORD.inputs()) {
      String name = input.name();
      List<Cell> expected = reserves.get(name);
      if (expected != null
          && !hasValue(changes, name)
          && (hasValue(assumed.settings(), name) || !hasValue(changes, "own_funds"))) {
        all = all.with(name, expected);
        notes.add("closing_assumptions: has no " + name + ", so the expected one was taken");
      } else if (changes.cells(name).isEmpty() && !assumed.settings().cells(name).isEmpty()) {
        all = all.with(name, assumed.settings().cells(name));
      } else if (!hasValue(changes, name) && hasValue(assumed.settings(), name)) {
        notes.add(
            "closing_assumptions, " + name + ": is blank, so its opening value no longer holds");
      }
    }
    return (AlmOptions) AlmOptions.RECORD.create(all, notes);
  }

  /**
   * Last year's credited rate is a fact of the closing book, though it is typed among the
   * assumptions.
   */
  private AlmOptions withCreditedRateOf(AlmOptions later) {
    Double rate = later.terms().creditedRate();
    return (AlmOptions)
        AlmOptions.RECORD.create(
            assumed
                .settings()
                .with("credited_rate", List.of(rate == null ? Cell.BLANK : Cell.of(rate))),
            new Notes());
  }

  /** Returns the rows that have been in force for a year or more, or the same range if all have. */
  private static Range olderBusiness(BookReader book, Range points) {
    Records records = book.points.rows.records();
    int[] older =
        IntStream.range(0, records.size())
            .filter(i -> book.contracts.get(i).seniority() > 0)
            .map(records::row)
            .toArray();
    if (older.length == 0) {
      throw SheetException.outOfDomain(
          points.name()
              + ": every row has a seniority of 0, and so is new business; the others must be a"
              + " year older");
    }
    return older.length == records.size()
        ? points
        : Picks.rows(
            book.points.rows.range(),
            IntStream.concat(IntStream.range(0, records.row(0)), Arrays.stream(older)).toArray());
  }

  /** Returns a book's valuation on the expected assets, reserves and markets. */
  private AlmModel beforeMarkets(BookReader book, int direction, int horizon) {
    List<Contract> contracts = withMarkets(book, direction);
    return new AlmModel(
        book.insurer(contracts, balanced(expectedAssets, contracts, end.reserves), end.reserves),
        book.business,
        expectedMarkets,
        end.curve,
        horizon);
  }

  /**
   * Returns a book with the year's excess return added to its units (1), taken out of them (-1), or
   * left alone (0).
   */
  private List<Contract> withMarkets(BookReader book, int direction) {
    return book.contracts.stream()
        .map(
            one -> {
              double growth = 1 + one.terms().unitEquity() * (overExpected(returns.equity()) - 1);
              double fund =
                  direction > 0
                      ? one.fund() * growth
                      : direction < 0 ? one.fund() / growth : one.fund();
              return new Contract(
                  one.age(),
                  one.seniority(),
                  one.count(),
                  one.euro(),
                  fund,
                  one.floor(),
                  one.terms());
            })
        .toList();
  }

  private double overExpected(@Nullable Double total) {
    return total == null
        ? 1
        : (1 + Check.rate("equity_return and property_return", total)) / (1 + end.rate);
  }

  private List<Holding> repriced(YieldCurve curve) {
    Repricing move =
        new Repricing(
            end.curve, curve, overExpected(returns.equity()), overExpected(returns.property()));
    return expectedAssets.stream().map(move::of).toList();
  }

  /** Savings that come or go bring or take cash, and no unrealised gain. */
  private static List<Holding> balanced(
      List<Holding> holdings, List<Contract> contracts, Insurer.Reserves reserves) {
    double cash =
        contracts.stream().mapToDouble(contract -> contract.count() * contract.euro()).sum()
            + reserves.total()
            - holdings.stream().mapToDouble(Holding::bookValue).sum();
    return Stream.concat(
            holdings.stream(),
            Stream.of(new Holding(Holding.Kind.CASH, cash, cash, null, CreditStep.UNRATED, 0)))
        .toList();
  }
}
