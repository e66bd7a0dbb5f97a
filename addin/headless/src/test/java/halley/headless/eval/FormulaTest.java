package halley.headless.eval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import halley.headless.Workbooks;
import halley.headless.book.Book;
import halley.headless.builtins.Builtins;
import halley.headless.calc.Engine;
import halley.headless.calc.Result;
import halley.headless.syntax.FormulaText;
import halley.headless.syntax.Parser;
import halley.headless.syntax.SyntaxException;
import halley.sheet.Grid;
import halley.sheet.catalogue.Address;
import halley.sheet.catalogue.Calculator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are what Microsoft's documentation says that Excel gives. */
class FormulaTest {
  private static final Calculator CALCULATOR = Calculator.standard();

  private static Result evaluate(String formula) {
    return new Engine(new Book(), Builtins.LIBRARY, CALCULATOR, 1)
        .start()
        .evaluate(Parser.parse(formula), Address.of("", 0, 0));
  }

  private static Grid value(String formula) {
    return ((Result.Calculated) evaluate(formula)).values();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " -> ",
      quoteCharacter = '`',
      value = {
        "=1+2*3 -> 7",
        "-2^2 -> 4",
        "2^3^2 -> 64",
        "2^-1 -> 0.5",
        "50%*4 -> 2",
        "1 - -1 -> 2",
        "( 1 + 2 ) * 3 -> 9",
        "1E3/.5 -> 2000",
        "1+2&\"a\"\"b\" -> \"3a\"\"b\"",
        "\"a\"=\"A\" -> TRUE",
        "\"a\"<\"B\" -> TRUE",
        "9<\"1\" -> TRUE",
        "\"z\"<FALSE -> TRUE",
        "0.1+0.2=0.3 -> TRUE",
        "0.1+0.2-0.3 -> 0",
        "\"2\"+TRUE -> 3",
        "\"a\"+1 -> #VALUE!",
        "1/0 -> #DIV/0!",
        "(-8)^0.5 -> #NUM!",
        "#N/A+#REF! -> #N/A",
        "1/3&\"\" -> \"0.333333333333333\"",
        "{1,2}*{10;20} -> {10,20;20,40}",
        "{1,2,3}+{1,2} -> {2,4,#N/A}",
        "SUM(ABS({-1,2})*2) -> 6",
        "ROUND({1.25,2.35},1) -> {1.3,2.4}",
        "IF({1,0},\"y\",\"n\") -> {\"y\",\"n\"}",
        "IF(0,1) -> FALSE",
        "IF(1,,2) -> 0",
        "IF(1,2,NO_SUCH()) -> 2",
        "IFERROR(1/{0,2},9) -> {9,0.5}",
        "CHOOSE(2,5,6) -> 6",
        "INDEX({1,2;3,4},2,0) -> {3,4}",
        "INDEX({1,2,3},2) -> 2",
        "INDEX({1,2},3) -> #REF!",
        "ROWS({1;2;3}) -> 3",
        "MATCH(20,{30,20,10},) -> 2",
        "MATCH(15,{10,20},) -> #N/A",
        "VLOOKUP(15,{10;20},1,) -> #N/A",
        "SUMPRODUCT({10;20},{TRUE;FALSE}) -> 0",
        "SUMPRODUCT({10;20},--{TRUE;FALSE}) -> 10",
        "SUMPRODUCT({1;2},{1,2}) -> #VALUE!",
        "WEEKNUM(DATE(2024,12,31),21) -> 1",
        "WEEKNUM(DATE(2021,1,1),21) -> 53",
        "WEEKNUM(DATE(2012,3,9)) -> 10",
        "WEEKNUM(DATE(2012,3,9),2) -> 11",
        "LET(x,2,y,x+1,x*y) -> 6",
        "_xlfn.LET(_xlpm.x,2,_xlpm.x^2) -> 4",
        "TRANSPOSE({1,2}) -> {1;2}",
        "VLOOKUP({2,1},{1,\"a\";2,\"b\"},2,FALSE) -> {\"b\",\"a\"}",
        "ERROR.TYPE({#NULL!,#NUM!,#N/A,#SPILL!}) -> {1,6,7,9}",
        "ABS(1,2) -> #VALUE!",
        "nothing -> #NAME?",
        "A1 -> #REF!",
        "SEQUENCE(2,2,0,5) -> {0,5;10,15}",
        "SEQUENCE(0) -> #CALC!",
        "FILTER({1,2;3,4},{0;1}) -> {3,4}",
        "FILTER({1,2;3,4},{0,1}) -> {2;4}",
        "FILTER({1;2},{0;0}) -> #CALC!",
        "FILTER({1;2},{0;0},7) -> 7",
        "FILTER({1;2},{1;1;1}) -> #VALUE!",
        "FILTER({1;2},{1;#N/A}) -> #N/A",
        "_xlfn._xlws.SORT({3;TRUE;1;\"a\"}) -> {1;3;\"a\";TRUE}",
        "SORT({1,5;2,9;3,5},2,-1) -> {2,9;1,5;3,5}",
        "SORT({1,5;2,5},{2,1},{1,-1}) -> {2,5;1,5}",
        "SORT({2,1},1,1,TRUE) -> {1,2}",
        "SORT({1},2) -> #VALUE!",
        "UNIQUE({2;\"a\";2;\"A\";3}) -> {2;\"a\";3}",
        "UNIQUE({2,2,3},TRUE,TRUE) -> 3",
        "XLOOKUP(2,{1;2},{5,6;7,8}) -> {7,8}",
        "XLOOKUP({9,1},{1,2},{5,6},0) -> {0,5}",
        "XLOOKUP(1.5,{1,2},{5,6},,1) -> 6",
        "ROUND(XIRR({-10000,2750,4250,3250,2750},{39448,39508,39751,39859,39904}),7) -> 0.3733625",
        "ROUND(XNPV(0.09,{-10000,2750,4250,3250,2750},{39448,39508,39751,39859,39904}),2) ->"
            + " 2086.65",
        "XIRR({1,2},{1,400}) -> #NUM!",
        "PERCENTILE.EXC({1,2,3},0.1) -> #NUM!",
        "ROUND(LINEST({1,9,5,7},{0,4,2,3}),12) -> {2,1}",
        "AGGREGATE(14,6,1/{0,2,4},1) -> 0.5",
        "SUM(_xll.floor_put_bs({40,45}*2,100,0,0.02,0.2)) -> 30",
        "_xldudf_FLOOR_PUT_BS(80,100,0,0,0)+_xldudf_HALLEY_FLOOR_PUT_BS(90,100,0,0,0) -> 30",
        "_xldudf_HALLEY_VERSION()=_xldudf_HALLEY_HALLEY_VERSION() -> TRUE"
      })
  void formulasGiveWhatExcelGives(String formula, String constant) {
    assertThat(value(formula)).isEqualTo(Workbooks.constant(constant));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " -> ",
      quoteCharacter = '`',
      value = {
        "SUM(1 -> expected )",
        "SUM(1;2) -> separated by commas",
        "\"abc -> closing \"",
        "1+ -> ends too soon",
        "{1,2;3} -> equally long",
        "1 2 -> unexpected 2, at character 3"
      })
  void aSyntaxErrorSaysWhatAndWhere(String formula, String message) {
    assertThatThrownBy(() -> Parser.parse(formula))
        .isInstanceOf(SyntaxException.class)
        .hasMessageContaining(message);
  }

  @Property(seed = "9", tries = 3000)
  void anyTextIsParsedOrRefusedAndThenEvaluates(@ForAll long seed) {
    String[] pieces = {
      "SUM(", "IF(", "INDEX(", "(", ")", "{", "}", ",", ";", "1", "A1", ":", "'S'!", "\"", "x", "[",
      "]", "#", "#N/A", "-", "^", "%", " ", "$", "@", "."
    };
    String text =
        new Random(seed)
            .ints(1 + Math.floorMod(seed, 7), 0, pieces.length)
            .mapToObj(i -> pieces[i])
            .collect(Collectors.joining());
    try {
      assertThat(evaluate(text)).isNotNull();
    } catch (SyntaxException e) {
      assertThat(e).hasMessageContaining("at character");
    }
  }

  @TestFactory
  Stream<DynamicTest> everyExampleRunsWithoutAnError() {
    return CALCULATOR.catalogue().functions().stream()
        .map(
            function ->
                DynamicTest.dynamicTest(
                    function.name(),
                    () -> {
                      assertThat(function.example())
                          .startsWith("=")
                          .contains(function.name() + "(");
                      assertThat(((Result.Calculated) evaluate(function.example())).fault())
                          .isEmpty();
                    }));
  }

  /** A copy is recognised without being written out, which must agree with writing it out. */
  @Property(seed = "17", tries = 300)
  void aCopyIsRecognisedOnlyInItsOwnCell(@ForAll long seed) {
    Random random = new Random(seed);
    FormulaText text =
        FormulaText.of("SUM(B$2:Z9,'S 1'!$C5,D:$E,3:4)&\"A1\"&LOG10(A1)&[1]S!F6", 5, 5);
    text.release();
    int row = random.nextInt(2000);
    int column = random.nextInt(800);
    String copy = text.at(row, column);
    assertThat(copy).endsWith("[1]S!" + Address.of("", row, column).cells());
    assertThat(text.isAt(row, column, copy)).isTrue();
    assertThat(
            List.of(
                text.isAt(row + 1, column, copy),
                text.isAt(row, column + 1, copy),
                text.isAt(row, column, copy + "+1")))
        .containsOnly(false);
  }
}
