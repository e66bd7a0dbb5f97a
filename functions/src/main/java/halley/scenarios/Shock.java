package halley.scenarios;

/**
 * The normal shocks of a step, in the order in which they are correlated: each depends on those
 * before it alone. The order and the stream names decide the figures that a seed gives.
 */
enum Shock {
  RATE("rate", Risk.RATE),
  RATE2("rate2", Risk.RATE2),
  /** Of the integral of a Gaussian short rate over the step. */
  INTEGRAL("rate.integral", Risk.RATE),
  EQUITY("equity", Risk.EQUITY),
  PROPERTY("property", Risk.PROPERTY),
  INFLATION("inflation", Risk.INFLATION);

  final String stream;
  final Risk risk;

  Shock(String stream, Risk risk) {
    this.stream = stream;
    this.risk = risk;
  }

  /** Returns its place in a step's array of shocks. */
  @SuppressWarnings("EnumOrdinal") // The order is the definition.
  int slot() {
    return ordinal();
  }
}
