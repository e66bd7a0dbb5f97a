package halley.excel;

import java.nio.file.Files;
import java.nio.file.Path;

/** Where the Function Wizard's help link leads. The installer builds the pages to match. */
public final class HelpTopic {
  /** The compiled help, within the folder of the pages. */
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

  /**
   * Compiled help is the one local form that Microsoft documents; a build without it links to the
   * page.
   */
  static String of(Path folder, String function) {
    Path help = folder.resolve("help");
    Path page = help.resolve(page(function));
    if (!Files.exists(page)) {
      return "";
    }
    return Files.exists(help.resolve(COMPILED))
        ? help.resolve(COMPILED) + "!" + id(function)
        : page.toUri() + "!0";
  }
}
