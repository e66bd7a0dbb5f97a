package halley.sheet.catalogue;

import halley.sheet.SheetFunction;
import halley.sheet.Work;
import halley.sheet.read.Input;
import java.lang.reflect.Method;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A function of the catalogue: its help, its arguments and the method behind it. */
public final class Definition {
  /** How a host should call a function. */
  public enum Kind {
    /** It answers at once. */
    QUICK,
    /** It runs on the pool, and a host that can should not wait for it. */
    BACKGROUND,
    /** The generated twin of a background function, which a host waits for. */
    BLOCKING
  }

  private static final String TWIN_SUFFIX = "_SYNC";
  private static final Pattern NAME = Pattern.compile("[A-Z][A-Z0-9_.]*");
  private static final Pattern CELL_LIKE = Pattern.compile("[A-Z]{1,3}\\d+|R\\d*C?\\d*|C\\d*");

  private final SheetFunction declared;
  private final Binding binding;
  private final Kind kind;

  private Definition(SheetFunction declared, Binding binding, Kind kind) {
    this.declared = declared;
    this.binding = binding;
    this.kind = kind;
  }

  /** Returns the function that a method declares, and its twin if it is heavy. */
  static List<Definition> of(Method method) {
    SheetFunction declared = method.getAnnotation(SheetFunction.class);
    if (!NAME.matcher(declared.name()).matches() || CELL_LIKE.matcher(declared.name()).matches()) {
      throw new IllegalArgumentException(declared.name() + " cannot be a function's name in Excel");
    }
    Binding binding = new Binding(declared.name(), method);
    List<Kind> kinds =
        method.getReturnType() == Work.class
            ? List.of(Kind.BACKGROUND, Kind.BLOCKING)
            : List.of(Kind.QUICK);
    return kinds.stream().map(kind -> new Definition(declared, binding, kind)).toList();
  }

  /** Returns the name typed in a cell. */
  public String name() {
    return declared.name() + (kind == Kind.BLOCKING ? TWIN_SUFFIX : "");
  }

  /** Returns the name that it shares with its twin. */
  public String baseName() {
    return declared.name();
  }

  /** Returns how a host should call it. */
  public Kind kind() {
    return kind;
  }

  /** Returns the family that it is listed under. */
  public String category() {
    return declared.category();
  }

  /** Returns one sentence of help. */
  public String summary() {
    return kind == Kind.BLOCKING
        ? "The same result as "
            + declared.name()
            + ", waited for: use it in Data Tables, Goal Seek, Solver and VBA."
        : declared.summary();
  }

  /** Returns the paragraphs of its reference entry. */
  public List<String> details() {
    return List.of(declared.details());
  }

  /** Returns a formula that needs no other cell. */
  public String example() {
    return declared.example().replace(declared.name() + "(", name() + "(");
  }

  /** Returns the arguments in order. */
  public List<Input> arguments() {
    return binding.arguments();
  }

  /**
   * Returns the arguments that help lists, with only two of those that repeat; not part of the
   * released API.
   */
  public List<Input> listedArguments() {
    return arguments().subList(0, binding.listedArguments());
  }

  /** Returns the options that an argument takes, or none if it is not a set of options. */
  public List<Input> options(Input argument) {
    return binding.options(argument);
  }

  /** Tells whether the host must say which cell the first argument refers to. */
  public boolean takesReference() {
    return binding.takesReference();
  }

  /** Returns "NAME(required, [optional])". */
  public String signature() {
    return listedArguments().stream()
        .map(argument -> argument.optional() ? "[" + argument.name() + "]" : argument.name())
        .collect(
            Collectors.joining(
                ", ",
                name() + "(",
                binding.listedArguments() < arguments().size() ? ", ...)" : ")"));
  }

  Binding binding() {
    return binding;
  }
}
