package halley.lapse;

/** How the lapse rate of a period is estimated. */
public enum Estimator {
  /** The Kaplan-Meier probability of lapsing within it. */
  KM,
  /** Lapses over exposure, where a lapse is exposed to the end of its period or of the study. */
  HOEM,
  /** The same with a lapse always exposed to the end of its period. */
  ACTUARIAL,
  /**
   * Maximum likelihood for a hazard that is constant within it: 1 - exp(-lapses / time at risk).
   */
  MLE,
  /** The same for one hazard at all durations. */
  EXPONENTIAL
}
