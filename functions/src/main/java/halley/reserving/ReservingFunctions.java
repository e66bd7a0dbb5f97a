package halley.reserving;

import halley.reserving.TriangleReader.Labelled;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.SheetFunction;
import halley.sheet.read.Range;

/** The worksheet functions for claims reserving. */
final class ReservingFunctions {
  private static final String CATEGORY = "Claims reserving";

  private ReservingFunctions() {}

  enum Output {
    ORIGINS,
    TOTAL,
    FACTORS,
    TRIANGLE,
    PATTERN,
    CASHFLOWS
  }

  record ChainLadderOptions(
      @Arg(name = "output", byDefault = "origins", help = "Which result to show.") Output output,
      FactorOptions factors,
      TriangleOptions layout) {}

  @SheetFunction(
      name = "CHAINLADDER",
      category = CATEGORY,
      summary = "Ultimates and reserves by the chain ladder method.",
      details = {
        "The result is `origin, latest, factor, ultimate, reserve` with a last row `total`."
            + " `factor` leads from the latest amount to the ultimate, in the total row too.",
        "`output=total` gives the total reserve alone. `factors` gives `development, factor,"
            + " to_ultimate`, each factor leading from that period to the next. `triangle` gives"
            + " the completed cumulative triangle. `pattern` gives `development, cumulative,"
            + " incremental` as shares of the ultimate. `cashflows` gives `period, cashflow` for"
            + " each future period, undiscounted, with a total.",
        "A tail adds a row `tail` to the factors and the pattern, and a column `ultimate` to the"
            + " triangle. It is paid in one extra period."
      },
      example = "=CHAINLADDER({100,150,165;110,168,\"\";120,\"\",\"\"}, \"tail=1.05\")")
  static Grid chainLadder(
      @Arg(
              name = "triangle",
              help = "Cumulative claims, one origin period a row, with or without labels.")
          Range triangle,
      @Arg(name = "options", optional = true, help = "For example \"tail=1.05; output=factors\".")
          ChainLadderOptions options,
      Notes notes) {
    Labelled claims = TriangleReader.read(triangle, options.layout(), notes);
    ChainLadder fit =
        ChainLadder.fit(claims.triangle(), options.factors().rule(), options.factors().tailRule());
    notes.addAll(fit.notes());
    return switch (options.output()) {
      case ORIGINS -> ReserveTables.byOrigin(fit, claims);
      case TOTAL -> Grid.of(Cell.of(fit.totalReserve()));
      case FACTORS -> ReserveTables.factors(fit, claims);
      case TRIANGLE -> ReserveTables.completed(fit, claims);
      case PATTERN -> ReserveTables.pattern(fit, claims);
      case CASHFLOWS -> ReserveTables.cashFlows(fit);
    };
  }
}
