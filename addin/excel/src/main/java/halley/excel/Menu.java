package halley.excel;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.Words;
import halley.sheet.catalogue.Address;
import halley.sheet.catalogue.Calculator;
import halley.sheet.catalogue.Catalogue;
import halley.sheet.catalogue.Host;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The Halley menus, which Excel shows on its Add-ins tab. */
final class Menu {
  private static final String TITLE = "Halley";
  private static final int WORKSHEET_BAR = 10;
  private static final int COLUMNS = 5;

  /** Templates named NAME.fr.xlsx have a menu of their own. */
  private static final String FRENCH_TITLE = "Halley (français)";

  private static final String FRENCH = ".fr";

  /** The XLL exports 128 items, and the menus need some for themselves. */
  private static final int MAX_TEMPLATES = 110;

  private static final Item RULE = new Item("-", "", (cell, value) -> {});

  private interface Action {
    void run(@Nullable Address cell, Cell value);
  }

  private record Item(String caption, String hint, Action action) {}

  private final Path folder;
  private final Host host;
  private final Calculator calculator;
  private final Commands commands;
  private final Runnable onClear;
  private final List<Item> items = new ArrayList<>();

  Menu(Path folder, Host host, Commands commands, Runnable onClear) {
    this.folder = folder;
    this.onClear = onClear;
    this.host = host;
    this.commands = commands;
    calculator = host.calculator();
  }

  /** Adds the menus. */
  void open() {
    items.clear();
    List<Path> templates = templates();
    List<Item> main = new ArrayList<>();
    List<Item> french = new ArrayList<>();
    for (Path template : templates.subList(0, Math.min(templates.size(), MAX_TEMPLATES))) {
      String name =
          template.getFileName().toString().replaceFirst("\\.\\w+$", "").replace("&", "&&");
      Action start = (cell, value) -> start(template);
      if (name.endsWith(FRENCH)) {
        french.add(
            new Item(
                "Nouveau classeur : " + name.substring(0, name.length() - FRENCH.length()),
                "Part de ce modèle",
                start));
      } else {
        main.add(new Item("New workbook: " + name, "Starts from this template", start));
      }
    }
    if (templates.size() > MAX_TEMPLATES) {
      String more = Words.count(templates.size() - MAX_TEMPLATES, "more template");
      main.add(
          new Item(
              more,
              "Says where they are",
              (cell, value) ->
                  Excel.tell(
                      "The menu has no room for "
                          + more
                          + ". Open them from "
                          + folder.resolve("templates")
                          + ".")));
    }
    if (!main.isEmpty()) {
      main.add(RULE);
    }
    main.addAll(
        List.of(
            new Item(
                "Why this error?", "The reason or the notes behind the active cell", this::why),
            new Item(
                "Running jobs",
                "The progress of background simulations",
                (cell, value) -> showJobs()),
            new Item("Cancel running jobs", "Their cells show #N/A", (cell, value) -> cancelJobs()),
            new Item(
                "Clear the cache", "Frees the memory of kept results", (cell, value) -> clear()),
            RULE,
            new Item("Help", "The manual", (cell, value) -> help()),
            new Item("About Halley", "Versions and files", (cell, value) -> about())));
    add(TITLE, main);
    if (!french.isEmpty()) {
      add(FRENCH_TITLE, french);
    }
  }

  private void add(String title, List<Item> entries) {
    List<List<String>> rows = new ArrayList<>(List.of(List.of(title, "", "", "", "")));
    for (Item item : entries) {
      rows.add(
          List.of(
              Excel.clipped(item.caption),
              item.equals(RULE) ? "" : commands.register("m%03o".formatted(items.size())),
              "",
              item.hint,
              ""));
      items.add(item);
    }
    Cell place =
        Excel.call(
            Excel.ADD_MENU,
            WORKSHEET_BAR,
            Grid.view(rows.size(), COLUMNS, (row, column) -> Cell.of(rows.get(row).get(column))));
    if (place instanceof CellError || place.equals(Cell.of(false))) {
      host.log(
          "Excel refused to add the menu "
              + title
              + "; the templates are in the folder templates, beside halley.xll");
    }
  }

  /** Excel may have kept the menu of an earlier session, so it is asked. */
  void close() {
    for (String title : List.of(FRENCH_TITLE, TITLE)) {
      if (Excel.call(Excel.GET_BAR, WORKSHEET_BAR, title, 0) instanceof Cell.Numeric) {
        Excel.call(Excel.DELETE_MENU, WORKSHEET_BAR, title);
      }
    }
  }

  void run(int item, @Nullable Address cell, Cell value) {
    items.get(item).action.run(cell, value);
  }

  private List<Path> templates() {
    try (Stream<Path> files = Files.list(folder.resolve("templates"))) {
      return files
          .filter(file -> file.getFileName().toString().matches("(?i)(?!~|.*\\.kept-).*\\.xl[st]x"))
          .sorted()
          .toList();
    } catch (IOException e) {
      return List.of();
    }
  }

  /** Opened for reading only, the template is as safe as a copy. */
  private static void start(Path template) {
    String path = template.toString();
    if (!Files.exists(template)
        || path.length() > Excel.LONGEST
        || !(Excel.run(Excel.NEW, path) || Excel.run(Excel.OPEN, path, null, true))) {
      Excel.tell(
          "Excel could not open " + path + ". Installing Halley again restores its templates.");
    }
  }

  private void why(@Nullable Address cell, Cell value) {
    String reason = cell == null ? "Select a cell first." : calculator.why(cell, value);
    Excel.tell(
        reason.isEmpty()
            ? "Halley has no error or note on record for this cell."
            : reason.replace(" | ", "\n"));
  }

  private void showJobs() {
    List<String> jobs = calculator.running().stream().map(StatusBar::describe).toList();
    Excel.tell(jobs.isEmpty() ? "No job is running." : String.join("\n", jobs));
  }

  private void cancelJobs() {
    int count = calculator.running().size();
    if (count == 0) {
      showJobs();
    } else if (Excel.ask(
        "Cancel "
            + Words.count(count, "job")
            + "? Their cells will show #N/A until they are calculated again.")) {
      calculator.stopJobs();
    }
  }

  private void clear() {
    onClear.run();
    Excel.tell(
        "Forgot "
            + Words.count(calculator.clearCache(), "result")
            + ". Cells keep their values; Ctrl+Alt+F9 calculates them again.");
  }

  private void help() {
    Path index = folder.resolve("help").resolve("index.html");
    if (!Files.exists(index) || !Bridge.openFile(index.toString())) {
      Excel.tell("Windows could not open " + index + ".");
    }
  }

  private void about() {
    Excel.tell(
        String.join(
            "\n",
            "Halley " + Catalogue.version() + ", in " + folder,
            Host.java(),
            Words.count(host.extensions().size(), "function") + " from extensions",
            "Settings: " + host.settingsFile(),
            "Log: " + host.logFile()));
  }
}
