package halley.solvency;

/** A bond's credit quality step. */
public enum CreditStep {
  /** AAA. */
  STEP_0("0"),
  /** AA. */
  STEP_1("1"),
  /** A. */
  STEP_2("2"),
  /** BBB. */
  STEP_3("3"),
  /** BB. */
  STEP_4("4"),
  /** B and below: steps 5 and 6. */
  STEP_5("5"),
  /** No rating. */
  UNRATED("unrated"),
  /** A state of the EEA, in its own currency. */
  SOVEREIGN("");

  final String row;

  CreditStep(String row) {
    this.row = row;
  }
}
