package halley.sheet;

import halley.numerics.Parameter;
import java.util.List;

/** The layout that every fit shares. */
public final class ParameterTables {
  private ParameterTables() {}

  /** Returns {@code parameter, value, se}. */
  public static Table of(List<Parameter> parameters) {
    return Table.withRows(parameters.size())
        .cells("parameter", row -> Cell.of(parameters.get(row).name()))
        .estimates("value", row -> parameters.get(row).value())
        .optional("se", row -> parameters.get(row).standardError())
        .build();
  }
}
