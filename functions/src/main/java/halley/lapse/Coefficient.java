package halley.lapse;

/**
 * A fitted parameter. It is infinite if the data drive it there, and NaN if they say nothing of it.
 */
public record Coefficient(String name, double value, double standardError) {}
