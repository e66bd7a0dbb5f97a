package halley.headless.book;

import halley.sheet.Cell;
import halley.sheet.catalogue.Address;
import halley.sheet.catalogue.Message;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds a Data Table whose values to try are calculated from its own input, as =vol*0.9 is. */
final class DataTableAxes {
  private DataTableAxes() {}

  static Optional<Message> note(Formula table, Calculation base) {
    Address area = table.area();
    Address rowInput = table.inputs().rowInput();
    Address columnInput = table.inputs().columnInput();
    Sheet sheet = base.book().sheet(area.sheet());
    List<Address> calculated =
        Stream.concat(
                IntStream.range(0, rowInput == null ? 0 : area.columns())
                    .mapToObj(column -> area.cell(-1, column)),
                IntStream.range(0, columnInput == null ? 0 : area.rows())
                    .mapToObj(row -> area.cell(row, -1)))
            .filter(cell -> !(sheet.at(cell.firstRow(), cell.firstColumn()) instanceof Cell))
            .toList();
    return Stream.of(rowInput, columnInput)
        .filter(Objects::nonNull)
        .flatMap(
            input ->
                firstReader(calculated, input, base).stream()
                    .map(
                        cell ->
                            "this Data Table's axis in %s refers to its own input %s. Here the axis was calculated once, before any value was tried; Excel is said to calculate it again for each value, and so to give other figures. Type the axis as constants"
                                .formatted(cell.cells(), input.cells())))
        .findFirst()
        .map(text -> new Message("", null, text));
  }

  private static Optional<Address> firstReader(
      List<Address> axis, Address input, Calculation base) {
    if (axis.isEmpty()) {
      return Optional.empty();
    }
    // Only a what-if with an override is kept out of HALLEY_WHY; this one is on no sheet.
    Calculation trial = base.whatIf(Map.of(Address.of("", 0, 0), Cell.BLANK));
    Influence influence = new Influence(List.of(Influence.Input.of(input)));
    trial.follow(influence);
    for (Address cell : axis) {
      trial.read(cell);
      if (!influence.ofDirectReads().isEmpty()) {
        return Optional.of(cell);
      }
    }
    return Optional.empty();
  }
}
