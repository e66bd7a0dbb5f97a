package halley.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import halley.headless.WorkbookFile;
import halley.sheet.Cell;
import halley.sheet.Grid;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Data files, templates and refreshes. */
class FilesTest {
  @AutoClose private static final Served SERVED = new Served();

  private static String read(String query, byte[] content) {
    return SERVED
        .upload("/v1/read" + query, content)
        .json()
        .get("values")
        .toString()
        .replace('"', '\'');
  }

  private static String refresh(String name, byte[] content) {
    return "/v1/jobs/"
        + SERVED
            .upload("/v1/refresh?name=" + URLEncoder.encode(name, UTF_8), content)
            .json()
            .get("id")
            .getAsString();
  }

  private static Grid valueOf(byte[] workbook, String name) {
    WorkbookFile file = WorkbookFile.of(Path.of("test.xlsx"), workbook, Served.HOST.calculator());
    file.refresh(share -> {});
    return file.values(name);
  }

  @Test
  void aFileIsReadInAnyUsualFormAndAPastedRangeByItsTabs() {
    String clean = "[['durée','lapsed'],[1.5,1]]";
    assertThat(read("", "durée,lapsed\n1.5,1\n".getBytes(UTF_8))).isEqualTo(clean);
    assertThat(read("", "durée;lapsed\r\n1,5;1\r\n".getBytes(ISO_8859_1))).isEqualTo(clean);
    assertThat(read("", "durée\tlapsed\r\n1.5\t1".getBytes(StandardCharsets.UTF_16)))
        .isEqualTo(clean);
    assertThat(read("?pasted=true", "{\"durée\",\"lapsed\";1.5,1}".getBytes(UTF_8)))
        .isEqualTo(clean);
    assertThat(read("?pasted=true", "1,5\n2,25\n".getBytes(UTF_8))).isEqualTo("[[1.5],[2.25]]");
    SERVED.upload("/v1/read?name=a.csv", new byte[0]).wasRefused(400, "a.csv");
  }

  @Test
  void aTemplateIsDownloadedAndRefreshed() {
    Served.Reply template = SERVED.get("", "/v1/templates/starter.xlsx?language=fr");
    assertThat(template.header("Content-Disposition")).endsWith("starter.xlsx");
    String job = refresh("C:\\Users\\Clôture \"T4\".xlsx", template.response().body());
    JsonObject report = SERVED.resultOf("", job);
    assertThat(report.get("status").getAsString()).isEqualTo("OK");
    assertThat(report.getAsJsonArray("errors")).isEmpty();
    Served.Reply refreshed = SERVED.get("", job + "/workbook");
    assertThat(refreshed.header("Content-Disposition"))
        .isEqualTo("attachment; filename*=UTF-8''Cl%C3%B4ture%20_T4_.refreshed.xlsx");
    assertThat(valueOf(refreshed.response().body(), "floor_value").first())
        .isInstanceOf(Cell.Numeric.class)
        .isEqualTo(valueOf(template.response().body(), "floor_value").first());
    SERVED.get("other", job + "/workbook").wasRefused(404, "no such job");
    SERVED.get("", "/v1/templates/nothing.xlsx").wasRefused(404, "starter");
    SERVED.get("", "/v1/templates/starter.xlsx?language=de").wasRefused(400, "en or fr");
  }

  @Test
  void whatIsNoWorkbookIsNamedAsSuch() {
    byte[] whole = SERVED.get("", "/v1/templates/starter.xlsx?language=fr").response().body();
    Map.of(
            "is empty",
            new byte[0],
            "not an .xlsx",
            "a,b".getBytes(UTF_8),
            "damaged",
            Arrays.copyOf(whole, whole.length / 2))
        .forEach(
            (why, content) -> {
              String job = refresh("book.xlsx", content);
              assertThat(SERVED.resultOf("", job).get("problem").getAsString())
                  .contains("book.xlsx", why);
              SERVED.get("", job + "/workbook").wasRefused(409, "no workbook");
            });
  }
}
