package halley.headless.formula;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Excel's functions by name: those written here, then POI's. */
final class Builtins {
  private static final Map<String, Builtin> OWN = new HashMap<>();

  static {
    LogicFunctions.addTo(OWN);
    ReferenceFunctions.addTo(OWN);
  }

  private Builtins() {}

  static Optional<Builtin> find(String name) {
    return Optional.ofNullable(OWN.get(name)).or(() -> PoiFunction.find(name));
  }
}
