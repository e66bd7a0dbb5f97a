package halley.headless.formula;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Excel's functions by name: those written here, then POI's. */
final class Builtins {
  /** Newer names for functions that POI has under the old one. */
  private static final Map<String, String> RENAMED = Map.of("RANK.EQ", "RANK", "MODE.SNGL", "MODE");

  private static final Map<String, Builtin> OWN = new HashMap<>();

  static {
    LogicFunctions.addTo(OWN);
    ReferenceFunctions.addTo(OWN);
    ArrayFunctions.addTo(OWN);
    StatisticalFunctions.addTo(OWN);
    SubtotalFunctions.addTo(OWN);
    CashFlowFunctions.addTo(OWN);
    PoiCorrections.addTo(OWN);
  }

  private Builtins() {}

  static Optional<Builtin> find(String name) {
    return Optional.ofNullable(OWN.get(name))
        .or(() -> PoiFunction.find(RENAMED.getOrDefault(name, name)));
  }
}
