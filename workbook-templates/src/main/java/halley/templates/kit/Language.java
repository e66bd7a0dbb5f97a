package halley.templates.kit;

import java.util.Locale;

/** A language that the templates are worded in. Defined names and figures are the same in all. */
public enum Language {
  /** English. */
  EN,
  /** French. */
  FR;

  /** Returns its two-letter code, in lower case. */
  public String code() {
    return name().toLowerCase(Locale.ROOT);
  }
}
