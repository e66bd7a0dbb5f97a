package halley.headless.xlsx.load;

import halley.headless.files.DataFile;
import halley.headless.xlsx.Worksheet;
import halley.sheet.Cell;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.catalogue.Address;
import halley.sheet.read.Scalars;
import halley.sheet.read.TextFormat;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Matches a file's names to those of a block, and says which cell takes each value. */
public final class NameLoader {
  /** A value for a cell, with its name and its spelling in the file. */
  public record Value(String name, Address cell, Cell value, String written) {}

  /** A line of the block, and the first of its value places that a name stands for. */
  private record Slot(int line, int skip) {}

  private static final Pattern PERCENT =
      Pattern.compile("(?i)\\s*(?:(?:in|en) )?(?:%|per ?cent|pct)\\D*");

  private final NameBlock block;
  private final List<Integer> valuePlaces;
  private final Map<String, Set<Slot>> slots = new HashMap<>();
  private final NameFile file;

  private final Consumer<String> notes;
  private final List<Value> values = new ArrayList<>();
  private int added;

  /** Takes the block to load, the file, and what is told of any note. */
  public NameLoader(NameBlock block, DataFile source, Consumer<String> notes) {
    this.block = block;

    this.notes = notes;
    valuePlaces = block.valuePlaces();
    block
        .lines()
        .forEach(
            line -> {
              block.namesOf(line).forEach(name -> offer(name, new Slot(line, 0)));
              for (int skip = 1; skip < valuePlaces.size(); skip++) {
                for (String name : block.definedNames(line, valuePlaces.get(skip))) {
                  offer(name, new Slot(line, skip));
                }
              }
            });
    file = new NameFile(source, this::isKnown);
  }

  private void offer(String name, Slot slot) {
    if (!Words.name(name).isEmpty()) {
      slots.computeIfAbsent(Words.name(name), unused -> new LinkedHashSet<>()).add(slot);
    }
  }

  private boolean isKnown(Cell name) {
    return name instanceof Cell.Text
        && (slots.containsKey(Words.name(name.display()))
            || block.option(name.display()).isPresent());
  }

  /** Returns the values to enter. A row is added for an option that the block does not list. */
  public List<Value> values(TextFormat format) {
    int[] lines = file.lines();
    int header =
        IntStream.of(lines)
            .takeWhile(line -> !isKnown(file.name(line)))
            .filter(this::isHeader)
            .reduce(-1, (a, b) -> b);
    List<Integer> sources = sources(header, lines);
    Set<Slot> given = new HashSet<>();
    List<String> titles = new ArrayList<>();
    for (int line : lines) {
      if (line == header) {
        continue;
      }
      if (line < header || (file.isTitle(line) && !isKnown(file.name(line)))) {
        titles.add(Words.quote(Cell.of(file.firstText(line))));
        continue;
      }
      Slot slot = slotFor(line);
      if (!given.add(slot)) {
        throw wrong(line, Words.quote(file.name(line)) + " is given twice");
      }
      take(line, slot, sources, format);
      notePercent(line, header, sources);
    }
    if (given.isEmpty()) {
      throw SheetException.wrongInput(
          "%s is loaded by name, but %s gives none of its names a value"
              .formatted(block.target(), file.name()));
    }
    if (!titles.isEmpty()) {
      notes.accept(file.name() + ": left out as titles: " + Words.list(titles));
    }
    notes.accept(
        "%s: %s loaded by name; the others keep their values"
            .formatted(block.target(), Words.count(given.size(), "name")));
    grow();
    return values;
  }

  /** Beside a unit of %, 0.1 may be 0.1% or a decimal that a sheet showed as 10%. */
  private void notePercent(int line, int header, List<Integer> sources) {
    boolean unit =
        IntStream.range(0, file.places())
            .anyMatch(place -> PERCENT.matcher(file.cell(line, place).display()).matches());
    for (int source : sources) {
      if (source >= 0
          && file.looksNumeric(line, source)
          && !file.written(line, source).contains("%")
          && (unit || (header >= 0 && file.cell(header, source).display().contains("%")))) {
        notes.accept(
            "%s: the file marks %s as per cent, but its value %s was entered as it stands; write %3$s%% if that was meant"
                .formatted(
                    block.target(),
                    Words.trim(file.name(line).display()),
                    Words.trim(file.written(line, source))));
      }
    }
  }

  private boolean isHeader(int line) {
    return file.holdsOnlyWords(line)
        && !file.isTitle(line)
        && (file.placeOf(line, NameBlock.NAME + "|" + NameBlock.VALUE) >= 0
            || valuePlaces.stream().anyMatch(place -> under(line, place) >= 0));
  }

  /** Returns the place in the file that has the same header as a place of the block, or -1. */
  private int under(int header, int place) {
    return block.heading(place).isBlank()
        ? -1
        : Export.position(
            IntStream.range(0, file.places()).mapToObj(i -> file.cell(header, i)).toList(),
            block.heading(place));
  }

  /** Returns the file's place for each value place of the block in turn, or -1 for none. */
  private List<Integer> sources(int header, int[] lines) {
    if (header >= 0 && valuePlaces.stream().anyMatch(place -> under(header, place) >= 0)) {
      return valuePlaces.stream().map(place -> under(header, place)).toList();
    }
    int headed = header < 0 ? -1 : file.placeOf(header, NameBlock.VALUE);
    if (headed >= 0 && valuePlaces.size() == 1) {
      return List.of(headed);
    }
    // Units or descriptions may stand between the names and the values.
    int first =
        headed >= 0
            ? headed
            : IntStream.range(file.namePlace() + 1, file.places())
                .filter(
                    place ->
                        IntStream.of(lines)
                            .anyMatch(
                                line -> isKnown(file.name(line)) && file.looksNumeric(line, place)))
                .findFirst()
                .orElse(file.namePlace() + 1);
    // After a column of values, one that has another heading, such as "previous", is no value.
    return IntStream.range(first, file.places())
        .takeWhile(
            place ->
                headed < 0
                    || Words.name(file.cell(header, place).display())
                        .matches("|(" + NameBlock.VALUE + ")?\\d*"))
        .boxed()
        .toList();
  }

  private Slot slotFor(int line) {
    Cell name = file.name(line);
    if (!isKnown(name)) {
      List<String> names =
          block.lines().boxed().flatMap(known -> block.namesOf(known).stream()).distinct().toList();
      String hint = name.isBlank() ? "" : Scalars.suggestion(name.display(), names);
      throw wrong(
          line,
          "%s is not a name in %s%s"
              .formatted(
                  Words.quote(name),
                  block.target(),
                  hint.isEmpty() ? ", which has " + Words.list(names) : hint));
    }
    Set<Slot> found =
        slots.computeIfAbsent(Words.name(name.display()), unused -> Set.of(newLine(line)));
    if (found.size() > 1) {
      throw wrong(line, Words.quote(name) + " stands on several rows of " + block.target());
    }
    return found.iterator().next();
  }

  private Slot newLine(int line) {
    int next = block.length() + added++;
    boolean free =
        block.canGrow()
            && IntStream.range(0, block.places())
                .mapToObj(place -> block.address(next, place))
                .noneMatch(
                    cell ->
                        DataBlock.isFilled(
                            block.data().sheet(), cell.firstRow(), cell.firstColumn()));
    if (!free) {
      throw wrong(
          line,
          "%s has no row for %s, and no room for one; insert it in Excel"
              .formatted(block.target(), Words.quote(file.name(line))));
    }
    notes.accept("%s: a row was added for %s".formatted(block.target(), file.name(line).display()));
    return new Slot(next, 0);
  }

  private void take(int line, Slot slot, List<Integer> sources, TextFormat format) {
    String name = Words.trim(file.name(line).display());
    if (slot.line() >= block.length()) {
      Address cell = block.address(slot.line(), block.namePlace());
      block.data().sheet().enter(cell.firstRow(), cell.firstColumn(), Cell.of(name));
    }
    List<Integer> room =
        valuePlaces.subList(slot.skip(), slot.skip() > 0 ? slot.skip() + 1 : valuePlaces.size());
    boolean isList = block.option(name).filter(option -> option.type() == List.class).isPresent();
    for (int i = 0; i < Math.max(room.size(), sources.size()); i++) {
      int source = i < sources.size() ? sources.get(i) : -1;
      if (i >= room.size()) {
        checkSpare(line, source, room.size());
      } else if (source >= 0 && !(i > 0 && isRemark(line, source, sources.get(0)))) {
        add(name, slot.line(), room.get(i), cell(line, source, format), file.written(line, source));
      } else if (isList) {
        add(name, slot.line(), room.get(i), Cell.BLANK, "");
      }
    }
  }

  private void add(String name, int line, int place, Cell value, String written) {
    Cell old = block.cell(line, place);
    Address cell = block.address(line, place);
    if (value.isBlank()
        && !old.isBlank()
        && !block.data().isFormula(cell.firstRow(), cell.firstColumn())) {
      notes.accept(
          "%s: %s is blank in the file, so %s in %s was cleared"
              .formatted(block.target(), name, Words.quote(old), cell.cells()));
    }
    if (!value.isBlank() || !old.isBlank()) {
      values.add(new Value(name, cell, value, written));
    }
  }

  /** A word after a number is its unit or a remark. */
  private boolean isRemark(int line, int place, int firstPlace) {
    return firstPlace >= 0
        && file.looksNumeric(line, firstPlace)
        && file.cell(line, place) instanceof Cell.Text text
        && !text.isBlank()
        && !file.looksNumeric(line, place);
  }

  private void checkSpare(int line, int place, int room) {
    if (place >= 0 && file.looksNumeric(line, place)) {
      throw SheetException.wrongInput(
          "%s: is one value too many, as %s has room for %s beside %s"
              .formatted(
                  file.place(line, place),
                  block.target(),
                  Words.count(room, "value"),
                  Words.quote(file.name(line))));
    }
  }

  private Cell cell(int line, int place, TextFormat format) {
    Cell cell = file.cell(line, place);
    if (format.decimal() == null) {
      Export.refuseAmbiguous(cell, () -> file.place(line, place));
    }
    return cell;
  }

  /** Makes the references to the whole block take in the rows that were added. */
  private void grow() {
    Address used = block.data().area();
    if (added > 0) {
      Worksheet sheet = block.data().sheet();

      new Stretch(
              block.data().sheet(),
              used,
              used.resized(used.rows() + added, used.columns()),
              block.address(block.lines().min().orElse(0), 0).firstRow(),
              0)
          .applyTo(sheet.file());
    }
  }

  private SheetException wrong(int line, String problem) {
    return SheetException.wrongInput(file.place(line, file.namePlace()) + ": " + problem);
  }
}
