package halley.alm;

import static halley.Formulas.range;

import halley.Answer;
import halley.Formulas;
import halley.mortality.MortalityArgument;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.read.OptionRecord;
import halley.sheet.read.Range;
import halley.sheet.read.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A fund drawn from a seed, as a user would give it and as the model takes it. */
final class RandomFund {
  static final String VOLATILE =
      "rate_model=g2pp; rate_speed=0.05; rate_vol=0.007; rate2_speed=0.5; rate2_vol=0.008;"
          + " corr_rate_rate2=-0.6; equity_vol=0.15; property_vol=0.08; corr_rate_equity=0.2;"
          + " corr_equity_property=0.4; inflation_vol=0.005";

  final Grid points;
  final Grid assets;
  final Grid curve;
  final String assumptions;

  RandomFund(long seed) {
    Random random = new Random(seed);
    StringBuilder rows =
        new StringBuilder(
            "age|seniority|count|euro|fund|floor|years|guaranteed_rate|profit_share|unit_equity|index_rate");
    double euro = 0;
    for (int i = 0, size = 1 + random.nextInt(7); i < size; i++) {
      int count = 1 + random.nextInt(50);
      double own = i > 0 && random.nextInt(5) == 0 ? 0 : 1000 + random.nextInt(9000);
      double fund = random.nextInt(4) == 0 && own > 0 ? 0 : 500 + random.nextInt(9000);
      euro += count * own;
      rows.append(
          Stream.of(
                  40 + random.nextInt(55),
                  random.nextInt(15),
                  count,
                  own,
                  fund,
                  random.nextInt(4) * 0.45 * (own + fund),
                  random.nextInt(3) == 0 ? 1 + random.nextInt(20) : "",
                  random.nextInt(4) * 0.01,
                  random.nextInt(2) * 0.95,
                  random.nextInt(5) / 4.0,
                  random.nextInt(2) * 0.02)
              .map(String::valueOf)
              .collect(Collectors.joining("|", ";", "")));
    }
    points = range(rows.toString());
    double[] reserves = random.doubles(4, 0, 0.08).toArray();
    assets = assets(random, euro * (1 + Arrays.stream(reserves).sum()));
    double level = random.nextDouble(-0.005, 0.05);
    curve =
        range(
            "1|%s;10|%s;60|%s"
                .formatted(level, level + random.nextDouble(-0.005, 0.015), level + 0.005));
    assumptions =
        "own_funds=%s; ppb=%s; capitalisation_reserve=%s; liquidity_provision=%s; horizon=%d; least_bonds=%s; bond_term=%d; realise_gains=%s; carry_losses=%s; terminal_share=%s; exits=%s; ppb_ceiling=%s"
                .formatted(
                    euro * reserves[0],
                    euro * reserves[1],
                    euro * reserves[2],
                    euro * reserves[3],
                    5 + random.nextInt(36),
                    random.nextInt(5) / 5.0,
                    1 + random.nextInt(15),
                    random.nextInt(3) / 2.0,
                    random.nextBoolean(),
                    random.nextInt(2),
                    random.nextBoolean() ? "halves" : "proportional",
                    random.nextBoolean() ? "" : "0.04")
            + "; euro_fee=0.006; unit_fee=0.009; floor_fee=0.0007; cap=4000; age_limit=85;"
            + " expense=12; euro_expense=0.001; unit_expense=0.001; commission=0.3;"
            + " investment_fee=0.0005; tax=0.25; equity_dividend=0.025; property_rent=0.04;"
            + " inflation_intercept=0.02";
  }

  private static Grid assets(Random random, double total) {
    List<String> types =
        List.of(
            "bond",
            "bond",
            "government",
            "bond",
            "equity",
            "other_equity",
            "strategic",
            "infrastructure",
            "infrastructure_corporate",
            "property",
            "cash");
    double[] shares =
        IntStream.range(0, types.size())
            .mapToDouble(i -> random.nextDouble(0.05, i < 4 ? 3 : 0.6))
            .toArray();
    StringBuilder rows =
        new StringBuilder("type|book_value|market_value|nominal|coupon|maturity|rating|foreign");
    for (int i = 0; i < shares.length; i++) {
      double book = total * shares[i] / Arrays.stream(shares).sum();
      double market = types.get(i).equals("cash") ? book : book * random.nextDouble(0.75, 1.3);
      rows.append(
          ";%s|%s|%s|%s|%s|%s|%d|%s"
              .formatted(
                  types.get(i),
                  book,
                  market,
                  book * random.nextDouble(0.9, 1.1),
                  random.nextInt(6) / 100.0,
                  random.nextDouble(0.3, 25),
                  random.nextInt(7),
                  random.nextInt(3) / 4.0));
    }
    return range(rows.toString());
  }

  Answer call(String function, String more, int paths, String options) {
    return Formulas.call(
        function,
        points,
        assets,
        assumptions + "; " + more,
        "TH 00-02",
        range("0.03;0.05;0.08"),
        curve,
        paths,
        1,
        options);
  }

  AlmModel model(String more) {
    Notes notes = new Notes();
    OptionRecord record = new OptionRecord(AlmOptions.class);
    AlmOptions assumed =
        (AlmOptions)
            record.create(
                Settings.read(
                    new Range("assumptions", Grid.of(Cell.of(assumptions + "; " + more))),
                    record.inputs()),
                notes);
    FundReader.Ranges ranges =
        new FundReader.Ranges(
            new Range("points", points),
            new Range("assets", assets),
            new Range("mortality", range("TH 00-02")),
            new Range("lapses", range("0.06")),
            new Range("curve", curve),
            null,
            null);
    CaseOptions variant =
        new CaseOptions(null, false, null, new MortalityArgument.Choice(null, null, null, null));
    return new FundReader(ranges, assumed, new BookReader.Request(variant, null, 1), notes).model;
  }
}
