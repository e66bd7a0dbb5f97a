package halley.mortality;

/** How deaths fall between whole ages. */
public enum Fractional {
  /** Evenly, so that the survivors fall in a straight line. */
  LINEAR,
  /** At a constant force of mortality. */
  CONSTANT_FORCE
}
