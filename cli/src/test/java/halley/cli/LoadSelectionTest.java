package halley.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The flags --columns and --where. */
class LoadSelectionTest extends Refreshing {
  private static final String EXPORT = "Line,Ref,Savings\nA,x,1\nB,y,20\nA,z,300\nTotal,,321\n";

  private static Books books() {
    return new Books()
        .put("A1", "id|fund; a|10; b|20")
        .put("F1", "=SUM(B2:B3)")
        .name("data", "S!$A$1:$B$3")
        .sheet("T")
        .put("A1", "id|fund; c|5")
        .name("more", "T!$A$1:$B$2");
  }

  @Test
  void theyBelongToTheLoadBeforeThem() {
    Path file = csv(EXPORT);
    refresh(
            books(),
            "--load",
            "data=" + file,
            "--columns",
            "id:Ref|fund:Savings",
            "--where",
            "Line:A",
            "--load",
            "more=" + file,
            "--where",
            "Line:B",
            "--columns",
            "id:Line|fund:Savings")
        .done();
    assertThat(stored("S!A1:B3")).isEqualTo("id|fund;x|1;z|300");
    assertThat(stored("S!F1")).isEqualTo("301");
    assertThat(stored("T!A1:B2")).isEqualTo("id|fund;B|20");
  }

  @Test
  void aUnitInTheOldHeaderIsKept() {
    refresh(
            new Books().put("A1", "duration|event; 1|1").name("data", "S!$A$1:$B$2"),
            "--columns",
            "duration:Months|event:Gone",
            "--load",
            "data=" + csv("Gone,Months\n0,18\n"))
        .done();
    assertThat(stored("S!A1:B2")).isEqualTo("duration (Months)|event;18|0");
  }

  @Test
  void namesAndValuesAreTakenFromOneScenario() {
    refresh(
            new Books()
                .put("A1", "name|value; rate|0.01; tax|0.3")
                .name("assumptions", "S!$A$1:$B$3"),
            "--load",
            "assumptions=" + csv("case,name,value\nlow,rate,2%\nhigh,rate,5%\n"),
            "--where",
            "case:high",
            "--columns",
            "name|value")
        .done();
    assertThat(stored("S!A2:B3")).isEqualTo("rate|0.05;tax|0.3");
  }

  @Test
  void whatCannotBeSelectedIsRefusedWithTheRemedy() {
    Path file = csv(EXPORT);
    refresh(books(), "--load", "data=" + file, "--where", "Line:C")
        .wasRefused("no row has Line C", "holds A, B");
    again("--load", "data=" + file, "--columns", "fund:Saving").wasRefused("did you mean Savings?");
    again("--where", "Line:A").wasRefused("there is none");
    again("--load", "data=" + file + ";where=Line:A").wasRefused("--where HEADER:VALUE");
    assertThat(stored("S!A1:B3")).isEqualTo("id|fund;a|10;b|20");
    refresh(
            new Books()
                .put("A1", "id|fund|double; a|10|=B2*2; b|20|=B3*2")
                .name("data", "S!$A$1:$B$3"),
            "--load",
            "data=" + file)
        .wasRefused("its columns are Line, Ref, Savings", "--columns 'id:HEADER|fund:HEADER'");
  }

  @Test
  void aTriangleIsLoadedAsItsReportPrintsIt() {
    Books books =
        new Books()
            .put("A1", "origin|1|2; 2020|1|2; 2021|1")
            .put("H1", "=CHAINLADDER(triangle,\"output=total\")")
            .name("triangle", "S!$A$1:$E$9");
    for (String report :
        List.of(
            "Claims,,\nYear,2022,2023\nEstimate:,,\nAt end of year,10,30\nOne year later,20,\n",
            ",1,2,3\n"
                + "Years,2021,2022,2023\n"
                + "Prior,0,5,9\n"
                + "2021,10,20,20\n"
                + "2022,XXX,10,20\n"
                + "2023,XXX,XXX,30\n")) {
      refresh(books, "--load", "triangle=" + csv(report)).done();
      assertThat(stored("S!H1")).isEqualTo("30");
    }
  }
}
