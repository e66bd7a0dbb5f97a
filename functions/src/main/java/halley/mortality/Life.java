package halley.mortality;

/** A person of some age, under a life table. */
public record Life(LifeTable table, double age, Fractional fractional) {
  /** Checks that the table has the age. */
  public Life {
    table.survival(age, 0, fractional);
  }

  /** Returns a life whose deaths fall evenly between whole ages. */
  public static Life of(LifeTable table, double age) {
    return new Life(table, age, Fractional.LINEAR);
  }

  /** Returns the probability of living so many more years. */
  public double survival(double years) {
    return table.survival(age, years, fractional);
  }
}
