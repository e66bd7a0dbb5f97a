package halley.alm;

import halley.mortality.MortalityArgument;
import halley.numerics.Check;
import halley.numerics.internal.Ties;
import halley.sheet.Arg;
import halley.sheet.internal.Span;
import halley.sheet.internal.Within;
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

  /** Returns the options that mean the same policies and generations a year later. */
  CaseOptions aYearOn() {
    Integer year = table.year();
    return new CaseOptions(
        floorWithin == null || floorWithin == 0 ? floorWithin : Double.valueOf(floorWithin + 1),
        unlimited,
        vol,
        new MortalityArgument.Choice(
            table.column(),
            table.generation(),
            year == null ? null : year + 1,
            table.decimal(),
            table.selectAge(),
            table.per()));
  }

  Contract varied(Contract contract) {
    if (floorWithin != null
        && !Ties.isBelow(contract.seniority(), Check.notNegative("floor_within", floorWithin))) {
      return contract.withoutFloor();
    }
    return unlimited ? contract.unlimited() : contract;
  }
}
