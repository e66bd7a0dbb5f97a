package halley.templates.kit;

/** A calculation that the status follows. */
final class Watch {
  private final Kit kit;
  private final Block why;
  private final Block harmless;
  private final String isUnavailable;

  Watch(Block why, Block harmless, String isUnavailable) {
    kit = why.cells().kit();
    this.why = why;
    this.harmless = harmless;
    this.isUnavailable = isUnavailable;
  }

  /** Returns the cell that holds what its functions said. */
  Block why() {
    return why;
  }

  void expect(String words) {
    kit.status().expect(harmless, words);
  }

  /** Returns the formula of a text, or of the reason if the calculation has no result. */
  String explanation(String usual) {
    return "IF(%1$s,%2$s&IF(%3$s=\"\",%4$s,%3$s),%4$s)"
        .formatted(
            isUnavailable,
            Formula.quoted(kit.words().of("not_available.because") + " "),
            why,
            Money.formulaOf(usual));
  }
}
