package halley.sheet.read.internal;

import halley.sheet.Cell;
import halley.sheet.SheetException;
import halley.sheet.Words;
import halley.sheet.read.HeaderUnit;
import halley.sheet.read.Scalars;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** Gives columns the headers that the option {@code columns} asks for. */
final class Renaming {
  /** What a header may say of its figures, and must go on saying under its new name. */
  private static final Pattern SCALE =
      Pattern.compile(
          "[%‰€$]|per ?cent|pour ?cent|pct|p(er|our) ?(mil|thousand|10)|1000|\\bbps?\\b|basis"
              + " point|\\b[km]"
              + " ?(eur|usd|mad|dh)|\\([km]\\)|thousand|millier|million|\\b000s?\\b|cum|continu|\\bincr|to"
              + " date");

  private static final Set<String> TIMES = Set.of("duration", "entry");

  /** A shorter word is near too many parts to be a slip for one. */
  private static final int SHORTEST_SLIP = 4;

  /** An item of the option. One with no part only keeps its column. */
  record Item(String part, String header) {
    static Item of(String text) {
      int colon = text.indexOf(':');
      Item item =
          new Item(
              colon < 0 ? "" : Words.trim(text.substring(0, colon)),
              Words.trim(text.substring(colon + 1)));
      if (item.header.isEmpty() || (colon >= 0 && Words.name(item.part).isEmpty())) {
        throw SheetException.wrongInput(
            "columns: \""
                + text
                + "\" is not of the form part:header, as in columns=duration:week|event:arrest");
      }
      return item;
    }
  }

  private final List<Item> items;
  private final Set<Item> used = ConcurrentHashMap.newKeySet();

  Renaming(List<String> texts) {
    items = texts.stream().map(Item::of).toList();
    Set<String> parts = new HashSet<>();
    for (Item item : named()) {
      if (!parts.add(Words.name(item.part()))) {
        throw SheetException.wrongInput("columns: " + item.part() + " is given twice");
      }
    }
  }

  private List<Item> named() {
    return items.stream().filter(item -> !item.part().isEmpty()).toList();
  }

  List<String> headers() {
    return items.stream().map(Item::header).toList();
  }

  /** Returns the header that a name stands for: that of its part, if it is one, or else itself. */
  String headerOf(String name) {
    return named().stream()
        .filter(item -> Words.name(item.part()).equals(Words.name(name)))
        .map(Item::header)
        .findFirst()
        .orElse(name);
  }

  /** Refuses a part that no function knows. */
  void checkParts() {
    for (Item item : named()) {
      if (!Vocabulary.knows(Cell.of(item.part()))) {
        String hint =
            Scalars.suggestion(
                item.part(),
                Vocabulary.entries().stream().map(entry -> entry.field().name()).toList());
        if (Vocabulary.knows(Cell.of(item.header()))
            && (hint.isEmpty() || item.part().length() < SHORTEST_SLIP)) {
          hint = "; the part comes first, as in " + item.header() + ":" + item.part();
        }
        throw SheetException.wrongInput(
            "columns: \"" + item.part() + "\" is not a part that a column can play" + hint);
      }
    }
  }

  /** Returns a note for each part that no reader has looked for. */
  List<String> unusedParts() {
    return named().stream()
        .filter(item -> !used.contains(item))
        .map(
            item ->
                "columns: %s:%s was not used, since the function did not look for %1$s"
                    .formatted(item.part(), item.header()))
        .toList();
  }

  /** Returns the columns to keep, in order, if the option lists any without a part. */
  Optional<int[]> kept(HeaderRow header) {
    return named().size() == items.size()
        ? Optional.empty()
        : Optional.of(
            items.stream().mapToInt(item -> header.column(item.header())).distinct().toArray());
  }

  /**
   * Returns the new headers by column.
   *
   * @param forAnyReader whether the table goes where nothing will know which columns were named, so
   *     that a column which a reader would prefer must make way too
   */
  Map<Integer, Picks.Renamed> of(HeaderRow header, boolean forAnyReader) {
    Map<Integer, Picks.Renamed> renamed = new TreeMap<>();
    for (Item item : named()) {
      int column = header.column(item.header());
      Cell written = header.written(column);
      if (renamed.put(
              column,
              new Picks.Renamed(
                  written, shown(item.part(), written), item.part(), () -> used.add(item)))
          != null) {
        throw SheetException.wrongInput("columns: " + Words.quote(written) + " is given two parts");
      }
    }
    for (int column : header.range().filledColumns(header.row())) {
      Cell written = header.written(column);
      if (named().stream()
          .anyMatch(
              item ->
                  Headers.typed(item.part()).matches(written)
                      || (forAnyReader && outranks(written, item.part())))) {
        renamed.putIfAbsent(
            column,
            new Picks.Renamed(
                written, Cell.of("other " + Words.trim(written.display())), "", () -> {}));
      }
    }
    return renamed;
  }

  /**
   * Tells whether a header is the documented one of a field for which a part is only another
   * spelling.
   */
  private static boolean outranks(Cell header, String part) {
    return !Headers.EVENT.name().equals(Words.name(part))
        && Vocabulary.entries().stream()
            .map(Vocabulary.Entry::field)
            .anyMatch(
                field ->
                    field.matches(Cell.of(part)) && Headers.typed(field.name()).matches(header));
  }

  private static Cell shown(String part, Cell written) {
    String header = Words.trim(written.display());
    if (Headers.typed(part).matches(written)) {
      return Cell.of(header);
    }
    boolean timed =
        HeaderUnit.of(header)
            .filter(unit -> unit != HeaderUnit.YEARS || TIMES.contains(Words.name(part)))
            .isPresent();
    return Cell.of(
        timed || SCALE.matcher(Words.label(header)).find() ? part + " (" + header + ")" : part);
  }
}
