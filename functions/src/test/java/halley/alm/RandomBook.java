package halley.alm;

import static halley.Formulas.range;

import halley.Answer;
import halley.Formulas;
import halley.sheet.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A {@link RandomFund} with future premiums, two products and both sexes, each with assumptions of
 * its own.
 */
final class RandomBook {
  static final Grid LAPSES = range("year|euro|units;1|0.03|0.06;2|0.04|0.1;3|0.05|0.08");
  static final String MORTALITY = "M=TH 00-02; F=TF 00-02";
  static final Grid SEGMENTS =
      range(
          "product|expense|euro_fee|commission|premium_charge|premium_commission;"
              + "euro|10|0.005|0.2|0.02|0.01;units|25||0.4|0.035|0.03");

  final RandomFund fund;
  final List<List<String>> rows = new ArrayList<>();
  final String assumptions;

  RandomBook(long seed) {
    fund = new RandomFund(seed);
    Random random = new Random(seed + 1);
    for (int r = 0; r < fund.points.rows(); r++) {
      int row = r;
      Stream<Object> more =
          r == 0
              ? Stream.of("product", "sex", "premium", "premium_years", "persistency", "unit_share")
              : Stream.of(
                  random.nextBoolean() ? "euro" : "units",
                  random.nextBoolean() ? "M" : "F",
                  r == 1 ? 300 : 250 * random.nextInt(5),
                  random.nextBoolean() ? "" : 1 + random.nextInt(12),
                  1 - 0.05 * random.nextInt(4),
                  random.nextBoolean() ? "" : random.nextInt(3) / 2.0);
      rows.add(
          Stream.concat(
                  IntStream.range(0, fund.points.columns())
                      .mapToObj(c -> fund.points.cell(row, c).display()),
                  more.map(String::valueOf))
              .toList());
    }
    assumptions =
        fund.assumptions
            + "; lapses_by=product; mortality_by=sex; timing="
            + (random.nextBoolean() ? "mid_year" : "year_end");
  }

  Answer run(String more, int paths, String options) {
    return run(range(rows), more, paths, options, null);
  }

  Answer run(Grid points, String more, int paths, String options, Grid scenarios) {
    return Formulas.call(
        "ALM_RUN",
        points,
        fund.assets,
        assumptions + "; " + more,
        MORTALITY,
        LAPSES,
        fund.curve,
        paths,
        1,
        options,
        scenarios,
        SEGMENTS);
  }

  Answer scr(String more, int paths, Grid scenarios) {
    return Formulas.call(
        "ALM_SCR",
        range(rows),
        fund.assets,
        assumptions + "; " + more,
        MORTALITY,
        LAPSES,
        fund.curve,
        paths,
        1,
        "unit_expenses=500",
        null,
        scenarios,
        SEGMENTS);
  }

  /**
   * Takes the closing points, assets, assumptions, mortality, lapses and curve, any of which may be
   * null.
   */
  Answer movement(String more, int paths, String options, Object... closing) {
    List<Object> arguments =
        new ArrayList<>(
            List.of(
                range(rows),
                fund.assets,
                assumptions + "; " + more,
                MORTALITY,
                LAPSES,
                fund.curve));
    arguments.addAll(Arrays.asList(Arrays.copyOf(closing, 6)));
    arguments.addAll(Arrays.asList(paths, 1, options, null, SEGMENTS));
    return Formulas.call("ALM_MOVEMENT", arguments.toArray());
  }
}
