package halley.templates.common;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Illustrative quotes, and twenty years of monthly rates and prices drawn from a seed. */
public final class SampleMarket {
  private static final int FIRST_YEAR = 2006;
  private static final int YEARS = 20;
  private static final double MONTH = 1.0 / 12;

  public final List<List<Object>> history = new ArrayList<>();
  public final List<List<Object>> inflation = new ArrayList<>();

  /** The rate follows the CIR model, equity Merton's, and inflation a line in the rate. */
  public SampleMarket() {
    history.add(List.of("date", "rate", "equity"));
    inflation.add(List.of("year", "inflation", "rate"));
    Random random = new Random(1);
    double rate = 0.035;
    double price = 1000;
    for (int month = 0; month <= 12 * YEARS; month++) {
      LocalDate date = LocalDate.of(FIRST_YEAR, 1, 1).plusMonths(month).minusDays(1);
      history.add(List.of(date, round(rate, 1e5), round(price, 100)));
      if (month > 0 && month % 12 == 0) {
        inflation.add(
            List.of(
                date.getYear(),
                round(0.002 + 0.55 * rate + 0.004 * random.nextGaussian(), 1e4),
                round(rate, 1e5)));
      }
      double shock = random.nextGaussian();
      double jump = random.nextDouble() < MONTH ? 0.09 * random.nextGaussian() : 0;
      price *=
          StrictMath.exp(
              (rate + 0.03) * MONTH
                  + 0.13 * Math.sqrt(MONTH) * (0.2 * shock + 0.98 * random.nextGaussian())
                  + jump);
      rate += 0.3 * (0.032 - rate) * MONTH + 0.045 * Math.sqrt(rate * MONTH) * shock;
    }
  }

  private static double round(double value, double scale) {
    return Math.rint(value * scale) / scale;
  }

  public static List<List<Object>> quotes() {
    return List.of(
        List.of("maturity", "rate"),
        List.of(1, 0.0225),
        List.of(2, 0.0238),
        List.of(3, 0.0249),
        List.of(4, 0.0258),
        List.of(5, 0.0266),
        List.of(7, 0.0279),
        List.of(10, 0.0293),
        List.of(12, 0.0299),
        List.of(15, 0.0305),
        List.of(20, 0.031));
  }
}
