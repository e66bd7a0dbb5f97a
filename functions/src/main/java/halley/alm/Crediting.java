package halley.alm;

/**
 * What a year's profit sharing adds to a euro account, as a share of its opening value.
 *
 * @param target the net rate that is aimed at
 * @param ofNeed the share of each account's gap to that rate that is made up
 * @param toAll what every account gets besides
 */
record Crediting(double target, double ofNeed, double toAll) {}
