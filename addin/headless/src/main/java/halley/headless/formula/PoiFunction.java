package halley.headless.formula;

import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.catalogue.Address;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.formula.OperationEvaluationContext;
import org.apache.poi.ss.formula.atp.AnalysisToolPak;
import org.apache.poi.ss.formula.eval.BlankEval;
import org.apache.poi.ss.formula.eval.FunctionEval;
import org.apache.poi.ss.formula.eval.MissingArgEval;
import org.apache.poi.ss.formula.eval.NumberEval;
import org.apache.poi.ss.formula.eval.ValueEval;
import org.apache.poi.ss.formula.function.FunctionMetadata;
import org.apache.poi.ss.formula.function.FunctionMetadataRegistry;
import org.apache.poi.ss.formula.functions.FreeRefFunction;
import org.apache.poi.ss.formula.ptg.Ptg;

/**
 * One of Excel's functions as POI implements it. POI sees single values where Excel expects them.
 */
final class PoiFunction implements Builtin {
  /** POI's versions need its own evaluator. */
  private static final Set<String> UNUSABLE = Set.of("SHEET", "AREAS");

  /** These take a union or a run of sheets, as so many more arguments. */
  private static final Pattern AGGREGATES =
      Pattern.compile("SUM|SUMSQ|PRODUCT|MEDIAN|AND|OR|(AVERAGE|COUNT|MIN|MAX)A?|(STDEV|VAR).*");

  /** These count blanks, so a whole column cannot be cut short for them. */
  private static final Set<String> COUNTING_BLANKS = Set.of("COUNTBLANK", "COUNTIF", "COUNTIFS");

  /**
   * What each argument takes, where POI does not say: V one value, R a reference or an array, A an
   * array even in a plain formula. The letters after a "|" repeat. Other functions take values.
   */
  private static final Map<String, String> KINDS = new HashMap<>();

  static {
    Map.of(
            "|R", "CONCAT GCD LCM STDEV.P STDEV.S VAR.P VAR.S",
            "|A", "COVARIANCE.P COVARIANCE.S",
            "V|A", "FORECAST.LINEAR",
            "RV|R", "AVERAGEIF",
            "|RV", "COUNTIFS",
            "R|RV", "AVERAGEIFS MAXIFS MINIFS SUMIFS",
            "VV|R", "NETWORKDAYS TEXTJOIN WORKDAY",
            "VVV|R", "WORKDAY.INTL",
            "R|V", "PERCENTRANK.EXC PERCENTRANK.INC",
            "VA|V", "MATCH XMATCH")
        .forEach(
            (kinds, names) ->
                Stream.of(names.split(" ", -1)).forEach(name -> KINDS.put(name, kinds)));
    KINDS.put("LOOKUP", "V|A");
  }

  private static final Map<String, Optional<Builtin>> FOUND = new ConcurrentHashMap<>();

  private final String name;
  private final boolean takesCriteria;
  private final String leading;
  private final String repeating;
  private final Function<ValueEval[], ValueEval> body;

  private PoiFunction(String name, String kinds, Function<ValueEval[], ValueEval> body) {
    this.name = name;
    takesCriteria = Criteria.areTakenBy(name);
    leading = kinds.substring(0, kinds.indexOf('|'));
    repeating = kinds.substring(kinds.indexOf('|') + 1);
    this.body = body;
  }

  static Optional<Builtin> find(String name) {
    return UNUSABLE.contains(name)
        ? Optional.empty()
        : FOUND.computeIfAbsent(name, PoiFunction::look);
  }

  private static Optional<Builtin> look(String name) {
    FunctionMetadata known = FunctionMetadataRegistry.getFunctionByName(name);
    if (known != null && FunctionEval.getSupportedFunctionNames().contains(name)) {
      var function = FunctionEval.getBasicFunction(known.getIndex());
      Builtin builtin =
          new PoiFunction(
              name,
              KINDS.getOrDefault(name, kindsOf(known)),
              values -> function.evaluate(values, 0, 0));
      return Optional.of(
          builtin.taking(
              known.getMinParams(),
              known.hasUnlimitedVarags() ? Integer.MAX_VALUE : known.getMaxParams()));
    }
    if (!AnalysisToolPak.getSupportedFunctionNames().contains(name)) {
      return Optional.empty();
    }
    FreeRefFunction function = AnalysisToolPak.instance.findFunction(name);
    return Optional.of(
        new PoiFunction(
            name,
            KINDS.getOrDefault(name, "|V"),
            values ->
                function.evaluate(
                    values, new OperationEvaluationContext(null, null, 0, 0, 0, null))));
  }

  private static String kindsOf(FunctionMetadata function) {
    StringBuilder kinds = new StringBuilder();
    for (byte kind : function.getParameterClassCodes()) {
      kinds.append(kind == Ptg.CLASS_REF ? 'R' : kind == Ptg.CLASS_VALUE ? 'V' : 'A');
    }
    return kinds.isEmpty() ? "|V" : kinds.insert(kinds.length() - 1, '|').toString();
  }

  @Override
  public Operand apply(Arguments arguments) {
    List<ValueEval> values = new ArrayList<>();
    List<Integer> slots = new ArrayList<>();
    List<Grid> singles = new ArrayList<>();
    for (int i = 0; i < arguments.count(); i++) {
      char kind =
          i < leading.length()
              ? leading.charAt(i)
              : repeating.charAt((i - leading.length()) % repeating.length());
      if (!arguments.has(i)) {
        // A trailing comma asks a lookup for an exact match.
        values.add(name.matches("MATCH|[VH]LOOKUP") ? NumberEval.ZERO : MissingArgEval.instance);
      } else if (kind == 'V') {
        slots.add(values.size());
        Grid value = takesCriteria ? Criteria.forPoi(i, arguments) : arguments.single(i);
        singles.add(DateShift.into(name, i, value, arguments));
        values.add(BlankEval.instance);
      } else {
        Operand operand = kind == 'A' ? arguments.arrayOperand(i) : arguments.operand(i);
        addWhole(arguments, DateShift.into(name, i, operand, arguments), values);
      }
    }
    ValueEval[] all = values.toArray(ValueEval[]::new);
    Function<List<Cell>, Grid> run =
        cells -> {
          IntStream.range(0, cells.size())
              .forEach(i -> all[slots.get(i)] = PoiArea.toPoi(cells.get(i)));
          return call(all);
        };
    boolean once = singles.stream().allMatch(Grid::isSingle);
    Grid result =
        once
            ? run.apply(singles.stream().map(Grid::first).toList())
            : Lifting.over(singles, run.andThen(Grid::first));
    return new Operand.Values(DateShift.outOf(name, result, arguments));
  }

  private void addWhole(Arguments arguments, Operand operand, List<ValueEval> values) {
    if (operand instanceof Operand.Areas many) {
      if (!AGGREGATES.matcher(name).matches()) {
        throw new Uncalculable("it gives " + name + " several areas as one argument");
      }
      many.addresses().forEach(address -> addWhole(arguments, new Operand.Area(address), values));
    } else if (operand instanceof Operand.Area area) {
      Address cells = area.address();
      boolean cut =
          cells.rows() == Grid.SHEET_ROWS
              && !COUNTING_BLANKS.contains(name)
              && !repeating.equals("A");
      int used = Math.max(1, arguments.scope().usedRows());
      values.add(
          PoiArea.of(
              arguments, new Operand.Area(cut ? cells.resized(used, cells.columns()) : cells)));
    } else {
      Grid grid = arguments.interpreter().all(operand);
      values.add(grid.isSingle() ? PoiArea.toPoi(grid.first()) : PoiArea.of(arguments, operand));
    }
  }

  private Grid call(ValueEval[] values) {
    try {
      return PoiArea.fromPoi(body.apply(values));
    } catch (IllegalArgumentException
        | IllegalStateException
        | IndexOutOfBoundsException
        | ClassCastException
        | NullPointerException
        | ArithmeticException
        | UnsupportedOperationException
        | org.apache.poi.ss.formula.eval.NotImplementedException e) {
      throw new Uncalculable("its " + name + " could not be calculated with these arguments");
    }
  }
}
