package halley.sheet.read;

import halley.numerics.Decimals;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Words;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells a column of rates that were typed as 3 for 3% from one of decimals. */
public final class Percents {
  /** The help of the option that settles it. */
  public static final String HELP =
      "Whether the rates are typed as 3 for 3%. By default they are not, unless their header says"
          + " so.";

  /** The most that is common for a yearly fee. */
  public static final double COMMON_FEE = 0.03;

  private static final Pattern SAYS_SO = Pattern.compile("%|per ?cent|pour ?cent|pct");

  /** Rates beyond these are rare as decimals, and common as percentages. */
  private static final double HIGH = 0.3;

  private static final double LOW = -0.1;

  private Percents() {}

  /**
   * Returns the option {@code percent}, or else what the rows that a selection left out show of a
   * column.
   *
   * @param canAsk whether the function has that option
   */
  public static @Nullable Boolean byOtherRows(
      Column column, @Nullable Boolean percent, boolean canAsk, Notes notes) {
    double most = column.largestBeforeSelection();
    if (percent == null && saysSo(column) && most > HIGH) {
      notes.add("the column " + column.header() + " was read in per cent");
      return true;
    }
    if (percent == null && canAsk && most >= 1) {
      throw SheetException.outOfDomain(
          "%s: the whole column goes up to %s; say whether it is in per cent with the option percent=true or percent=false"
              .formatted(column.place(0), Decimals.brief(most)));
    }
    return percent;
  }

  /** Returns the rates as decimals, or fails if they cannot be. */
  public static double[] decimals(
      double[] rates,
      String header,
      IntFunction<String> places,
      @Nullable Boolean percent,
      Notes notes) {
    int odd =
        IntStream.range(0, rates.length)
            .filter(i -> Math.abs(rates[i]) >= 1)
            .findFirst()
            .orElseGet(
                () ->
                    IntStream.range(0, rates.length)
                        .filter(i -> rates[i] > HIGH || rates[i] < LOW)
                        .findFirst()
                        .orElse(-1));
    boolean headed = SAYS_SO.matcher(Words.label(header)).find();
    if (percent == null ? odd >= 0 && headed : percent) {
      if (percent == null) {
        notes.add("the column " + header + " was read in per cent");
      }
      return Arrays.stream(rates).map(rate -> rate / 100).toArray();
    }
    if (headed && percent == null) {
      notes.add(asDecimals(header));
    }
    if (odd >= 0 && percent == null) {
      throw SheetException.outOfDomain(
          Input.percentNote(places.apply(odd), rates[odd])
              + ", or put % in the header; where there is an option percent, percent=false accepts"
              + " it as it is");
    }
    return rates;
  }

  static String asDecimals(String header) {
    return "the column " + header + " was read as decimals, so that 0.05 is 5%";
  }

  /**
   * Returns what to divide a column of probabilities by: 100 if its header and its figures say per
   * cent.
   */
  public static double divisor(Column column, int[] records, Notes notes) {
    if (!saysSo(column)) {
      return 1;
    }
    int top =
        Arrays.stream(records)
            .boxed()
            .max(Comparator.comparingDouble(column::number))
            .orElseThrow();
    double most = Math.max(column.number(top), column.largestBeforeSelection());
    if (most > HIGH && most < 1) {
      throw SheetException.wrongInput(
          "%s: %s could be %2$s%% or %s%%; give decimals under a header without %%, or for a life table the option per=100"
              .formatted(column.place(top), Decimals.brief(most), Decimals.brief(100 * most)));
    }
    notes.add(
        most > 1
            ? "the column " + column.header() + " was read in per cent"
            : asDecimals(column.header()));
    return most > 1 ? 100 : 1;
  }

  static boolean saysSo(Column column) {
    return SAYS_SO.matcher(Words.label(column.header())).find();
  }

  /** Notes a rate that is well above what is common as a decimal. */
  public static void noteIfHigh(String place, double rate, double common, Notes notes) {
    if (Math.abs(rate) > 1.5 * common) {
      notes.add(Input.percentNote(place, rate));
    }
  }
}
