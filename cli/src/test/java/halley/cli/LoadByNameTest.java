package halley.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A load changes what the user meant, and nothing else. */
class LoadByNameTest extends Refreshing {
  /** A section's title and a blank row stand among the names. Nothing reads own_table. */
  private static Books assumptions() {
    return new Books()
        .put("A1", "Costs|; expense|400; |; Tax and sharing|; tax|0.25; financial_share|0.85")
        .put("D1", "=expense*(1-tax)*B6")
        .put("F1", "age|qx; 60|0.01; 61|0.02")
        .name("assumptions", "S!$A$1:$B$6")
        .name("expense", "S!$B$2")
        .name("tax", "S!$B$5")
        .name("own_table", "S!$F$1:$G$3");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tax,0.30\n",
        "value,name\n0.3,tax\n400,expense\n",
        "name,value\nTax,30%\n",
        "Hypothèse;Valeur\n\n TAX ;0,3\n",
        "tax,expense\n0.3,400\n"
      })
  void theOtherNamesKeepTheirValuesAndTheirRows(String file) {
    Run run = refresh(assumptions(), "--load", "assumptions=" + csv(file));
    run.done();
    assertThat(stored("S!A1:B6"))
        .isEqualTo("Costs|;expense|400;|;Tax and sharing|;tax|0.3;financial_share|0.85");
    assertThat(Double.parseDouble(stored("S!D1"))).isCloseTo(400 * 0.7 * 0.85, within(1e-9));
    assertThat(run.err()).contains("loaded by name");
  }

  @Test
  void aTableThatHasOnlyItsHeaderIsFilledAndNotLoadedByName() {
    refresh(
            new Books().put("A1", "product|expense").name("segments", "S!$A$1:$C$9"),
            "--load",
            "segments=" + csv("product,expense\neuro,20\n"))
        .done();
    assertThat(stored("S!A1:B2")).isEqualTo("product|expense;euro|20");
  }

  @Test
  void anotherWorkbooksBlockIsLoadedByNameToo() {
    Path old = assumptions().put("B2", "500").save(folder.resolve("old.xlsx"));
    refresh(assumptions(), "--load", "assumptions=" + old + "#assumptions").done();
    assertThat(stored("S!B1:B6")).isEqualTo(";500;;;0.25;0.85");
  }

  @Test
  void anUnknownOrRepeatedNameIsRefusedAndNothingIsWritten() throws IOException {
    byte[] before = Files.readAllBytes(assumptions().save(book()));
    again("--load", "assumptions=" + csv("expense,1\ntaxe,0.3\n"))
        .wasRefused("\"taxe\" is not a name", "did you mean tax");
    again("--load", "assumptions=" + csv("tax,0.2\ntax,0.3\n")).wasRefused("given twice");
    assertThat(Files.readAllBytes(book())).isEqualTo(before);
  }

  @Test
  void aListIsNotLoadedOverCellsThatOtherNamesStandFor() {
    Books books =
        new Books()
            .put("A1", "year|rate|cap; 2021|1|5; 2022|2|6; 2023|3|7")
            .put("E1", "=SUM(data)+last_rate")
            .name("data", "S!$A$1:$C$4")
            .name("last_rate", "S!$B$4");
    refresh(books, "--load", "data=" + csv("year,rate,cap\n2023,3,7\n2021,1,5\n"))
        .wasRefused("last_rate");
  }

  @Test
  void aLoadOrASettingThatNoResultReadsIsNoted() {
    assertThat(refresh(assumptions(), "--load", "own_table=" + csv("age,qx\n60,0.5\n")).err())
        .containsPattern("no result read.*own_table|own_table.*no result");
    assertThat(refresh(assumptions(), "--set", "S!G2=0.5").err()).contains("no result");
    assertThat(refresh(assumptions(), "--set", "tax=0.5").err()).doesNotContain("no result");
  }

  @Test
  void aColumnThatTheFileLacksIsNamed() {
    Books books =
        new Books()
            .put("A1", "age|euro|guaranteed_rate; 60|100|0.01")
            .put("E1", "=SUM(policies)")
            .name("policies", "S!$A$1:$C$2");
    assertThat(refresh(books, "--load", "policies=" + csv("age,euro\n61,200\n")).err())
        .contains("guaranteed_rate");
  }

  @Test
  @Tag("slow")
  void theLifeTemplateTakesFourAssumptionsAsIfEachWereSet() throws IOException {
    Files.move(Books.template(folder, "life-alm"), book());
    Object[] settings = {"--set", "paths=100", "--set", "horizon=5", "--print", "best_estimate"};
    Path file = csv("tax,0.30\nexpense,40\nequity_vol,0.2\ncommission,0.1\n");
    Run loaded =
        Run.of(
            Stream.concat(
                    Stream.of(
                        "refresh",
                        book(),
                        "-o",
                        folder.resolve("a.xlsx"),
                        "--load",
                        "assumptions=" + file),
                    Stream.of(settings))
                .toArray());
    Run set =
        again(
            Stream.concat(
                    Stream.of(
                        "--set",
                        "tax=0.3",
                        "--set",
                        "expense=40",
                        "--set",
                        "equity_vol=0.2",
                        "--set",
                        "commission=0.1"),
                    Stream.of(settings))
                .toArray());
    assertThat(loaded.number()).isEqualTo(set.number());
    assertThat(set.err()).doesNotContain("leakage");
  }

  @Test
  void aFigureThatTheSheetShowsInMillionsIsNotedWhenPrinted() {
    Books books =
        new Books().put("A1", "Millions of euros|=303940380+0").name("table", "S!$A$1:$B$1");
    var style = books.poi().createCellStyle();
    style.setDataFormat(books.poi().createDataFormat().getFormat("#,##0.0,,"));
    books.cell("B1").setCellStyle(style);
    Run run = refresh(books, "--print", "table");
    assertThat(run.done()).contains("303940380");
    assertThat(run.err()).contains("millions");
  }

  @Test
  void aNoteThatManyCellsShareIsToldOnce() {
    String put = "=_xll.FLOOR_PUT_BS(100,100,1,2,0.2)";
    assertThat(refresh(new Books().put("A1", put + "|" + put + "|" + put)).err())
        .containsOnlyOnce("2 means 200%")
        .contains("S!A1: note", "(also in 2 other cells)");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Item|Amount; Premium|100; Rate|0.03; Term|10",
        "Item|Base|Stress; Premium|100|90; Rate|0.03|0; Term|10|9"
      })
  void formulasThatPickMostRowsMakeABlockOfNames(String rows) {
    Books books =
        new Books()
            .put("A1", rows)
            .put("A7", "=B2*(1+B3)^B4")
            .name("blk", rows.contains("Base") ? "S!$A$1:$C$4" : "S!$A$1:$B$4");
    assertThat(
            refresh(
                    books,
                    "--load",
                    "blk=" + csv("Term,5\nRate,4%\nPremium,200\n"),
                    "--print",
                    "S!A7")
                .number())
        .isCloseTo(200 * Math.pow(1.04, 5), within(1e-9));
  }

  @Test
  void aListThatIsOnlyAddedUpIsReplacedWhateverItsHeader() {
    Books books =
        new Books()
            .put("A1", "name|value; north|100; south|200; east|300")
            .put("D1", "=SUM(members)")
            .name("members", "S!$A$1:$B$4");
    assertThat(
            refresh(
                    books,
                    "--load",
                    "members=" + csv("name,value\nnorth,110\nwest,210\n"),
                    "--print",
                    "S!D1")
                .number())
        .isEqualTo(320);
  }

  @Test
  void aUnitIsNoNameAndAUnitOfPerCentIsNoted() {
    Books books =
        new Books()
            .put("A1", "Parameter|Unit|Value; Premium|EUR|100; Cost|EUR|5; Rate|%|0.03")
            .put("A7", "=C2")
            .name("blk", "S!$A$1:$C$4");
    assertThat(
            refresh(
                    books,
                    "--load",
                    "blk=" + csv("Parameter,Unit,Value\nPremium,EUR,200\n"),
                    "--print",
                    "S!A7")
                .number())
        .isEqualTo(200);
    for (String file : List.of("name,value (%)\ntax,0.1\n", "name,value,unit\ntax,0.1,%\n")) {
      assertThat(refresh(assumptions(), "--load", "assumptions=" + csv(file)).err())
          .contains("write 0.1% if that was meant");
    }
  }

  @Test
  void aColumnOfEarlierValuesIsNotLoaded() {
    Books books =
        new Books()
            .put("A1", "tax|0.25; cession|0.1")
            .put("A7", "=SUM(assumptions)")
            .name("assumptions", "S!$A$1:$C$2");
    assertThat(
            refresh(
                    books,
                    "--load",
                    "assumptions=" + csv("name,value,previous\ntax,0.5,0.25\n"),
                    "--print",
                    "S!A7")
                .number())
        .isEqualTo(0.6);
    again("--load", "S!A7=" + csv("tax,0.5\n")).wasRefused("calculated by a formula");
  }
}
