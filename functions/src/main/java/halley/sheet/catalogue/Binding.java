package halley.sheet.catalogue;

import static java.util.Objects.requireNonNull;

import halley.sheet.Arg;
import halley.sheet.Bulk;
import halley.sheet.Cell;
import halley.sheet.Grid;
import halley.sheet.Notes;
import halley.sheet.SheetException;
import halley.sheet.Table;
import halley.sheet.Words;
import halley.sheet.Work;
import halley.sheet.internal.Within;
import halley.sheet.read.Input;
import halley.sheet.read.OptionRecord;
import halley.sheet.read.Range;
import halley.sheet.read.Settings;
import halley.sheet.read.internal.Selection;
import halley.simulation.Execution;
import halley.simulation.Limits;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Ties an annotated method to cells: checks its declaration, reads its arguments and calls it. */
final class Binding {
  private static final Input HEADER =
      new Input(
          "header",
          "Whether a table starts with its header row.",
          boolean.class,
          "true",
          true,
          false);
  private static final Input TOTAL =
      new Input(
          "total",
          "Whether a table keeps its total rows, which a chart should not see.",
          boolean.class,
          "true",
          true,
          false);
  private static final Input MIN_ROWS =
      new Input(
          "min_rows",
          "Adds empty rows up to this many, to fill a Ctrl+Shift+Enter range where results do not"
              + " spill.",
          Integer.class,
          "",
          true,
          false);

  /** So many arguments stand for an array of ranges. Their names fit Excel's 255 characters. */
  private static final int REPEATS = 36;

  private static final Set<Class<?>> SINGLE_RESULTS =
      Set.of(double.class, String.class, Cell.class);

  private final String name;
  private final Method method;
  private final List<Input> arguments = new ArrayList<>();

  /** Where each argument, and the notes, go among the method's parameters. */
  private final List<Integer> slots = new ArrayList<>();

  private final Map<Input, OptionRecord> records = new HashMap<>();
  private final BitSet single = new BitSet();
  private final Map<Integer, Optional<Object>> defaults = new ConcurrentHashMap<>();
  private final boolean givesSingleValue;
  private final @Nullable Method bulk;
  private final TableArguments tables;
  private int repeatedSlot = -1;
  private int notesSlot = -1;
  private int executionSlot = -1;

  Binding(String name, Method method) {
    this.name = name;
    this.method = method;
    Class<?> result = method.getReturnType();
    givesSingleValue = SINGLE_RESULTS.contains(result);
    boolean readable =
        givesSingleValue() || Grid.class.isAssignableFrom(result) || result == Work.class;
    if (!Modifier.isStatic(method.getModifiers()) || !readable) {
      throw new IllegalArgumentException(
          name + " must be static and return a value, a Grid or Work");
    }
    method.setAccessible(true);
    bulk = bulkOf(name, method.getDeclaringClass());
    Parameter[] parameters = method.getParameters();
    for (int slot = 0; slot < parameters.length; slot++) {
      declare(slot, parameters[slot]);
    }
    tables = new TableArguments(arguments, records);
  }

  private static @Nullable Method bulkOf(String name, Class<?> owner) {
    for (Method other : owner.getDeclaredMethods()) {
      if (other.isAnnotationPresent(Bulk.class)
          && other.getAnnotation(Bulk.class).value().equals(name)) {
        other.setAccessible(true);
        return other;
      }
    }
    return null;
  }

  boolean isSingle(int argument) {
    return single.get(argument);
  }

  /** Returns what a blank stands for in an optional argument. */
  @Nullable Object byDefault(int argument) {
    return defaults
        .computeIfAbsent(
            argument,
            k -> Optional.ofNullable(arguments.get(k).read(Cell.BLANK, arguments.get(k)::name)))
        .orElse(null);
  }

  boolean hasBulk() {
    return bulk != null;
  }

  void runBulk(double[][] columns, double[] into, int count) {
    invoke(requireNonNull(bulk), new Object[] {columns, into, count});
  }

  private static Object invoke(Method method, @Nullable Object[] values) {
    try {
      return method.invoke(null, values);
    } catch (ReflectiveOperationException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(Objects.requireNonNullElse(e.getCause(), e));
    }
  }

  private void declare(int slot, Parameter parameter) {
    Arg arg = parameter.getAnnotation(Arg.class);
    Class<?> type = parameter.getType();
    if (type == Notes.class) {
      notesSlot = slot;
      return;
    }
    if (type == Execution.class) {
      executionSlot = slot;
      return;
    }
    if (arg == null) {
      throw new IllegalArgumentException(name + ": parameter " + (slot + 1) + " has no @Arg");
    }
    if (type == Range[].class) {
      repeatedSlot = slot;
      for (int k = 1; k <= REPEATS; k++) {
        arguments.add(new Input(arg.name() + k, arg.help(), Range.class, "", true, false));
        slots.add(slot);
      }
      return;
    }
    Input input = Input.of(arg, type, parameter.getAnnotation(Within.class), null);
    if (!input.isSingle() && type != Range.class && type != Inquiry.class) {
      records.put(input, new OptionRecord(type));
    }
    single.set(arguments.size(), input.isSingle());
    arguments.add(input);
    slots.add(slot);
  }

  /** Returns the declared name, which a twin shares. */
  String name() {
    return name;
  }

  List<Input> arguments() {
    return Collections.unmodifiableList(arguments);
  }

  List<Input> options(Input argument) {
    OptionRecord record = records.get(argument);
    List<Input> options = new ArrayList<>(record == null ? List.of() : record.inputs());
    if (record != null && argument.name().equals("options")) {
      options.addAll(tables.options());
      options.addAll(givesSingleValue() ? List.of() : List.of(HEADER, TOTAL, MIN_ROWS));
    }
    return options;
  }

  boolean givesSingleValue() {
    return givesSingleValue;
  }

  /** Returns how many arguments a help text lists: of repeated ones, the first two. */
  int listedArguments() {
    return repeatedSlot < 0 ? arguments.size() : slots.indexOf(repeatedSlot) + 2;
  }

  boolean takesReference() {
    return !arguments.isEmpty() && arguments.get(0).type() == Inquiry.class;
  }

  /** Starts a call, reading the arguments that are not single values. */
  Invocation bind(Call call, Journal journal, Notes notes) {
    if (call.arguments().size() > arguments.size()) {
      throw SheetException.wrongInput(
          "takes at most "
              + Words.count(arguments.size(), "argument")
              + ", but got "
              + call.arguments().size());
    }
    Invocation invocation = new Invocation(notes);
    Map<Integer, Range> ranges = new LinkedHashMap<>();
    Selection selection = Selection.ALL;
    if (notesSlot >= 0) {
      invocation.values[notesSlot] = notes;
    }
    for (int i = single.nextClearBit(0); i < arguments.size(); i = single.nextClearBit(i + 1)) {
      Input input = arguments.get(i);
      Range range = new Range(input.name(), call.argument(i), call.dates());
      OptionRecord record = records.get(input);
      if (record != null) {
        Settings settings = Settings.read(range, options(input));
        invocation.set(i, record.create(settings, notes));
        invocation.header &= !Boolean.FALSE.equals(settings.value(HEADER, notes));
        invocation.total &= !Boolean.FALSE.equals(settings.value(TOTAL, notes));
        if (settings.value(MIN_ROWS, notes) instanceof Integer rows) {
          invocation.minRows = rows;
        }
        selection = input.name().equals("options") ? tables.selection(settings, notes) : selection;
      } else if (input.type() == Range.class) {
        if (!input.optional() || !range.grid().isSingle() || !range.isBlank(0, 0)) {
          ranges.put(i, range);
        }
      } else if (input.type() == Inquiry.class) {
        invocation.set(i, new Inquiry(journal, call));
      }
    }
    TableArguments.Selected selected = tables.select(ranges, selection, notes);
    selected.shared().forEach(invocation::set);
    invocation.selected = selected;
    invocation.selection = selection;
    return invocation;
  }

  /** The parameters of one call. It can be run again with other single values. */
  final class Invocation {
    private final @Nullable Object[] values = new Object[method.getParameterCount()];
    private TableArguments.Selected selected = TableArguments.Selected.NONE;
    private Selection selection = Selection.ALL;
    private boolean header = true;
    private boolean total = true;
    private int minRows;
    private final Notes notes;

    private Invocation(Notes notes) {
      this.notes = notes;
      if (repeatedSlot >= 0) {
        values[repeatedSlot] = new Range[REPEATS];
      }
    }

    /** Returns the groups that the option {@code group} makes, or none. */
    Set<Selection.Key> groups() {
      return selected.groups();
    }

    /** Returns the same call on one group's rows. */
    Invocation forGroup(Selection.Key group, Notes own) {
      Invocation invocation = new Invocation(own);
      System.arraycopy(values, 0, invocation.values, 0, values.length);
      if (notesSlot >= 0) {
        invocation.values[notesSlot] = own;
      }
      selected.of(group).forEach(invocation::set);
      invocation.selection = selection;
      return invocation;
    }

    void set(int argument, @Nullable Object value) {
      int slot = slots.get(argument);
      if (slot == repeatedSlot) {
        ((@Nullable Object[]) requireNonNull(values[slot]))[argument - slots.indexOf(slot)] = value;
      } else {
        values[slot] = value;
      }
    }

    /** Lets a quick function that asks for it share its work with the pool. */
    void share(Supplier<Execution> execution) {
      if (executionSlot >= 0) {
        values[executionSlot] = execution.get();
      }
    }

    /** Returns a single value that was set, or NaN if it was left out. */
    double number(int argument) {
      return values[slots.get(argument)] instanceof Number number
          ? number.doubleValue()
          : Double.NaN;
    }

    Object run() {
      Object result = invoke(method, values);
      if (selection != Selection.ALL) {
        notes.addAll(selection.unusedParts());
      }
      return result;
    }

    /**
     * Applies the options {@code header}, {@code total} and {@code min_rows} and the limits of a
     * sheet to a result.
     */
    Grid finish(Grid result) {
      Grid body = !total && result instanceof Table table ? table.withoutTotals() : result;
      Grid shown = !header && body instanceof Table table ? table.withoutHeader() : body;
      Limits.checkResult("result", Math.max(minRows, shown.rows()), shown.columns(), "");
      if (body instanceof Table table) {
        ErrorCells.explain(table, notes);
      }
      return minRows <= shown.rows()
          ? shown
          : Grid.view(
              minRows,
              shown.columns(),
              shown.rows(),
              (row, column) -> row < shown.rows() ? shown.cell(row, column) : Cell.BLANK);
    }
  }
}
