package halley.guarantee;

import halley.guarantee.internal.DecrementArgument;
import halley.lapse.LapseLaw;
import halley.mortality.Mortality;
import halley.numerics.Convention;
import halley.rates.TermStructure;
import halley.scenarios.Variable;
import halley.scenarios.internal.ScenarioArgument;
import halley.scenarios.internal.ScenarioTable;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.read.DecimalMark;
import halley.sheet.read.Range;
import halley.sheet.read.internal.OptionalTable;
import halley.sheet.read.internal.SegmentTerms;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the arguments that every valuation of a book of floors has. */
final class FloorBookReader {
  /** The help of the argument {@code segments}. */
  static final String SEGMENTS =
      SegmentTerms.HELP + "any of a policy's figures, such as vol and fee.";

  /** Those arguments that are ranges. */
  record Ranges(
      Range policies,
      Range mortality,
      @Nullable Range curve,
      @Nullable Range lapses,
      @Nullable Range scenarios,
      @Nullable Range segments) {}

  final FloorReader file;
  final FloorBook book;

  /** Reads them. The caller reads any further columns, and then calls {@link FloorReader#check}. */
  FloorBookReader(
      Ranges ranges,
      FloorOptions assumed,
      FloorOptions.Reading reading,
      Convention convention,
      Notes notes) {
    Range scenarios = OptionalTable.of(ranges.scenarios());
    DecimalMark decimal = reading.table().decimal();
    file =
        new FloorReader(
            ranges.policies(),
            assumed.terms(),
            ranges.segments(),
            scenarios != null,
            decimal,
            notes);
    double years = file.policies.stream().mapToDouble(Policy::coverYears).max().orElseThrow();
    Market.Returns returns = assumed.returns(notes);
    TermStructure curve = FloorOptions.curve(assumed.rate(), ranges.curve(), years, notes);
    Market market = new Market(curve, returns, reading.stepsPerYear(), years);
    DecrementArgument tables = new DecrementArgument(file.rows, assumed.by(), notes);
    IntFunction<Mortality> mortality =
        tables.mortality(ranges.mortality(), reading.table(), assumed.changes());
    IntFunction<LapseLaw> lapses = tables.lapses(ranges.lapses());
    // Equal bases are one object, which a thread's policies share their work by.
    Map<FloorBasis, FloorBasis> shared = new HashMap<>();
    List<FloorBasis> bases =
        IntStream.range(0, file.policies.size())
            .mapToObj(i -> new FloorBasis(market, mortality.apply(i), lapses.apply(i), convention))
            .map(basis -> shared.computeIfAbsent(basis, same -> same))
            .toList();
    DynamicLapses dynamic = assumed.dynamic().read();
    if (dynamic != null && ranges.lapses() == null) {
      throw SheetException.wrongInput("lapses: is blank, but dynamic_lapses multiplies its rates");
    }
    ScenarioTable table = null;
    if (scenarios != null) {
      table = ScenarioArgument.read(scenarios, curve, decimal, notes);
      check(scenarios.name(), table, market, assumed, notes);
    }
    book = new FloorBook(file.policies, bases, market, dynamic, table);
  }

  private static void check(
      String name, ScenarioTable table, Market market, FloorOptions assumed, Notes notes) {
    if (assumed.drift() != null || assumed.jumps() != 0) {
      throw SheetException.wrongInput(
          "assumptions: drift and jumps describe Halley's own fund, and cannot go with " + name);
    }
    int years = (int) Math.ceil(market.time(market.discounts.length - 1));
    ScenarioArgument.check(
        name,
        table,
        List.of(Variable.DEFLATOR, Variable.EQUITY),
        years,
        0,
        assumed.testing(),
        notes);
    notes.add(
        name
            + ": every fund follows its equity, whatever its vol"
            + (market.stepsPerYear == 1
                ? ""
                : "; the steps within a year were drawn from the seed, which steps_per_year=1"
                    + " avoids"));
  }

  /** Returns the book for a valuation in closed form, which it must have. */
  ClosedForms closedForms() {
    if (book.dynamic() != null) {
      throw SheetException.outOfDomain(
          "assumptions, dynamic_lapses: has no closed form; use FLOOR_SIM or FLOOR_GREEKS");
    }
    file.check(book, true);
    return new ClosedForms(book);
  }
}
