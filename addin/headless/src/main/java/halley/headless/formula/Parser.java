package halley.headless.formula;

import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parses a formula as English Excel and its files write it. */
public final class Parser {
  /** From the loosest to the tightest. A sign binds tighter still: -2^2 is 4. */
  private static final List<List<String>> OPERATORS =
      List.of(
          List.of("<>", "<=", ">=", "=", "<", ">"),
          List.of("&"),
          List.of("+", "-"),
          List.of("*", "/"),
          List.of("^"));

  private static final Pattern NUMBER =
      Pattern.compile("(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?");
  private static final Pattern PREFIXES = Pattern.compile("^(?:_XLFN\\.|_XLWS\\.)+");
  private static final int DEEPEST = 200;

  private final Scanner in;
  private final ReferenceParser references;
  private final Predicate<String> isName;
  private final List<Mention> mentions = new ArrayList<>();
  private int depth;

  /** Where the cells of a reference stand in the text, after any sheet's name. */
  private record Mention(Expr.Cells cells, int start, int end) {}

  private Parser(String formula, Predicate<String> isName) {
    in = new Scanner(formula);
    references = new ReferenceParser(in);
    this.isName = isName;
  }

  /** Parses a formula, with or without its "=". */
  public static Expr parse(String formula) {
    return parse(formula, word -> false);
  }

  /** Parses a formula in which some words, such as "t1", are names though they look like cells. */
  public static Expr parse(String formula, Predicate<String> isName) {
    return new Parser(formula, isName).whole();
  }

  /**
   * Returns a formula with some references to cells changed, and the rest of its text untouched.
   */
  public static String rewrite(String formula, UnaryOperator<Expr.Cells> change) {
    Parser parser = new Parser(formula, word -> false);
    parser.whole();
    StringBuilder text = new StringBuilder();
    int copied = 0;
    for (Mention mention : parser.mentions) {
      Expr.Cells changed = change.apply(mention.cells());
      if (!changed.equals(mention.cells())) {
        text.append(formula, copied, mention.start()).append(changed.withoutSheet());
        copied = mention.end();
      }
    }
    return text.append(formula, copied, formula.length()).toString();
  }

  private Expr whole() {
    in.skipSpaces();
    in.take("=");
    Expr whole = union();
    if (!in.atEnd()) {
      throw in.error("unexpected " + in.peek());
    }
    return whole;
  }

  private Expr union() {
    Expr left = binary(0);
    while (in.take(",")) {
      left = new Expr.Binary(",", left, binary(0));
    }
    return left;
  }

  private Expr binary(int level) {
    if (level == OPERATORS.size()) {
      return signed();
    }
    Expr left = binary(level + 1);
    for (String operator = operator(level); operator != null; operator = operator(level)) {
      left = new Expr.Binary(operator, left, binary(level + 1));
    }
    return left;
  }

  private @Nullable String operator(int level) {
    List<String> operators = OPERATORS.get(level);
    for (int i = 0; i < operators.size(); i++) {
      if (in.take(operators.get(i))) {
        return operators.get(i);
      }
    }
    return null;
  }

  /** Parses an operand, and the spaces on both sides of it. */
  private Expr signed() {
    if (++depth > DEEPEST) {
      throw in.error("the formula is nested too deeply");
    }
    in.skipSpaces();
    Expr operand;
    if (in.peek() == '-' || in.peek() == '+') {
      operand = new Expr.Unary(in.next(), signed());
    } else if (in.take("@")) {
      operand = new Expr.Invoke("SINGLE", List.of(signed()));
    } else {
      operand = intersection();
    }
    while (in.take("%")) {
      operand = new Expr.Unary('%', operand);
      in.skipSpaces();
    }
    depth--;
    return operand;
  }

  private Expr intersection() {
    Expr left = span();
    while (in.skipSpaces()
        && !(left instanceof Expr.Constant)
        && (Character.isLetter(in.peek()) || "$'(_".indexOf(in.peek()) >= 0)) {
      left = new Expr.Binary(" ", left, span());
    }
    return left;
  }

  private Expr span() {
    Expr left = primary();
    if (in.take("#")) {
      left = new Expr.Invoke("ANCHORARRAY", List.of(left));
    }
    while (in.take(":")) {
      left = new Expr.Binary(":", left, primary());
    }
    return left;
  }

  private Expr primary() {
    if (in.take("(")) {
      Expr inner = union();
      in.expect(")");
      return new Expr.Unary('(', inner);
    }
    if (in.take("{")) {
      return array();
    }
    if (in.peek() == '"' || in.peek() == '#') {
      Cell literal = literal();
      // A reference to a deleted sheet keeps its cells: #REF!A1.
      if (literal == CellError.REF) {
        references.cells(null, null);
      }
      return new Expr.Constant(Grid.of(literal));
    }
    int start = in.position();
    String word = in.word();
    boolean plainName = isName.test(word) && in.peek() != '(';
    in.moveTo(start);
    Expr reference = plainName ? null : references.cells(null, null);
    reference = reference == null && !plainName ? references.onSheet() : reference;
    if (reference instanceof Expr.Cells cells) {
      mentions.add(new Mention(cells, references.lastStart(), in.position()));
    }
    if (reference != null) {
      return reference;
    }
    return Character.isDigit(in.peek()) || in.peek() == '.'
        ? new Expr.Constant(Grid.of(literal()))
        : named();
  }

  private Expr named() {
    String word = in.word();
    if (in.peek() == '[') {
      return references.tablePart(word);
    }
    if (word.isEmpty()) {
      throw in.error(in.atEnd() ? "the formula ends too soon" : "unexpected " + in.peek());
    }
    String upper = word.toUpperCase(Locale.ROOT);
    if (in.take("(")) {
      return new Expr.Invoke(
          upper.startsWith("_") ? PREFIXES.matcher(upper).replaceFirst("") : upper, arguments());
    }
    return upper.equals("TRUE") || upper.equals("FALSE")
        ? new Expr.Constant(Grid.of(Cell.of(upper.equals("TRUE"))))
        : new Expr.Name(null, word);
  }

  private List<Expr> arguments() {
    List<Expr> arguments = new ArrayList<>();
    in.skipSpaces();
    if (in.take(")")) {
      return arguments;
    }
    do {
      in.skipSpaces();
      arguments.add(in.peek() == ',' || in.peek() == ')' ? new Expr.Omitted() : binary(0));
    } while (in.take(","));
    in.expect(")");
    return arguments;
  }

  private Expr array() {
    List<List<Cell>> rows = new ArrayList<>();
    do {
      List<Cell> row = new ArrayList<>();
      do {
        in.skipSpaces();
        row.add(",;}".indexOf(in.peek()) >= 0 ? Cell.BLANK : literal());
        in.skipSpaces();
      } while (in.take(","));
      if (!rows.isEmpty() && row.size() != rows.get(0).size()) {
        throw in.error("the rows of an array must be equally long; write \"\" for an empty cell");
      }
      rows.add(row);
    } while (in.take(";"));
    in.expect("}");
    return new Expr.Constant(
        Grid.view(rows.size(), rows.get(0).size(), (row, column) -> rows.get(row).get(column)));
  }

  private Cell literal() {
    if (in.take("\"")) {
      return Cell.of(in.quoted('"'));
    }
    double sign = in.take("-") ? -1 : 1;
    Matcher number = in.take(NUMBER);
    if (number != null) {
      return Cell.of(sign * Double.parseDouble(number.group()));
    }
    return Stream.concat(Stream.of(Cell.of(true), Cell.of(false)), Stream.of(CellError.values()))
        .filter(cell -> sign > 0 && in.take(cell.display()))
        .findFirst()
        .orElseThrow(() -> in.error("expected a number, a text, TRUE, FALSE or an error value"));
  }
}
