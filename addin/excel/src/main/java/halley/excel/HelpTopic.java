package halley.excel;

/** Where the Function Wizard's help link leads. The installer builds the pages to match. */
public final class HelpTopic {
  /** The compiled help, within the folder of the pages. names.c links to it. */
  public static final String COMPILED = "halley.chm";

  private HelpTopic() {}

  /** Returns a function's page, within that folder. */
  public static String page(String function) {
    return function + ".html";
  }

  /** Returns its number in the compiled help. */
  public static int id(String function) {
    return 1 + Math.floorMod(function.hashCode(), 999_999_937);
  }
}
