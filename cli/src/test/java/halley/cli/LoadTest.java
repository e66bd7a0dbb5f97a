package halley.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import halley.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.util.AreaReference;
import org.apache.poi.xssf.usermodel.XSSFTable;
import org.junit.jupiter.api.Test;

class LoadTest extends Refreshing {
  private static Books policies() {
    return new Books()
        .put("A1", "id|fund|=SUM(B2:B3)")
        .put("A2", "a|10; b|20")
        .put("E1", "=SUM(data)|=SUM($B$2:$B$4)|=B2")
        .name("data", "S!$A$1:$B$3");
  }

  private Run load(Books books, String name, String text, Object... options) {
    return refresh(
        books,
        Stream.concat(Stream.of("--load", name + "=" + csv(text)), Stream.of(options)).toArray());
  }

  @Test
  void aRangeGrowsAndShrinksWithTheReferencesThatSpanIt() {
    load(policies(), "data", "Export of Q4\n\nFund;ID\n1,5;=cmd()\n2;d\n\n3;e\n4;f\nTotal;\n")
        .done();
    assertThat(stored("S!A1:B6")).isEqualTo("id|fund;=cmd()|1.5;d|2;e|3;f|4;|");
    assertThat(stored("S!C1:G1")).isEqualTo("10.5||10.5|10.5|1.5");
    assertThat(Books.open(book()).getSheet("S").getRow(1).getCell(0).getCTCell().isSetF())
        .isFalse();

    again("--load", "data=" + csv("id,fund\ng,7\n")).done();
    assertThat(stored("S!A1:C3")).isEqualTo("id|fund|7;g|7|;||");
    assertThat(Books.open(book()).getName("data").getRefersToFormula()).isEqualTo("S!$A$1:$B$2");
    again("--load", "data=" + csv("id,fund\ng,7\nh,8\n")).done();
    assertThat(stored("S!C1")).isEqualTo("15");
  }

  @Test
  void formulasBesideARangeAreFilledDown() {
    Books books =
        new Books()
            .put(
                "A1",
                "x|double|share|running; 1|=A2*2|=B2/SUM(B$2:B$3)|=SUM(B$2:B2);"
                    + " 3|=A3*2|=B3/SUM(B$2:B$3)|=SUM(B$2:B3)")
            .put("F1", "=SUM(C2:C3)")
            .name("data", "S!$A$2:$A$3");
    load(books, "data", "x\n1\n1\n2\n").done();
    assertThat(stored("S!A1:F4"))
        .isEqualTo("x|double|share|running||1;1|2|0.25|2||;1|2|0.25|4||;2|4|0.5|8||");
    again("--load", "data=" + csv("5\n5\n")).done();
    assertThat(stored("S!A3:D4")).isEqualTo("5|10|0.5|20;|||");
  }

  @Test
  void aTriangleGainsARowAndAColumn() {
    Books books =
        new Books()
            .put("A3", "origin|1|2; 2022|10|20; 2023|10")
            .put(
                "A1",
                "=_xll.CHAINLADDER(paid,\"output=total\")|=_xll.CHAINLADDER(A3:C5,\"output=total\")")
            .name("paid", "S!$A$3:$C$5");
    load(books, "paid", "origin,1,2,3\n2022,10,20,30\n2023,10,20,\n2024,10,,\n").done();
    assertThat(stored("S!A1:B1")).isEqualTo("30|30");
    again("--load", "paid=" + csv("year,1,2\n2023,10,15\n2024,10,\n")).done();
    assertThat(stored("S!A1:B1") + " " + stored("S!C3:D4")).isEqualTo("5|5 2|;15|");
  }

  private static final String FIVE = "id,x\na,1\nb,2\nc,3\nd,4\ne,5\n";

  private static Books three() {
    return new Books().put("A1", "id|x; a|10; b|20; c|30").name("data", "S!$A$2:$B$4");
  }

  @Test
  void referencesFollowWhereverTheyStartOrStand() {
    load(three().put("E1", "=SUM(B1:B4)").put("E4", "=SUM(B2:B4)"), "data", FIVE).done();
    assertThat(stored("S!E1:E4")).isEqualTo("15;;;15");

    Books triangle =
        new Books()
            .put("B2", "AY|1|2; 2022|10|20; 2023|10")
            .put("A1", "=_xll.CHAINLADDER(A2:D4,\"output=total\")")
            .name("paid", "S!$B$3:$D$4");
    load(triangle, "paid", "AY,1,2,3\n2022,10,20,30\n2023,10,20,\n2024,10,,\n").done();
    assertThat(stored("S!A1") + " " + stored("S!E2")).isEqualTo("30 3");
  }

  @Test
  void aReferenceThatHoldsOtherDataDoesNotShrink() {
    load(
            new Books().put("A1", "own|x|=SUM(A2:B3); 100|1; 200|2").name("data", "S!$B$1:$B$3"),
            "data",
            "x\n5\n")
        .done();
    assertThat(stored("S!C1")).isEqualTo("305");
  }

  @Test
  void aSumFromHereToTheEndReachesTheNewEnd() {
    load(three().put("C2", "=SUM(B2:B$4); =SUM(B3:B$4); =SUM(B4:B$4)"), "data", FIVE).done();
    assertThat(stored("S!C2:C6")).isEqualTo("15;14;12;9;5");
  }

  @Test
  void aOneOffAdjustmentIsNotFilledDown() {
    Run run = load(three().put("C2", "=B2*2; =B3*2; =B4*2+100"), "data", FIVE);
    assertThat(stored("S!C2:C6")).isEqualTo("2;4;106;8;10");
    assertThat(run.out() + run.err()).contains("C4 has another formula", "copy C3");
  }

  @Test
  void rowFormulasAreFilledDownOrTheLoadIsRefused() {
    load(three().put("D2", "=B2*2; =B3*2; =B4*2"), "data", FIVE).wasRefused("stop at D4");
    load(three().put("C2", "=B2*2; 99; =B4*2"), "data", FIVE).wasRefused("stop at C4");
    load(three().put("D2", "=B2*2; =B3*2; =B4*2; =B5*2; =B6*2"), "data", FIVE).done();
    assertThat(stored("S!D6")).isEqualTo("10");
    load(new Books().put("A1", "id|x|twice; a|1|=B2*2").name("data", "S!$A$1:$B$2"), "data", FIVE)
        .done();
    assertThat(stored("S!C6")).isEqualTo("10");
  }

  @Test
  void aTotalAboveAFooterIsLeftOut() {
    load(three().put("E1", "=SUM(B2:B4)"), "data", "id,x\na,1\nb,2\nTotal,3\nPrinted today,\n")
        .done();
    assertThat(stored("S!E1")).isEqualTo("3");
  }

  @Test
  void codesThatTheSheetKeepsAsTextStayText() {
    Books books =
        three().put("E1", "=VLOOKUP(\"2\",A2:B4,2,0)|=G1=\"02\"|code").name("code", "S!$G$1");
    books.poi().getSheet("S").getRow(1).getCell(0).setCellValue("1");
    books.poi().getSheet("S").getRow(0).getCell(6).setCellValue("01");
    load(books, "data", "id,x\n1,5\n2,6\nA3,7\n", "--set", "code=02").done();
    assertThat(stored("S!E1:F1")).isEqualTo("6|TRUE");
    again("--set", "S!B2=1.5m").wasRefused("holds a number");
  }

  @Test
  void criteriaReadPercentagesAndDatesAsExcelDoes() {
    Books books =
        new Books()
            .put("A1", "0.04|45300; 0.06|45400; 0.07|45500")
            .put(
                "D1",
                "=COUNTIF(A1:A3,\">5%\")|=COUNTIF(A1:A3,\"6%\")|=COUNTIFS(B1:B3,\">=2024-02-01\")");
    refresh(books).done();
    assertThat(stored("S!D1:F1")).isEqualTo("2|1|2");
    Run regional = refresh(books.put("G1", "=COUNTIF(B1:B3,\">1/2/2024\")"));
    assertThat(regional.status()).isEqualTo(1);
    assertThat(regional.out() + regional.err()).contains("regional settings");
  }

  private static Books table() {
    Books books =
        new Books()
            .put(
                "A1",
                "fund|twice|id; 10|=T[[#This Row],[fund]]*2|a; 20|=T[[#This Row],[fund]]*2|b;"
                    + " =SUBTOTAL(109,T[fund])|=SUM(B2:B3)|Total")
            .put("F1", "=SUM(T[twice])|=A4|=ROWS(T)|=T[[#Totals],[twice]]");
    XSSFTable table =
        books
            .poi()
            .getSheet("S")
            .createTable(new AreaReference("A1:C3", SpreadsheetVersion.EXCEL2007));
    table.setName("T");
    table.setDisplayName("T");
    table.getCTTable().setRef("A1:C4");
    table.getCTTable().setTotalsRowCount(1);
    return books;
  }

  @Test
  void aTableKeepsItsCalculatedColumnsAndItsTotals() {
    load(table(), "T", "ID,Fund,agent\nc,1,x\nd,2,y\ne,3,z\n").done();
    assertThat(stored("S!A1:D5"))
        .isEqualTo("fund|twice|id|agent;1|2|c|x;2|4|d|y;3|6|e|z;6|12|Total|");
    assertThat(stored("S!F1:I1")).isEqualTo("12|6|3|12");
    assertThat(Books.open(book()).getTable("T").getCTTable().getRef()).isEqualTo("A1:D5");

    again("--load", "t=" + csv("fund,id,agent\n7,f,x\n")).done();
    assertThat(stored("S!A2:C4") + " " + stored("S!F1:I1"))
        .isEqualTo("7|14|f;7|14|Total;|| 14|7|1|14");
    again("--load", "T=" + csv("amount,id,agent\n7,f,x\n")).wasRefused("needs the columns fund");
  }

  @Test
  void nothingOutsideTheRangeIsOverwritten() throws IOException {
    Books books = policies().put("B5", "=SUM(B2:B3)");
    byte[] before = Files.readAllBytes(books.save(book()));
    again("--load", "data=" + csv("id,fund\na,1\nb,2\nc,3\nd,4\n"))
        .wasRefused("the formula in B5 is in the way");
    assertThat(book()).hasBinaryContent(before);

    Run extra = again("--load", "data=" + csv("id,agent,fund\na,x,1\n"));
    assertThat(extra.err()).contains("no room for the file's columns agent");
    assertThat(stored("S!A2:C2") + " " + stored("S!B5")).isEqualTo("a|1| 1");
  }

  @Test
  void datesBecomeDatesAndNothingAmbiguousIsGuessed() {
    load(policies(), "data", "id;fund\n31/12/2023;1\n01/02/2024;2\n").done();
    assertThat(stored("S!A2:A3")).isEqualTo("45291;45323");
    assertThat(
            Books.open(book())
                .getSheet("S")
                .getRow(1)
                .getCell(0)
                .getCellStyle()
                .getDataFormatString())
        .isEqualTo("yyyy-mm-dd");

    Path ambiguous = csv("id;fund\n01/02/2024;1,234\n");
    again("--load", "data=" + ambiguous).wasRefused("row 2, column 1", "--dates dmy");
    again("--load", "data=" + ambiguous, "--dates", "mdy")
        .wasRefused("row 2, column 2", "--decimal");
    again("--load", "data=" + ambiguous, "--dates", "mdy", "--decimal", "comma").done();
    assertThat(stored("S!A2:B2")).isEqualTo("45293|1.234");
  }

  @Test
  void theStarterTakesRealDataWithAllItsChecksGreen() {
    Run.of("new", "starter", "-o", book()).done();
    String reserve =
        again(
                "--load",
                "triangle=" + Shared.file("public/triangles/raa.csv"),
                "--load",
                "lapse_data=" + Shared.file("public/survival/aml.csv"),
                "--print",
                "reserve")
            .done();
    assertThat(Double.parseDouble(reserve)).isCloseTo(52_135.2282612102, within(1e-8));
    assertThat(again("--print", "median_duration").number()).isEqualTo(27);
    assertThat(stored("Checks!A1:D20")).contains("|OK").doesNotContain("|ERROR", "|REVIEW");
  }

  @Test
  void aTemplateDoesNotPrintAllOfALongList() {
    Run.of("new", "starter", "-o", book()).done();
    String area = Books.open(book()).getPrintArea(2);
    again("--load", "lapse_data=" + csv("duration,event\n" + "1,1\n2,0\n".repeat(500))).done();
    assertThat(Books.open(book()).getPrintArea(2)).startsWith("Data!").isEqualTo(area);
  }

  @Test
  void theStartersChecksTurnRedOnBadInput() {
    Run.of("new", "starter", "-o", book()).done();
    again("--load", "lapse_data=" + csv("duration,event\n1,1\n1500,1\n")).done();
    Run run =
        again(
            "--set",
            "vol=-0.2",
            "--set",
            "paths=2",
            "--set",
            "rate_vol=0.3",
            "--load",
            "triangle=" + csv("origin,1,2\n2022,10,x\n2023,10,\n"));
    assertThat(run.status()).isOne();
    assertThat(run.err())
        .contains("vol was set to -0.2, but its cell asks for a number from 0 to 1");
    assertThat(Books.named(book(), "status_causes")).contains("vol: ", "\"x\"", "standard error");
  }
}
