package halley.sheet.catalogue;

import static java.util.Objects.requireNonNull;

import halley.numerics.DomainException;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Table;
import halley.sheet.Words;
import halley.sheet.Work;
import halley.sheet.read.internal.Selection;
import halley.simulation.Execution;
import halley.simulation.Limits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a function once for each group of its table, and stacks the results with a last column
 * {@code group}. A group that fails has a row of its error, and stops no other.
 */
final class GroupedRun implements Work {
  private static final int MAX_REASONS = 25;
  private static final int MAX_NOTES = 40;

  private final Notes notes;
  private final List<Group> groups = new ArrayList<>();

  private static final class Group {
    final Cell name;
    final Notes notes = new Notes();
    @Nullable Work work;
    @Nullable Grid result;
    @Nullable SheetException failure;

    Group(Cell name) {
      this.name = name;
    }

    Cell cell(int row, @Nullable Integer column) {
      if (result == null) {
        return requireNonNull(failure).error();
      }
      return column == null ? Cell.BLANK : result.cell(row, column);
    }

    void attempt(Runnable step) {
      try {
        step.run();
      } catch (SheetException | DomainException e) {
        failure = Outcome.explain(e);
      }
    }
  }

  /**
   * Checks each group's arguments.
   *
   * @param prepare gives what is left to do for one group
   */
  GroupedRun(
      Binding.Invocation whole, Notes notes, BiFunction<Binding.Invocation, Notes, Work> prepare) {
    this.notes = notes;
    for (Selection.Key key : whole.groups()) {
      Group group = new Group(key.cell());
      groups.add(group);
      group.attempt(
          () -> group.work = prepare.apply(whole.forGroup(key, group.notes), group.notes));
    }
    if (groups.stream().allMatch(group -> group.failure != null)) {
      throw report();
    }
  }

  @Override
  public Grid run(Execution execution) {
    long rows = 0;
    for (Group group : groups) {
      execution.checkCancelled();
      Work work = group.work;
      group.work = null;
      if (work != null) {
        group.attempt(() -> group.result = work.run(execution).detached());
      }
      if (group.result != null) {
        rows += group.result.rows() - (group.result instanceof Table ? 1 : 0);
        Limits.checkResult(
            "group", rows + 1.0, group.result.columns() + 1, "; where= keeps fewer groups");
      }
    }
    if (groups.stream().allMatch(group -> group.failure != null)) {
      throw report();
    }
    reportFailures();
    reportNotes();
    return stack();
  }

  /** Returns the failure of a call that has no group left. */
  private SheetException report() {
    Group first = groups.get(0);
    SheetException failure = requireNonNull(first.failure);
    notes.addAll(first.notes.list());
    return groups.stream()
            .allMatch(group -> requireNonNull(group.failure).reason().equals(failure.reason()))
        ? failure
        : new SheetException(
            failure.error(),
            "every group failed; group " + Words.quote(first.name) + ": " + failure.reason());
  }

  private void reportFailures() {
    List<Group> failed = groups.stream().filter(group -> group.failure != null).toList();
    for (Group group : failed.subList(0, Math.min(MAX_REASONS, failed.size()))) {
      SheetException failure = requireNonNull(group.failure);
      notes.add(
          "%s: %s; that group shows %s"
              .formatted(named(List.of(group)), failure.reason(), failure.error().display()));
    }
    if (failed.size() > MAX_REASONS) {
      List<Group> rest = failed.subList(MAX_REASONS, failed.size());
      notes.add(
          "%s failed too, with %s; where= on one of them gives its reason"
              .formatted(
                  named(rest),
                  Words.list(
                      rest.stream()
                          .map(group -> requireNonNull(group.failure).error().display())
                          .distinct()
                          .toList())));
    }
  }

  /** A note that several groups share is given once, and the most widely shared come first. */
  private void reportNotes() {
    Map<String, List<Group>> byNote = new LinkedHashMap<>();
    groups.forEach(
        group ->
            group
                .notes
                .list()
                .forEach(
                    note -> byNote.computeIfAbsent(note, unused -> new ArrayList<>()).add(group)));
    List<Map.Entry<String, List<Group>>> all = new ArrayList<>(byNote.entrySet());
    all.sort(Comparator.comparingInt(note -> -note.getValue().size()));
    all.stream()
        .limit(MAX_NOTES)
        .forEach(
            note ->
                notes.add(
                    note.getValue().size() == groups.size()
                        ? note.getKey()
                        : named(note.getValue()) + ": " + note.getKey()));
    if (all.size() > MAX_NOTES) {
      notes.add(
          "%s on %s; where= on one of them gives its notes"
              .formatted(
                  Words.count(all.size() - (long) MAX_NOTES, "more note"),
                  named(
                      all.stream()
                          .skip(MAX_NOTES)
                          .flatMap(note -> note.getValue().stream())
                          .distinct()
                          .toList())));
    }
  }

  private static String named(List<Group> some) {
    String names = Words.list(some.stream().map(group -> Words.quote(group.name)).toList());
    return some.size() == 1
        ? "group " + names
        : Words.count(some.size(), "group") + " (" + names + ")";
  }

  /**
   * Tables line up by their headers. Single values get a header, and samples of paths stay bare.
   */
  private Grid stack() {
    List<Grid> results =
        groups.stream().map(group -> group.result).filter(Objects::nonNull).toList();
    List<Heading> headings = new ArrayList<>();
    List<Map<Heading, Integer>> columns = new ArrayList<>();
    IntStream.Builder owners = IntStream.builder();
    IntStream.Builder lines = IntStream.builder();
    for (Group group : groups) {
      Grid result = group.result;
      for (int row = result instanceof Table ? 1 : 0;
          row < (result == null ? 1 : result.rows());
          row++) {
        owners.add(columns.size());
        lines.add(row);
      }
      Map<Heading, Integer> own = result == null ? Map.of() : headings(result);
      columns.add(own);
      merge(List.copyOf(own.keySet()), headings);
    }
    int[] owner = owners.build().toArray();
    int[] line = lines.build().toArray();
    Table.Builder table = Table.withRows(owner.length);
    for (Heading heading : headings) {
      table.cells(
          heading.header(),
          row -> groups.get(owner[row]).cell(line[row], columns.get(owner[row]).get(heading)));
    }
    Table stacked = table.cells("group", row -> groups.get(owner[row]).name).build();
    return results.stream().allMatch(result -> result instanceof Table || result.isSingle())
        ? stacked
        : stacked.withoutHeader();
  }

  /** A header, and how many like it stand to its left. */
  private record Heading(Cell header, int repeats) {}

  private static Map<Heading, Integer> headings(Grid result) {
    Map<Heading, Integer> columns = new LinkedHashMap<>();
    Map<Cell, Integer> seen = new HashMap<>();
    for (int column = 0; column < result.columns(); column++) {
      Cell header = result instanceof Table ? result.cell(0, column) : Cell.of("value");
      columns.put(new Heading(header, seen.merge(header, 1, Integer::sum) - 1), column);
    }
    return columns;
  }

  /** Adds the columns that only this group has, each after the one that it follows there. */
  private static void merge(List<Heading> own, List<Heading> all) {
    int next = 0;
    for (Heading heading : own) {
      int at = next < all.size() && all.get(next).equals(heading) ? next : all.indexOf(heading);
      if (at < 0) {
        all.add(next++, heading);
      } else {
        next = at + 1;
      }
    }
  }
}
