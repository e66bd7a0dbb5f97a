package halley.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SweepTest extends Refreshing {
  @BeforeEach
  void build() {
    new Books()
        .put("A1", "80|100|=_xll.FLOOR_PUT_BS(spot,B1,0,0,0)*size")
        .spill("E1", "_xlfn.SEQUENCE(size)")
        .name("spot", "S!$A$1")
        .name("size", "1")
        .name("put", "S!$C$1")
        .save(book());
  }

  private Run sweep(Object... options) {
    return Run.of(Stream.concat(Stream.of("sweep", book()), Stream.of(options)).toArray());
  }

  @Test
  void everyCombinationGetsARowAndTheWorkbookIsNotChanged() throws IOException {
    byte[] before = Files.readAllBytes(book());
    assertThat(
            sweep(
                    "--vary",
                    "spot=70,95",
                    "--vary",
                    "S!B1=90,100",
                    "--vary",
                    "size=1,2",
                    "--print",
                    "put")
                .done()
                .lines())
        .containsExactly(
            "spot,S!B1,size,put",
            "70,90,1,20",
            "70,90,2,40",
            "70,100,1,30",
            "70,100,2,60",
            "95,90,1,0",
            "95,90,2,0",
            "95,100,1,5",
            "95,100,2,10");
    assertThat(book()).hasBinaryContent(before);
  }

  @Test
  void scenariosComeOneARowAndABlankKeepsTheWorkbooksValue() {
    assertThat(
            sweep(
                    "--scenarios",
                    csv("Case;spot;size\ncrash;50,5;2\n=base;;\n"),
                    "--set",
                    "S!B1=90",
                    "--print",
                    "put",
                    "--print",
                    "S!E1#")
                .done()
                .lines())
        .containsExactly(
            "Case,spot,size,put,S!E1#[1],S!E1#[2]", "crash,50.5,2,79,1,2", "'=base,80,1,10,1,");
  }

  @Test
  void aFailingCaseIsExplainedAndStopsNoOther() {
    Run run = sweep("--vary", "spot=-1;99,5", "--print", "put");
    assertThat(run.status()).isOne();
    assertThat(run.out().lines()).containsExactly("spot,put", "-1,#NUM!", "99.5,0.5");
    assertThat(run.err()).contains("case 1, put: #NUM!", "spot: must be 0 or more");
  }

  @Test
  void resultsGoToACsvFileOrAWorkbook() {
    sweep("--vary", "spot=70,95", "--print", "put", "-o", folder.resolve("grid.csv")).done();
    sweep("--vary", "spot=70,95", "--print", "put", "-o", folder.resolve("grid.xlsx")).done();
    assertThat(folder.resolve("grid.csv")).hasContent("spot,put\n70,30\n95,5\n");
    assertThat(Books.stored(folder.resolve("grid.xlsx"), "Sweep!A1:B3"))
        .isEqualTo("spot|put;70|30;95|5");
  }

  @Test
  void aWrongCallIsRefusedBeforeAnyWork() {
    sweep("--print", "put").wasRefused("--vary or --scenarios");
    sweep("--vary", "spto=1", "--print", "put").wasRefused("did you mean spot?");
    sweep("--vary", "spot=1", "--vary", "S!A1=2", "--print", "put").wasRefused("varied twice");
    sweep("--vary", "put=1", "--print", "put").wasRefused("not an input");
    sweep("--vary", "spot=1,,2", "--print", "put").wasRefused("empty value");
    sweep("--vary", "spot=1", "--print", "put", "-o", book()).wasRefused("would replace");
  }
}
