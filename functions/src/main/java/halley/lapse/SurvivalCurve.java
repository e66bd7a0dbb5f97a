package halley.lapse;

/** A lapse law, a row for each time. An estimate that the data do not give is NaN. */
public interface SurvivalCurve {
  /** Returns the number of rows. */
  int size();

  /** Returns the time at which a row ends. */
  double time(int row);

  /** Returns the policies at risk in a row. */
  double atRisk(int row);

  /** Returns the policies that lapsed in a row. */
  double events(int row);

  /** Returns the policies whose watch ended in a row without a lapse. */
  double censored(int row);

  /** Returns the probability of lapsing in a row, for a policy in force at its start. */
  double rate(int row);

  /** Returns the probability of being in force after a row's time. */
  double survival(int row);

  /** Returns Greenwood's standard error of the survival. */
  double standardError(int row);

  /** Returns the lower confidence bound of the survival. */
  double lower(int row);

  /** Returns the upper confidence bound of the survival. */
  double upper(int row);
}
