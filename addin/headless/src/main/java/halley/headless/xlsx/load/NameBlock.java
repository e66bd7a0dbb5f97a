package halley.headless.xlsx.load;

import halley.sheet.Cell;
import halley.sheet.Words;
import halley.sheet.catalogue.Address;
import halley.sheet.catalogue.Catalogue;
import halley.sheet.read.Input;
import halley.sheet.read.internal.Vocabulary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A block of names and values on a sheet, such as a list of assumptions. A line is a row, or a
 * column where the names run along the top.
 *
 * <p>A list of amounts by line of business has the same shape, and a load replaces that. So a block
 * counts as names and values only on some further sign: see {@link #isMeant}.
 */
public final class NameBlock {
  /** Headers of a column of names, and words in the name of such a block. */
  static final String SETTING =
      "(assumption|parameter|param|option|input|setting|hypothese|parametre)s?";

  static final String NAME = SETTING + "|names?|noms?|keys?|items?|variables?|labels?|libelles?";
  static final String VALUE = "values?|valeurs?";

  private static final int MAX_LINES = 2000;
  private static final int MAX_PLACES = 200;

  private final DataBlock data;
  private final Address range;
  private final String target;
  private final boolean turned;
  private final int places;
  private final Map<Address, List<String>> cellNames = new HashMap<>();

  /** The line of the header, or -1; then the lines below it that hold something. */
  private final int header;

  private final int[] lines;

  /** The place along a line of the first value. Names and labels come before it. */
  private final int firstValue;

  private final Map<String, Input> options = new HashMap<>();
  private int namePlace = -1;

  private NameBlock(
      DataBlock data, Address range, String target, Map<String, Address> names, boolean turned) {
    this.data = data;
    this.range = data.table() == null ? range : data.area();
    this.target = target;
    this.turned = turned;
    places = Math.min(MAX_PLACES, turned ? this.range.rows() : this.range.columns());
    names.forEach(
        (name, area) -> {
          if (area.isSingle() && area.meets(this.range)) {
            cellNames.computeIfAbsent(area, unused -> new ArrayList<>()).add(name);
          }
        });
    int[] filled =
        IntStream.range(0, length())
            .filter(line -> anyPlace(place -> !cell(line, place).isBlank()))
            .toArray();
    header = filled.length > 0 && !turned && isHeader(filled[0]) ? filled[0] : -1;
    lines = IntStream.of(filled).filter(line -> line != header).toArray();
    int text = IntStream.range(0, places).filter(this::holdsNames).findFirst().orElse(places);
    firstValue =
        IntStream.range(text + 1, places).filter(this::holdsValues).findFirst().orElse(text + 1);
  }

  /**
   * Returns the block, if the data to be loaded are one.
   *
   * @param range all the cells that the target stands for, empty ones included
   * @param names the workbook's defined names
   */
  public static Optional<NameBlock> find(
      DataBlock data,
      Address range,
      String target,
      Map<String, Address> names,
      Catalogue catalogue) {
    if (data.area().rows() > MAX_LINES || data.area().columns() > MAX_PLACES) {
      return Optional.empty();
    }
    for (boolean turned : data.area().rows() == 2 ? List.of(true, false) : List.of(false)) {
      NameBlock block = new NameBlock(data, range, target, names, turned);
      if (block.firstValue < block.places && block.isMeant(catalogue)) {
        return Optional.of(block);
      }
    }
    return Optional.empty();
  }

  /**
   * The signs are: its names are a function's options, its values have defined names, it or its
   * header is called "assumptions" or the like, or formulas pick single values out of it.
   */
  private boolean isMeant(Catalogue catalogue) {
    if (isEmptyTable()) {
      return false;
    }
    int[] valued =
        IntStream.of(lines)
            .filter(line -> !cell(line, firstValue).isBlank() || isNamed(line, firstValue))
            .toArray();
    findOptions(valued, catalogue);
    long named = IntStream.of(valued).filter(line -> isNamed(line, firstValue)).count();
    boolean calledSo =
        Words.label(target.substring(target.lastIndexOf('!') + 1))
            .matches("(.*[_.])?" + SETTING + "([_.].*)?");
    if (turned) {
      return runsAlongTheTop(valued) && (!options.isEmpty() || calledSo || named == valued.length);
    }
    if (!options.isEmpty() || (named > 0 && 2 * named >= valued.length)) {
      return true;
    }
    return hasWordsForNames(valued) && isListOfSettings(valued, calledSo, named > 0);
  }

  /** A lone row of known headers waits for its data, even if its first word is an option too. */
  private boolean isEmptyTable() {
    return !turned
        && header < 0
        && lines.length == 1
        && !anyPlace(place -> isNamed(lines[0], place))
        && IntStream.range(0, 2).allMatch(place -> Vocabulary.knows(cell(lines[0], place)));
  }

  /** Two rows of names and values must not be read along their top. */
  private boolean runsAlongTheTop(int[] valued) {
    return valued.length > 1
        && firstValue == 1
        && places == 2
        && IntStream.of(valued).noneMatch(line -> isNamed(line, 0))
        && !isHeadedAsNames(0);
  }

  /** Labels such as 2023Q1 or 10Y belong to data. */
  private boolean hasWordsForNames(int[] valued) {
    long numbered =
        IntStream.of(lines).filter(line -> nameOf(line).matches("\\D{0,4}\\d.*")).count();
    return valued.length > 0 && 2 * numbered <= lines.length;
  }

  private boolean isListOfSettings(int[] valued, boolean calledSo, boolean anyNamed) {
    boolean narrow = valuePlaces().size() == 1;
    if (header < 0) {
      return narrow && (calledSo || anyNamed || Pickers.linesPicked(this, valued) > 0);
    }
    if (isHeaded(SETTING) || (calledSo && (narrow || isHeaded(NAME)))) {
      return true;
    }
    // A list of members may be headed name and value too, but no formula relies on one of them.
    int picked = Pickers.linesPicked(this, valued);
    return (picked > 0 && isHeadedAsNames(header)) || (picked > 1 && 2 * picked > valued.length);
  }

  /** Tells whether the header over the names fits a pattern. */
  private boolean isHeaded(String pattern) {
    return IntStream.range(0, firstValue)
        .anyMatch(place -> Words.name(heading(place).display()).matches(pattern));
  }

  private boolean isHeadedAsNames(int line) {
    List<String> words =
        IntStream.range(0, turned ? length() : places)
            .mapToObj(i -> Words.name((turned ? cell(i, line) : cell(line, i)).display()))
            .toList();
    return words.stream().limit(firstValue).anyMatch(word -> word.matches(SETTING))
        || (words.stream().anyMatch(word -> word.matches(NAME))
            && words.stream().anyMatch(word -> word.matches(VALUE))
            && (turned || valuePlaces().size() == 1));
  }

  private void findOptions(int[] valued, Catalogue catalogue) {
    for (var function : catalogue.functions()) {
      for (Input argument : function.arguments()) {
        Map<String, Input> known = new HashMap<>();
        function.options(argument).forEach(option -> known.put(Words.name(option.name()), option));
        for (int place : IntStream.range(0, known.isEmpty() ? 0 : firstValue).toArray()) {
          List<String> labels =
              IntStream.of(valued)
                  .mapToObj(line -> Words.name(cell(line, place).display()))
                  .toList();
          // Makeham's a, b and c are options, but also anyone's labels.
          if (known.keySet().containsAll(labels)
              && labels.stream().anyMatch(label -> label.length() > 2)) {
            options.putAll(known);
            namePlace = place;
          }
        }
      }
    }
  }

  /** A first line of words is a header if it says so, or stands above numbers and has no name. */
  private boolean isHeader(int line) {
    if (data.table() != null) {
      return data.headerRows() > 0;
    }
    if (anyPlace(
        place ->
            isNamed(line, place)
                || !(cell(line, place).isBlank() || cell(line, place) instanceof Cell.Text))) {
      return false;
    }
    return anyPlace(place -> Words.name(cell(line, place).display()).matches(NAME + "|" + VALUE))
        || (data.startsWithHeader() && Pickers.linesPicked(this, new int[] {line}) == 0);
  }

  private boolean holdsNames(int place) {
    List<Cell> cells =
        IntStream.of(lines)
            .mapToObj(line -> cell(line, place))
            .filter(cell -> !cell.isBlank())
            .toList();
    return !cells.isEmpty()
        && cells.stream().allMatch(Cell.Text.class::isInstance)
        && 2 * Set.copyOf(cells).size() > cells.size();
  }

  private boolean holdsValues(int place) {
    return Words.name(heading(place).display()).matches(VALUE)
        || IntStream.of(lines)
            .anyMatch(
                line ->
                    isNamed(line, place)
                        || !(cell(line, place).isBlank()
                            || cell(line, place) instanceof Cell.Text));
  }

  private boolean anyPlace(IntPredicate test) {
    return IntStream.range(0, places).anyMatch(test);
  }

  private boolean isNamed(int line, int place) {
    return cellNames.containsKey(address(line, place));
  }

  /** Returns the places that take values: not those of units or remarks, nor any after them. */
  List<Integer> valuePlaces() {
    return IntStream.range(firstValue, places)
        .takeWhile(
            place ->
                place == firstValue
                    || holdsValues(place)
                    || IntStream.of(lines).allMatch(line -> cell(line, place).isBlank()))
        .boxed()
        .toList();
  }

  /** Returns what a line goes by: the texts before its values, and its first value's names. */
  List<String> namesOf(int line) {
    List<String> names =
        new ArrayList<>(cellNames.getOrDefault(address(line, firstValue), List.of()));
    IntStream.range(0, firstValue)
        .filter(place -> !Words.name(heading(place).display()).matches("unite?s?"))
        .mapToObj(place -> cell(line, place))
        .filter(cell -> cell instanceof Cell.Text && !cell.isBlank())
        .map(Cell::display)
        .forEach(names::add);
    return names;
  }

  private String nameOf(int line) {
    return namesOf(line).stream().findFirst().orElse("");
  }

  /** Returns the defined names of a cell. */
  List<String> definedNames(int line, int place) {
    return cellNames.getOrDefault(address(line, place), List.of());
  }

  /** Returns the option of this name, if the block is a function's options and it has one. */
  Optional<Input> option(String name) {
    return Optional.ofNullable(options.get(Words.name(name)));
  }

  /** Returns the place of the options' names, or -1. */
  int namePlace() {
    return namePlace;
  }

  /** Returns the header over a place, which is blank if there is none. */
  Cell heading(int place) {
    return header < 0 ? Cell.BLANK : cell(header, place);
  }

  IntStream lines() {
    return IntStream.of(lines);
  }

  /** Returns the number of lines, up to the last that is in use. */
  int length() {
    return turned ? data.area().columns() : data.area().rows();
  }

  int places() {
    return places;
  }

  Address address(int line, int place) {
    return turned ? range.cell(place, line) : range.cell(line, place);
  }

  Cell cell(int line, int place) {
    Address cell = address(line, place);
    return data.sheet().sheet().stored(cell.firstRow(), cell.firstColumn());
  }

  /** Tells whether lines can be added at its foot. */
  boolean canGrow() {
    return !turned && data.table() == null;
  }

  DataBlock data() {
    return data;
  }

  /** Returns the cells of the block. */
  public Address area() {
    return range;
  }

  String target() {
    return target;
  }
}
