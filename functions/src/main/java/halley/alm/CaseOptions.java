package halley.alm;

import halley.lapse.LapseArgument;
import halley.lapse.LapseLaw;
import halley.mortality.Life;
import halley.mortality.Mortality;
import halley.mortality.MortalityArgument;
import halley.numerics.Check;
import halley.numerics.internal.Ties;
import halley.rates.CurveArgument;
import halley.rates.YieldCurve;
import halley.scenarios.Economy;
import halley.sheet.Arg;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
import halley.sheet.read.Range;
import org.jspecify.annotations.Nullable;

/** The options that say which variant of the fund to value. */
record CaseOptions(
    @Arg(
            name = "floor_within",
            optional = true,
            help =
                "Only policies with fewer years in force than this keep their floor, so 0 removes"
                    + " all. By default all keep it.")
        @Within(Span.NOT_NEGATIVE)
        @Nullable Double floorWithin,
    @Arg(
            name = "unlimited",
            byDefault = "false",
            help = "Whether floors lose their cap and their age limit.")
        boolean unlimited,
    @Arg(
            name = "stress_vol",
            optional = true,
            rate = true,
            help = "A volatility of equity, in the place of `equity_vol`.")
        @Within(Span.NOT_NEGATIVE)
        @Nullable Double vol,
    MortalityArgument.Choice table) {

  /** The arguments that describe a fund. */
  record Ranges(Range points, Range assets, Range mortality, Range lapses, Range curve) {}

  AlmModel model(Ranges ranges, AlmOptions assumed, Notes notes) {
    if (!assumed.economy().fitsTheCurve() || !assumed.economy().isRiskNeutral()) {
      throw SheetException.wrongInput(
          "assumptions: a Best Estimate needs a risk-neutral economy that fits the curve; use"
              + " rate_model=hull_white or g2pp, with no premiums");
    }
    ContractReader points =
        new ContractReader(ranges.points(), assumed.terms(), table.decimal(), notes);
    Mortality mortality =
        MortalityArgument.read(ranges.mortality(), table, assumed.changes(), notes);
    LapseLaw lapses = LapseArgument.read(ranges.lapses(), notes);
    for (int i = 0; i < points.contracts.size(); i++) {
      Contract contract = points.contracts.get(i);
      points.rows.at(i, () -> Life.of(mortality.forAge(contract.age()), contract.age()));
    }
    double units =
        points.contracts.stream().mapToDouble(contract -> contract.count() * contract.fund()).sum();
    Insurer insurer =
        new Insurer(
            points.contracts.stream().map(this::varied).toList(),
            new HoldingReader(ranges.assets(), units, table.decimal(), notes).holdings,
            assumed.reserves().read(),
            assumed.exits().read(mortality, lapses),
            assumed.costs().read(notes),
            assumed.rules().read(notes));
    YieldCurve curve = CurveArgument.read(ranges.curve(), notes);
    CurveArgument.noteExtrapolation(curve, assumed.horizon(), notes);
    Economy economy = assumed.economy().economy(curve, notes);
    DoubtTables.noteCoupons(insurer.holdings(), curve, notes);
    return new AlmModel(
        insurer,
        vol == null ? economy : economy.withEquityVol(Check.notNegative("stress_vol", vol)),
        curve,
        assumed.horizon());
  }

  private Contract varied(Contract contract) {
    if (floorWithin != null
        && !Ties.isBelow(contract.seniority(), Check.notNegative("floor_within", floorWithin))) {
      return contract.withoutFloor();
    }
    return unlimited ? contract.unlimited() : contract;
  }
}
