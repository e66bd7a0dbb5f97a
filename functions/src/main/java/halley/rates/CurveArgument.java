package halley.rates;

import halley.numerics.Decimals;
import halley.sheet.Arg;
import halley.sheet.Cell;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.DecimalMark;
import halley.sheet.read.Percents;
import halley.sheet.read.Range;
import halley.sheet.read.Scalars;
import halley.sheet.read.TextFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the {@code curve} argument of a worksheet function. */
public final class CurveArgument {
  /** The help of such an argument. */
  public static final String HELP =
      "Annual zero rates: one flat rate, a range of maturity and rate, or the result of a curve"
          + " function.";

  private CurveArgument() {}

  /** The options that say how to read a curve. */
  public record Reading(
      @Arg(name = "compounding", byDefault = "annual", help = "How the curve's rates compound.")
          Compounding compounding,
      @Arg(
              name = "interpolation",
              byDefault = "linear",
              help =
                  "Between maturities, the zero rate is a straight line or the forward rate is"
                      + " constant.")
          Interpolation interpolation,
      @Arg(
              name = "column",
              optional = true,
              help = "The header of the rates, in a range of several curves.")
          @Nullable String column,
      @Arg(name = "percent", optional = true, help = Percents.HELP) @Nullable Boolean percent,
      @Arg(name = "decimal", optional = true, help = TextFormat.DECIMAL_HELP)
          @Nullable DecimalMark decimal) {}

  /** Reads annual rates, interpolated linearly. */
  public static YieldCurve read(Range range, Notes notes) {
    return read(
        range, new Reading(Compounding.ANNUAL, Interpolation.LINEAR, null, null, null), notes);
  }

  /** Reads the curve. The range is read once, however often this is called. */
  public static YieldCurve read(Range range, Reading options, Notes notes) {
    return range.readOnce(
        YieldCurve.class,
        () -> {
          if (range.grid().isSingle() && !range.isBlank(0, 0) && range.holdsOnlyWords(0)) {
            throw SheetException.wrongInput(
                range.name()
                    + ": "
                    + Words.quote(range.cell(0, 0))
                    + " is not a rate or a range of rates");
          }
          QuoteReader reader =
              new QuoteReader(
                  range,
                  options.column(),
                  new QuoteReader.Options(options.percent(), options.decimal()),
                  notes);
          return new YieldCurve(
              reader.curve(options.column(), options.compounding()),
              options.compounding(),
              options.interpolation());
        });
  }

  /** Notes that a time lies past the end of a curve that is not one flat rate. */
  public static void noteExtrapolation(YieldCurve curve, double years, Notes notes) {
    if (curve.zeros().size() > 1 && years > curve.zeros().last()) {
      notes.add(
          "the curve ends at "
              + Decimals.brief(curve.zeros().last())
              + " years; its last zero rate is held after that");
    }
  }

  /** Reads a curve from the list options {@code curve} and {@code maturities} of an argument. */
  public static Optional<YieldCurve> listed(
      List<Cell> curve, List<Cell> maturities, String argument) {
    double[] rates = Scalars.rates(curve, argument + ", curve");
    double[] years =
        maturities.isEmpty()
            ? IntStream.rangeClosed(1, rates.length).asDoubleStream().toArray()
            : Scalars.numbers(maturities, argument + ", maturities");
    return years.length == 0 ? Optional.empty() : Optional.of(YieldCurve.of(years, rates));
  }
}
