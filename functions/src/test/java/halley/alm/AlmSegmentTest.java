package halley.alm;

import static halley.Formulas.call;
import static halley.Formulas.range;
import static halley.alm.RandomFund.VOLATILE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import halley.Answer;
import halley.Formulas;
import halley.mortality.LifeTable;
import halley.sheet.CellError;
import halley.sheet.Grid;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Assumptions by segment, and cash flows that add up to the Best Estimate. */
class AlmSegmentTest {
  private static final Grid NO_ASSETS = range("type|market_value|book_value;cash|0|0");
  private static final String HEADER = "age|seniority|count|fund|floor|Produit|Sexe;";
  private static final String FIRST = "60|0|10|1000|1100|A|H";
  private static final String SECOND = "70|1|5|3000|3500|B|F";
  private static final String PLAIN = "own_funds=0; horizon=12; equity_vol=0.2; unit_fee=0.01; ";

  private static Answer run(
      String rows,
      String assumptions,
      Object mortality,
      Object lapses,
      String options,
      Grid segments) {
    return call(
        "ALM_RUN",
        range(HEADER + rows),
        NO_ASSETS,
        PLAIN + assumptions,
        mortality,
        lapses,
        0.03,
        16,
        1,
        options,
        null,
        segments);
  }

  /** Units share no profit, so each segment is worth what it would be alone. */
  private static void assertAsAlone(Answer bySegment) {
    double first =
        run(FIRST, "", "TH 00-02", range("0.02;0.04"), "output=best_estimate", null).number();
    double second =
        run(SECOND, "", "TF 00-02", range("0.1;0.2"), "output=best_estimate", null).number();
    assertThat(bySegment.column("best_estimate"))
        .containsExactly(new double[] {first, second, first + second}, within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "year|A|B;1|0.02|0.1;2|0.04|0.2",
        "Lapse study;;year|b (%)|a (%)|other;1|10|2|7;2|20|4|7",
        "product|year|rate;A|1|0.02;B|1|0.1;A|2|0.04;B|2|0.2",
        "year|rate|group;1|0.02|A;2|0.04|A;total||A;1|0.1|B;2|0.2|B;3|#N/A|B;total||B",
        "A|B;0.02|0.1;0.04|0.2",
        "A|seniority|B;0.04|1|0.2;0.02|0|0.1",
        "B|A|an;0.1|0.02|1;0.2|0.04|2"
      })
  void lapseLawsAreStackedOrSideBySide(String lapses) {
    assertAsAlone(
        run(
            FIRST + ";" + SECOND,
            "lapses_by=product; mortality_by=sex",
            RandomBook.MORTALITY,
            range(lapses),
            "output=segments; by=product",
            null));
  }

  static Stream<Grid> lifeTables() {
    LifeTable men = LifeTable.builtIn("TH 00-02").orElseThrow();
    LifeTable women = LifeTable.builtIn("TF 00-02").orElseThrow();
    Function<IntFunction<String>, String> ages =
        row -> IntStream.range(55, 100).mapToObj(row).collect(Collectors.joining(";"));
    return Stream.of(
            "sex|table;male|TH 00-02;female|TF 00-02",
            "M|TH 00-02;F|TF 00-02",
            "Hommes|Femmes;TH 00-02|TF 00-02",
            "age|qx_m|qx_f;"
                + ages.apply(age -> age + "|" + men.deathRate(age) + "|" + women.deathRate(age)),
            "gender|age|lx;"
                + ages.apply(
                    age ->
                        "M|%1$d|%2$s;F|%1$d|%3$s"
                            .formatted(age, men.survivors(age), women.survivors(age))))
        .map(Formulas::range);
  }

  @ParameterizedTest
  @MethodSource("lifeTables")
  void lifeTablesAreNamedStackedOrSideBySide(Grid mortality) {
    assertAsAlone(
        run(
            FIRST + ";" + SECOND,
            "lapses_by=product; mortality_by=sex",
            mortality,
            range("year|A|B;1|0.02|0.1;2|0.04|0.2"),
            "output=segments; by=product",
            null));
  }

  @Test
  void aGroupedLapseTableGoesInAsItIs() {
    Grid study =
        call(
                "LAPSE_TABLE",
                range(
                    "duration|event|count|product|sex;1|1|2|A|H;2|1|3.92|A|H;2|0|94.08|A|H;1|1|10|B|F;2|1|18|B|F;2|0|72|B|F"),
                "group=product|sex; expected=0.05")
            .grid();
    assertAsAlone(
        run(
            FIRST + ";" + SECOND,
            "lapses_by=product|sex; mortality_by=sex",
            RandomBook.MORTALITY,
            study,
            "output=segments",
            null));
  }

  @Test
  void termsComeFromTheRowThenTheSegmentThenTheAssumption() {
    Answer run =
        run(
            FIRST + ";" + SECOND,
            "expense=7; commission=0.5",
            "TH 00-02",
            0,
            "output=cashflows; by=product; deflated=false",
            range("product|sex|expense|commission;A||20|;B|||;B|F|30|;|H||0"));
    assertThat(run.column("expenses")[1]).isCloseTo(10 * 20, within(1e-9));
    assertThat(run.column("commission")[1]).isZero();
    assertThat(run.column("expenses")[15]).isCloseTo(5 * 30, within(1e-9));
    assertThat(run.column("commission")[15]).isPositive();
  }

  @Test
  void aLabelWithNoAssumptionIsRefusedByItsRow() {
    String both = FIRST + ";" + SECOND;
    run(both, "lapses_by=product", "TH 00-02", range("product|rate;A|0.1;C|0.2"), "", null)
        .failsWith(CellError.VALUE, "has nothing for the Produit \"B\" of model_points, row 3");
    run(both, "", "TH 00-02", 0, "", range("product|expense;A|1;C|2"))
        .failsWith(
            CellError.VALUE, "segments: has no row for the product \"B\" of model_points, row 3");
    run(both, "", "TH 00-02", 0, "", range("product|expense;A|1;B|2;B|3"))
        .failsWith(CellError.VALUE, "row 4", "another expense");
    run(both, "lapses_by=channel", "TH 00-02", 0.1, "", null)
        .failsWith(CellError.VALUE, "no column \"channel\"", "Produit");
    run(both, "mortality_by=sex", "TH 00-02", 0.1, "", null)
        .failsWith(CellError.VALUE, "is not divided by Sexe");
    run(both, "", "TH 00-02", range("year|A|B;1|0.02|0.1"), "", null)
        .failsWith(CellError.VALUE, "lapses_by");
  }

  @Test
  void yearsAreNotTakenForNumberedProducts() {
    run(
            "60|0|10|1000|0|1|H;60|0|10|1000|0|2|H",
            "lapses_by=product",
            "TH 00-02",
            range("year|rate;1|0.02;2|0.1"),
            "",
            null)
        .failsWith(CellError.VALUE, "is not divided");
  }

  @Property(tries = 20, seed = "1")
  void flowsAddUpToTheBestEstimateInTotalAndBySegment(@ForAll long seed) {
    RandomBook book = new RandomBook(seed);
    String stress = "; mass_lapse=0.2; expense_shock=0.1";
    Answer summary = book.run(VOLATILE, 70, stress);
    Answer years = book.run(VOLATILE, 70, "output=cashflows" + stress);
    Answer segments = book.run(VOLATILE, 70, "output=segments" + stress);
    Answer both = book.run(VOLATILE, 70, "output=cashflows; by=product; total=false" + stress);
    double rounding = 1e-9 * summary.at("assets", "value");
    assertThat(Flow.ALL.stream().mapToDouble(flow -> years.at("total", flow.label())).sum())
        .isCloseTo(summary.at("best_estimate", "value"), within(rounding));
    assertThat(years.at("total", "floor_claims"))
        .isCloseTo(summary.at("floor_claims", "value"), within(rounding));
    assertThat(-years.at("total", "premiums"))
        .isCloseTo(summary.at("premiums", "value"), within(rounding));
    assertThat(
            Stream.of("expenses", "commission", "investment_costs")
                .mapToDouble(name -> years.at("total", name))
                .sum())
        .isCloseTo(summary.at("expenses", "value"), within(rounding));
    for (String column : years.headers().subList(1, years.headers().size())) {
      assertThat(
              new double[] {
                Arrays.stream(segments.column(column)).sum() / 2,
                Arrays.stream(both.column(column)).sum()
              })
          .as(column)
          .containsOnly(new double[] {years.at("total", column)}, within(rounding));
    }
  }

  @Property(tries = 10, seed = "2")
  void aRunOffsFlowsAreThoseOfItsYearlyAccounts(@ForAll long seed) {
    RandomFund fund = new RandomFund(seed);
    Answer flows =
        fund.call("ALM_RUN", VOLATILE, 1100, "output=cashflows; deflated=false; total=false");
    Answer years = fund.call("ALM_RUN", VOLATILE, 1100, "output=yearly");
    for (String column : List.of("deaths", "lapses", "maturities", "floor_claims")) {
      assertThat(flows.column(column))
          .as(column)
          .containsExactly(years.column(column), within(1e-6));
    }
    assertThat(
            fund.call("ALM_RUN", VOLATILE, 1100, "output=cashflows").at("total", "best_estimate"))
        .isCloseTo(
            fund.call("ALM_RUN", VOLATILE, 1100, "output=best_estimate").number(), within(1e-6));
  }

  @Test
  void aColumnOfLabelsThatThePoliciesLackIsRefusedAndModelPointsKeepIt() {
    Grid segments = range("product|channel|expense|comment;A||1|;A|web|300|pilot");
    run(FIRST, "", "TH 00-02", 0, "", segments)
        .failsWith(CellError.VALUE, "its column channel", "MODEL_POINTS");
    run(FIRST, "", "TH 00-02", 0, "", range("product|agency|expense;A||1;A|north|3"))
        .failsWith(CellError.VALUE, "its column agency");
    assertThat(
            call(
                    "MODEL_POINTS",
                    range("product|channel|age|seniority|fund;A|web|60|3|100;A|agent|60|3|100"),
                    null,
                    segments)
                .texts("channel"))
        .containsExactly("web", "agent");
  }

  @Test
  void aBlankTermWithNoAssumptionTakesItsDefault() {
    assertThat(
            run(
                    FIRST,
                    "",
                    "TH 00-02",
                    0,
                    "output=best_estimate",
                    range("product|floor_fee|guaranteed_rate;A||;B|0.01|0.01"))
                .number())
        .isEqualTo(run(FIRST, "", "TH 00-02", 0, "output=best_estimate", null).number());
  }
}
