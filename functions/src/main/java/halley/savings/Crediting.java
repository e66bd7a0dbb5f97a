package halley.savings;

/** The rates of each calendar year. */
public interface Crediting {
  /** Returns the rate that was guaranteed at its start. */
  double guaranteed(int year);

  /** Returns the rate that was awarded at its end, which is no lower. */
  double awarded(int year);
}
