package halley.server;

import static halley.server.Served.batch;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import halley.headless.book.Book;
import halley.headless.builtins.Builtins;
import halley.headless.calc.Engine;
import halley.headless.calc.Result;
import halley.headless.syntax.Expr;
import halley.headless.syntax.Parser;
import halley.sheet.catalogue.Address;
import halley.sheet.catalogue.Calculator;
import halley.sheet.catalogue.Caller;
import halley.workbooks.Json;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What POST /v1/call gives. */
class CallsTest {
  @AutoClose private static final Served SERVED = new Served();

  private static final String PUT = "{'function':'FLOOR_PUT_BS','arguments':[100,100,10,0.02,0.2]}";

  private static String echo(String argument) {
    return SERVED
        .call("", "{'function':'ACME_ECHO','arguments':[" + argument + "]}")
        .get("values")
        .toString()
        .replace('"', '\'');
  }

  /** The formula engine reaches the catalogue by another road, and is what halley eval prints. */
  private static String evaluated(String formula) {
    Calculator calculator = Served.HOST.calculator().withOwnReasons(new Caller() {});
    StringWriter text = new StringWriter();
    Json.call(
        (Result.Calculated)
            new Engine(new Book(), Builtins.LIBRARY, calculator, 1)
                .start()
                .evaluate(Parser.parse(formula), Address.of("test", 0, 0)),
        text);
    return text.toString().strip();
  }

  @Test
  void aBatchGivesWhatTheFormulasGiveAndAFailureStopsNothing() {
    String reply =
        SERVED
            .post(
                "",
                "/v1/call",
                batch(
                    "{'function':'FLOOR_PUT_BS','arguments':[100,100,10,0.02,[[0.1,0.2]]]}",
                    "{'function':'FLOOR_PUT_BS','arguments':[100,100,10,null,0.2]}",
                    "{'function':'FLOR_PUT_BS'}",
                    "{'arguments':[0.03,0.1,0.04,0.05,2,3,null,null],'function':'cir_sim'}",
                    "{'function':'FLOOR_PUT_BS','arguments':[100,100,10,{'error':'#DIV/0!'},0.2]}",
                    "{'function':'FLOOR_PUT_BS','arguments':[100,100,10,0.02,[0.2,-1,20]]}",
                    "{'function':'CHAINLADDER','arguments':[[[100,150,160],[110,170],[120]]]}"))
            .text();
    assertThat(reply.strip())
        .isEqualTo(
            Stream.of(
                    "FLOOR_PUT_BS(100,100,10,0.02,{0.1,0.2})",
                    "FLOOR_PUT_BS(100,100,10,,0.2)",
                    "FLOR_PUT_BS()",
                    "CIR_SIM(0.03,0.1,0.04,0.05,2,3)",
                    "FLOOR_PUT_BS(100,100,10,#DIV/0!,0.2)",
                    "FLOOR_PUT_BS(100,100,10,0.02,{0.2;-1;20})",
                    "CHAINLADDER({100,150,160;110,170,\"\";120,\"\",\"\"})")
                .map(CallsTest::evaluated)
                .collect(Collectors.joining(",", "{\"results\":[", "]}")));
  }

  @Test
  void everyExampleGivesTheBitsOfItsFormula() {
    int compared = 0;
    for (JsonElement entry : SERVED.get("", "/catalogue.json").json().getAsJsonArray("functions")) {
      JsonObject function = entry.getAsJsonObject();
      String example = function.get("example").getAsString();
      if (Parser.parse(example) instanceof Expr.Invoke call
          && call.function().equals(function.get("name").getAsString())
          && !function.get("takes_reference").getAsBoolean()) {
        String body =
            "{\"calls\":[{\"function\":%s,\"arguments\":%s}]}"
                .formatted(function.get("name"), function.get("example_arguments"));
        assertThat(SERVED.post("", "/v1/call", body).text().strip())
            .as(example)
            .contains("\"error\":null")
            .isEqualTo("{\"results\":[" + evaluated(example) + "]}");
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(70);
  }

  @Test
  void anyCellsComeBackAsTheyWent() {
    Random random = new Random(20);
    for (int round = 0; round < 100; round++) {
      JsonArray rows = new JsonArray();
      int columns = 1 + random.nextInt(5);
      for (int row = random.nextInt(6); row >= 0; row--) {
        JsonArray cells = new JsonArray();
        IntStream.range(0, columns).forEach(column -> cells.add(anyCell(random, column > 0)));
        rows.add(cells);
      }
      JsonElement back =
          SERVED
              .post(
                  "",
                  "/v1/call",
                  "{\"error_objects\":true,\"calls\":[{\"function\":\"ACME_ECHO\",\"arguments\":["
                      + rows
                      + "]}]}")
              .first("results")
              .get("values");
      assertThat(back).isEqualTo(rows);
    }
  }

  private static JsonElement anyCell(Random random, boolean mayBeOdd) {
    return switch (random.nextInt(mayBeOdd ? 5 : 3)) {
      case 0 ->
          new JsonPrimitive(Math.scalb(random.nextDouble() - 0.5, random.nextInt(2000) - 1000));
      case 1 -> new JsonPrimitive(random.nextBoolean());
      case 2 -> new JsonPrimitive("=é\"\\\n€😀<" + (char) (1 + random.nextInt(0xD000)));
      case 3 -> new JsonPrimitive("#N/A");
      default -> JsonParser.parseString("{\"error\":\"#N/A\"}");
    };
  }

  @Test
  void anArgumentMayBeACellAListOrShortRows() {
    assertThat(echo("5e-324")).isEqualTo(echo("[[4.9E-324]]"));
    assertThat(echo("[1,2]")).isEqualTo("[[1],[2]]");
    assertThat(echo("[[1,2],[3]]")).isEqualTo(echo("[[1,2],[3,null]]")).doesNotContain("0");
  }

  @Test
  void wholeColumnsAreReadAsInASheet() {
    String rows = "[['duration','lapsed'],[1,1],[2,0],[3,1]]";
    assertThat(
            SERVED.call("", "{'function':'LAPSE_KM','arguments':[{'whole_columns':" + rows + "}]}"))
        .isEqualTo(SERVED.call("", "{'function':'LAPSE_KM','arguments':[" + rows + "]}"))
        .matches(result -> result.get("error").isJsonNull());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'function':'ACME_ECHO','arguments':[[]]}            | argument 1 has no cell
          {'function':'ACME_ECHO','arguments':[[[1],2]]}       | both rows and bare cells
          {'function':'ACME_ECHO','arguments':[[[[1]]]]}       | an array in the place of a cell
          {'function':'ACME_ECHO','arguments':[1e999]}         | too large for a cell
          {'function':'ACME_ECHO','arguments':[[{'age':40}]]}  | send a table as an array of rows
          {'function':'ACME_ECHO','arguments':{'cells':1}}     | arguments must be an array
          {'function':'ACME_ECHO','args':[1]}                  | is not known
          {'function':'ACME_ECHO','arguments':[1,2]}           | argument
          {'function':'ACME_ECHO','cell':'nowhere at all'}     | is no address
          {'arguments':[1]}                                    | names no function
          """)
  void aFaultyCallFailsAloneAndSaysWhy(String call, String why) {
    JsonArray results =
        SERVED.post("", "/v1/call", batch(call, PUT)).json().getAsJsonArray("results");
    assertThat(results.get(0).toString()).contains("\"error\":\"#VALUE!\"", why);
    assertThat(results.get(1).toString()).isEqualTo(evaluated("FLOOR_PUT_BS(100,100,10,0.02,0.2)"));
  }

  @Test
  void eachClientHasItsOwnReasons() {
    SERVED.call(
        "ann", "{'function':'FLOOR_PUT_BS','arguments':[100,100,10,null,0.2],'cell':'Sheet1!B2'}");
    SERVED.call(
        "bob", "{'function':'CIR_SIM','arguments':[0.03,0.1,0.04,null,2],'cell':'Sheet1!B2'}");
    String why =
        "{'function':'HALLEY_WHY','arguments':[{'error':'#VALUE!'}],'target':'Sheet1!$B$2'}";
    assertThat(SERVED.call("ann", why).toString())
        .contains("rate: is blank")
        .doesNotContain("CIR_SIM");
    assertThat(SERVED.call("bob", why).toString())
        .contains("vol: is blank")
        .doesNotContain("FLOOR_PUT_BS");
    for (String other : List.of("eve", "")) {
      assertThat(
              SERVED.call(other, why).toString() + SERVED.call(other, "{'function':'HALLEY_WHY'}"))
          .doesNotContain("is blank");
    }
  }

  @Test
  void theLogHoldsNeitherTheTokenNorAnyData() throws IOException {
    assertThat(
            SERVED
                .call("", "{'function':'ACME_BROKEN','arguments':['Mme Dupont']}")
                .get("error")
                .getAsString())
        .isEqualTo("#VALUE!");
    SERVED.post("", "/v1/call", "{\"calls\": Mme Dupont").wasRefused(400, "JSON");
    assertThat(Files.readString(Served.HOST.logFile()))
        .contains("ACME_BROKEN")
        .doesNotContain("Dupont", Served.TOKEN);
  }
}
