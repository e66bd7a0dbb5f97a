package halley.numerics;

/** Which form of a formula to use where the study that it comes from has an error. */
public enum Convention {
  /** The correct form. */
  CORRECTED,
  /** The form that gives the study's printed figures. */
  THESIS
}
