package halley.lapse;

import java.util.function.IntToDoubleFunction;

/** A Kaplan-Meier curve read at the end of equal periods. Durations are not rounded. */
final class SteppedCurve implements SurvivalCurve {
  private final KaplanMeier curve;
  private final Periods periods;

  SteppedCurve(KaplanMeier curve, RiskSets sets, double step) {
    this.curve = curve;
    periods = new Periods(sets, step);
  }

  @Override
  public int size() {
    return periods.size();
  }

  @Override
  public double time(int row) {
    return periods.end(row);
  }

  @Override
  public double atRisk(int row) {
    return periods.atRisk(row);
  }

  @Override
  public double events(int row) {
    return periods.times(row).mapToDouble(curve::events).sum();
  }

  @Override
  public double censored(int row) {
    return periods.times(row).mapToDouble(curve::censored).sum();
  }

  @Override
  public double rate(int row) {
    if (atRisk(row) == 0 || periods.isCutShort(row)) {
      return Double.NaN;
    }
    return periods
        .times(row)
        .mapToDouble(curve::rate)
        .reduce(0, (gone, rate) -> gone + (1 - gone) * rate);
  }

  @Override
  public double survival(int row) {
    return atEnd(row, curve::survival, 1);
  }

  @Override
  public double standardError(int row) {
    return atEnd(row, curve::standardError, 0);
  }

  @Override
  public double lower(int row) {
    return atEnd(row, curve::lower, 1);
  }

  @Override
  public double upper(int row) {
    return atEnd(row, curve::upper, 1);
  }

  private double atEnd(int row, IntToDoubleFunction values, double atStart) {
    if (periods.isCutShort(row)) {
      return Double.NaN;
    }
    return periods.lastTime(row) < 0 ? atStart : values.applyAsDouble(periods.lastTime(row));
  }
}
