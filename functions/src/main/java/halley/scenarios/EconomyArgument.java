package halley.scenarios;

import halley.numerics.Check;
import halley.numerics.Decimals;
import halley.numerics.internal.Ties;
import halley.rates.Cir;
import halley.rates.Gaussian;
import halley.rates.Scheme;
import halley.rates.TermStructure;
import halley.rates.Vasicek;
import halley.rates.YieldCurve;
import halley.sheet.Alias;
import halley.sheet.Arg;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.internal.Span;
import halley.sheet.internal.UsedWith;
import halley.sheet.internal.Within;
import halley.simulation.Draws;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The {@code assumptions} that describe an economy. Any function that simulates one takes these.
 */
public record EconomyArgument(
    RateTerms rates,
    EquityTerms equity,
    PropertyTerms property,
    InflationTerms inflation,
    CorrelationTerms correlations,
    SamplingTerms sampling) {

  /** The help of such an argument. */
  public static final String HELP =
      "The economy, such as \"rate_speed=0.1; rate_vol=0.01; equity_vol=0.2;"
          + " corr_rate_equity=0.2\".";

  enum Model {
    @Alias({"hw", "ho_lee"})
    HULL_WHITE,
    @Alias({"g2", "g2++"})
    G2PP,
    VASICEK,
    CIR
  }

  enum Measure {
    @Alias({"q", "neutral", "risque neutre"})
    RISK_NEUTRAL,
    @Alias({"p", "real", "historical", "monde réel"})
    REAL_WORLD
  }

  enum InflationModel {
    REGRESSION,
    WILKIE
  }

  record RateTerms(
      @Arg(
              name = "rate_model",
              byDefault = "hull_white",
              help = "The first two fit the curve exactly; the others have a curve of their own.")
          Model model,
      @Arg(
              name = "rate_speed",
              byDefault = "0",
              help = "The speed of mean reversion; in G2++, of the first factor.")
          @Within(Span.NOT_NEGATIVE)
          double speed,
      @Arg(name = "rate_vol", byDefault = "0", rate = true, help = "Its volatility.")
          @Within(value = Span.NOT_NEGATIVE, usualUpTo = 0.4)
          double vol,
      @Arg(name = "rate2_speed", optional = true, help = "In G2++, the speed of the second factor.")
          @Within(Span.NOT_NEGATIVE)
          @Nullable Double secondSpeed,
      @Arg(name = "rate2_vol", optional = true, rate = true, help = "Its volatility.")
          @Within(Span.NOT_NEGATIVE)
          @Nullable Double secondVol,
      @Arg(
              name = "rate_mean",
              optional = true,
              rate = true,
              help = "In Vasicek's model and CIR, the long-term mean.")
          @Within(Span.CONTINUOUS_RATE)
          @Nullable Double mean,
      @Arg(
              name = "r0",
              optional = true,
              rate = true,
              help = "In those, the short rate today. By default the curve's.")
          @Within(Span.CONTINUOUS_RATE)
          @Nullable Double r0,
      @Arg(
              name = "rate_premium",
              byDefault = "0",
              help =
                  "The market price of rate risk, as `risk_premium` in `VASICEK_BOND` and"
                      + " `CIR_BOND`.")
          @Within(Span.ANY)
          double premium,
      @Arg(name = "scheme", byDefault = "exact", help = "In CIR, the kind of step.")
          @UsedWith("rate_model=cir")
          Scheme scheme) {}

  record EquityTerms(
      @Arg(
              name = "equity_vol",
              byDefault = "0",
              rate = true,
              help = "The volatility of equity, jumps aside.")
          @Within(Span.NOT_NEGATIVE)
          double vol,
      @Arg(
              name = "equity_dividend",
              byDefault = "0",
              rate = true,
              help = "Its continuous dividend yield.")
          @Within(Span.CONTINUOUS_RATE)
          double dividend,
      @Arg(
              name = "equity_premium",
              byDefault = "0",
              rate = true,
              help = "Its expected return above the short rate in the real world.")
          @Within(Span.CONTINUOUS_RATE)
          double premium,
      @Arg(name = "equity_jumps", byDefault = "0", help = "Its jumps a year.")
          @Within(Span.NOT_NEGATIVE)
          double jumps,
      @Arg(
              name = "equity_jump_mean",
              byDefault = "0",
              rate = true,
              help = "The mean of the logarithm of a jump.")
          @UsedWith("equity_jumps")
          @Within(Span.ANY)
          double jumpMean,
      @Arg(name = "equity_jump_vol", byDefault = "0", rate = true, help = "Its standard deviation.")
          @UsedWith("equity_jumps")
          @Within(Span.NOT_NEGATIVE)
          double jumpVol) {}

  record PropertyTerms(
      @Arg(
              name = "property_vol",
              byDefault = "0",
              rate = true,
              help = "The volatility of property.")
          @Within(Span.NOT_NEGATIVE)
          double vol,
      @Arg(
              name = "property_rent",
              byDefault = "0",
              rate = true,
              help = "Its continuous rent yield.")
          @Within(Span.CONTINUOUS_RATE)
          double rent,
      @Arg(
              name = "property_premium",
              byDefault = "0",
              rate = true,
              help = "Its expected return above the short rate in the real world.")
          @Within(Span.CONTINUOUS_RATE)
          double premium) {}

  record InflationTerms(
      @Arg(
              name = "inflation_model",
              byDefault = "regression",
              help =
                  "A year's inflation is a line in the short rate at its end, or Wilkie's"
                      + " autoregression.")
          InflationModel model,
      @Arg(
              name = "inflation_intercept",
              optional = true,
              rate = true,
              help = "The line's intercept; alone, a flat rate of inflation.")
          @Within(Span.ANY)
          @Nullable Double intercept,
      @Arg(name = "inflation_slope", optional = true, help = "Its slope.") @Within(Span.ANY)
          @Nullable Double slope,
      @Arg(
              name = "inflation_mean",
              optional = true,
              rate = true,
              help = "In Wilkie's model, the mean of ln(1 + inflation).")
          @Within(Span.CONTINUOUS_RATE)
          @Nullable Double mean,
      @Arg(
              name = "inflation_persistence",
              optional = true,
              help = "The share of its distance from that which is left after a year.")
          @Within(Span.SHARE)
          @Nullable Double persistence,
      @Arg(
              name = "inflation_start",
              optional = true,
              rate = true,
              help = "Last year's inflation. By default the mean's.")
          @Within(Span.RATE)
          @Nullable Double start,
      @Arg(
              name = "inflation_vol",
              byDefault = "0",
              rate = true,
              help = "The standard deviation of a year's shock.")
          @Within(Span.NOT_NEGATIVE)
          double vol) {}

  record CorrelationTerms(
      @Arg(
              name = "corr_rate_rate2",
              byDefault = "0",
              help = "The correlation of two Brownian motions: here the factors of G2++.")
          @Within(Span.CORRELATION)
          double rateRate2,
      @Arg(name = "corr_rate_equity", byDefault = "0", help = "Likewise.") @Within(Span.CORRELATION)
          double rateEquity,
      @Arg(name = "corr_rate_property", byDefault = "0", help = "Likewise.")
          @Within(Span.CORRELATION)
          double rateProperty,
      @Arg(name = "corr_rate_inflation", byDefault = "0", help = "Likewise.")
          @Within(Span.CORRELATION)
          double rateInflation,
      @Arg(name = "corr_rate2_equity", byDefault = "0", help = "Likewise.")
          @Within(Span.CORRELATION)
          double rate2Equity,
      @Arg(name = "corr_rate2_property", byDefault = "0", help = "Likewise.")
          @Within(Span.CORRELATION)
          double rate2Property,
      @Arg(name = "corr_rate2_inflation", byDefault = "0", help = "Likewise.")
          @Within(Span.CORRELATION)
          double rate2Inflation,
      @Arg(name = "corr_equity_property", byDefault = "0", help = "Likewise.")
          @Within(Span.CORRELATION)
          double equityProperty,
      @Arg(name = "corr_equity_inflation", byDefault = "0", help = "Likewise.")
          @Within(Span.CORRELATION)
          double equityInflation,
      @Arg(name = "corr_property_inflation", byDefault = "0", help = "Likewise.")
          @Within(Span.CORRELATION)
          double propertyInflation) {

    Correlations matrix(boolean twoFactors) {
      int used = twoFactors ? 1 : 0;
      return Correlations.of(
          used * rateRate2,
          rateEquity,
          rateProperty,
          rateInflation,
          used * rate2Equity,
          used * rate2Property,
          used * rate2Inflation,
          equityProperty,
          equityInflation,
          propertyInflation);
    }
  }

  record SamplingTerms(
      @Arg(
              name = "measure",
              optional = true,
              help =
                  "Whether the premiums move the paths. By default the real world if there is any.")
          @Nullable Measure measure,
      @Arg(name = "draws", byDefault = "random", help = "The kind of normal draws.") Draws draws,
      @Arg(
              name = "steps_per_year",
              optional = true,
              help =
                  "Time steps a year. By default 12 in CIR, and otherwise 1, since those steps are"
                      + " exact.")
          @Within(Span.COUNT)
          @Nullable Integer stepsPerYear) {}

  private boolean hasPremium() {
    return rates.premium() != 0 || equity.premium() != 0 || property.premium() != 0;
  }

  /** Tells whether deflated prices are martingales. */
  public boolean isRiskNeutral() {
    return sampling.measure() == Measure.RISK_NEUTRAL || !hasPremium();
  }

  /** Tells whether the rates reprice any curve that they are given. */
  public boolean fitsTheCurve() {
    return rates.model() == Model.HULL_WHITE || rates.model() == Model.G2PP;
  }

  /** Returns the economy. CIR and Vasicek's model need no curve if they have r0. */
  public Economy economy(@Nullable YieldCurve curve, Notes notes) {
    int premium = isRiskNeutral() ? 0 : 1;
    int steps =
        Objects.requireNonNullElse(sampling.stepsPerYear(), rates.model() == Model.CIR ? 12 : 1);
    Correlations matrix = correlations.matrix(rates.model() == Model.G2PP);
    Jumps jumps = new Jumps(equity.jumps(), equity.jumpMean(), equity.jumpVol());
    if ((jumps.rate() == 0) != (jumps.mean() == 0 && jumps.vol() == 0)) {
      notes.add("equity has no jumps unless it has both equity_jumps and a size for them");
    }
    return new Economy(
        rateModel(curve, matrix, steps, notes),
        new Asset(equity.vol(), equity.dividend(), premium * equity.premium(), jumps),
        new Asset(property.vol(), property.rent(), premium * property.premium(), Jumps.NONE),
        inflationModel(),
        matrix,
        sampling.draws(),
        steps);
  }

  private Rates rateModel(@Nullable YieldCurve curve, Correlations matrix, int steps, Notes notes) {
    Gaussian.Factor first = new Gaussian.Factor(rates.speed(), beyondRounding(rates.vol()));
    boolean twoFactors = rates.model() == Model.G2PP;
    if (!twoFactors) {
      refuseUnused(
          "rate2_speed and rate2_vol are for rate_model=g2pp",
          rates.secondSpeed(),
          rates.secondVol());
    }
    if (!fitsTheCurve()) {
      return ownCurve(curve, first, steps, notes);
    }
    refuseUnused("r0 and rate_mean are for rate_model=cir or vasicek", rates.r0(), rates.mean());
    if (curve == null) {
      throw SheetException.wrongInput("curve: is blank, but this rate model is fitted to it");
    }
    Gaussian.Factor second =
        twoFactors
            ? new Gaussian.Factor(
                required("rate2_speed", rates.secondSpeed()),
                beyondRounding(required("rate2_vol", rates.secondVol())))
            : Gaussian.Factor.NONE;
    return Rates.of(
        new Gaussian(curve, first, second, matrix.between(Risk.RATE, Risk.RATE2)),
        isRiskNeutral() ? 0 : rates.premium());
  }

  private Rates ownCurve(
      @Nullable YieldCurve curve, Gaussian.Factor factor, int steps, Notes notes) {
    double r0 =
        rates.r0() == null && curve != null ? curve.instantForward(0) : required("r0", rates.r0());
    double mean = required("rate_mean", rates.mean());
    Rates own;
    if (rates.model() == Model.VASICEK) {
      TermStructure prices =
          new Vasicek(r0, factor.speed(), mean, factor.vol()).curve(rates.premium());
      own =
          Rates.of(
              new Gaussian(prices, factor, Gaussian.Factor.NONE, 0),
              isRiskNeutral() ? 0 : rates.premium());
    } else {
      boolean shifted = isRiskNeutral() && rates.premium() != 0;
      double speed =
          shifted
              ? Check.positive(
                  "rate_speed plus rate_premium x rate_vol",
                  factor.speed() + rates.premium() * factor.vol())
              : factor.speed();
      Cir model = new Cir(r0, speed, shifted ? factor.speed() * mean / speed : mean, factor.vol());
      notes.addAll(rates.scheme().notes(model, steps));
      own = Rates.of(model, shifted ? 0 : rates.premium(), rates.scheme());
    }
    if (curve != null) {
      notes.add(
          "this rate model is not fitted to the curve: its ten-year zero rate is %s%%, and the curve's %s%%"
              .formatted(
                  Decimals.rounded(100 * StrictMath.expm1(-own.logDiscount(10) / 10), 3),
                  Decimals.rounded(100 * curve.annualRate(0, 10), 3)));
    }
    return own;
  }

  /**
   * Returns the inflation to expect in the long run: Wilkie's mean, or the line's value at the mean
   * short rate, or with no such mean at the ten-year rate.
   */
  public double longRunInflation(Economy economy) {
    if (economy.inflation() instanceof Inflation.Wilkie wilkie) {
      return StrictMath.expm1(wilkie.mean());
    }
    return economy
        .inflation()
        .opening(Objects.requireNonNullElse(rates.mean(), -economy.rates().logDiscount(10) / 10));
  }

  private Inflation inflationModel() {
    if (inflation.model() == InflationModel.REGRESSION) {
      refuseUnused(
          "inflation_mean, inflation_persistence and inflation_start are for"
              + " inflation_model=wilkie",
          inflation.mean(),
          inflation.persistence(),
          inflation.start());
      return new Inflation.OnRate(
          Objects.requireNonNullElse(inflation.intercept(), 0.0),
          Objects.requireNonNullElse(inflation.slope(), 0.0),
          inflation.vol());
    }
    refuseUnused(
        "inflation_intercept and inflation_slope are for inflation_model=regression",
        inflation.intercept(),
        inflation.slope());
    double mean = required("inflation_mean", inflation.mean());
    return new Inflation.Wilkie(
        Objects.requireNonNullElse(inflation.start(), StrictMath.expm1(mean)),
        mean,
        required("inflation_persistence", inflation.persistence()),
        inflation.vol());
  }

  private static double required(String name, @Nullable Double value) {
    if (value == null) {
      throw SheetException.wrongInput(
          "assumptions, " + name + ": is blank, but this model needs it");
    }
    return value;
  }

  /** A figure for a model that was not chosen most often means that the choice was forgotten. */
  private static void refuseUnused(String advice, @Nullable Double... values) {
    if (Arrays.stream(values).anyMatch(Objects::nonNull)) {
      throw SheetException.wrongInput(
          "assumptions: " + advice + "; choose that model, or leave them blank");
    }
  }

  /** A rate with any volatility lends its draws to equity, so rounding must not give it one. */
  private static double beyondRounding(double vol) {
    return Ties.isBelow(0, vol) ? vol : 0;
  }
}
