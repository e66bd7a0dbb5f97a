package halley.server;

import static halley.server.Served.send;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import halley.sheet.catalogue.Catalogue;
import halley.sheet.catalogue.Definition;
import java.io.ByteArrayInputStream;
import java.net.URI;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/**
 * What Office and other programs fetch. No offline tool checks the manifest or the metadata, so
 * these are Microsoft's documented rules.
 */
class DescriptionsTest {
  @AutoClose private static final Served SERVED = new Served();

  private static List<String> found(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }

  private static String open(String path) {
    Served.Reply reply = send(SERVED.anonymous(path).header("Origin", "https://excel.example.com"));
    assertThat(reply.status()).as(path).isEqualTo(200);
    assertThat(reply.header("Access-Control-Allow-Origin")).as(path).isEqualTo("*");
    assertThat(reply.header("X-Frame-Options")).isNull();
    assertThat(reply.text()).as(path).doesNotContain("{{url}}", "{{version}}", Served.TOKEN);
    return reply.text();
  }

  @Test
  void theManifestDeclaresTheXllAndEverythingThatItNamesExists() throws Exception {
    String manifest = open("/manifest.xml");
    DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new ByteArrayInputStream(manifest.getBytes(UTF_8)));
    assertThat(manifest)
        .doesNotContain("<Namespace", "TaskpaneId")
        .containsPattern("<Version>\\d+(\\.\\d+){3}</Version>")
        .containsPattern(
            "<Host xsi:type=\"Workbook\">\\s*<Runtimes>\\s*<Runtime resid=\"pane\""
                + " lifetime=\"long\"/>")
        .containsPattern(
            "<FileName>halley.xll</FileName>\\s*<Type>XLL</Type>\\s*</EquivalentAddin>\\s*</EquivalentAddins>\\s*</VersionOverrides>");
    assertThat(found("<bt:\\w+ id=\"([^\"]{1,32})\"", manifest))
        .doesNotHaveDuplicates()
        .hasSameElementsAs(found("resid=\"([^\"]*)\"", manifest));
    assertThat(found("DefaultValue=\"(http[^\"]*)\"", manifest))
        .hasSizeGreaterThan(8)
        .allSatisfy(
            url -> {
              assertThat(url).startsWith(SERVED.server.url() + "/");
              open(url.substring(SERVED.server.url().toString().length()));
            });
  }

  @Test
  void thePagesLoadNothingFromAnotherSiteButOfficeJs() {
    for (String page : List.of("/", "/help", "/pane.html")) {
      assertThat(found("(?:src|href)=\"([^\"#]+)", open(page)))
          .isNotEmpty()
          .filteredOn(
              url -> !(page.equals("/pane.html") && url.equals(ServerSettings.USUAL_OFFICE_JS)))
          .allSatisfy(url -> open(assertThat(url).startsWith("/").actual()));
    }
    assertThat(open("/healthz")).contains(Catalogue.version());
  }

  @Test
  void theMetadataHasEveryFunctionAndKeepsOfficesRules() {
    JsonObject metadata = JsonParser.parseString(open("/functions.json")).getAsJsonObject();
    assertThat(metadata.get("allowErrorForDataTypeAny").getAsBoolean()).isTrue();
    List<JsonObject> functions =
        metadata.getAsJsonArray("functions").asList().stream()
            .map(JsonElement::getAsJsonObject)
            .toList();
    assertThat(functions)
        .map(function -> function.get("id").getAsString())
        .contains("ACME_HOLD_SYNC")
        .isEqualTo(
            Served.HOST.calculator().catalogue().functions().stream()
                .map(Definition::name)
                .toList());
    String help = open("/help");
    assertThat(functions)
        .allSatisfy(
            function -> {
              assertThat(function.get("name").getAsString())
                  .isEqualTo(function.get("id").getAsString())
                  .matches("[A-Z][A-Z0-9_]{2,63}");
              assertThat(function.get("description").getAsString()).hasSizeBetween(1, 1024);
              assertThat(found("id=\"(\\w+)\"", help))
                  .contains(URI.create(function.get("helpUrl").getAsString()).getFragment());
              List<JsonObject> parameters =
                  function.getAsJsonArray("parameters").asList().stream()
                      .map(JsonElement::getAsJsonObject)
                      .toList();
              assertThat(parameters)
                  .map(parameter -> parameter.get("optional").getAsBoolean())
                  .isSorted();
              assertThat(parameters)
                  .map(parameter -> parameter.get("name").getAsString())
                  .doesNotHaveDuplicates();
              assertThat(parameters)
                  .allSatisfy(
                      parameter ->
                          assertThat(parameter.get("description").getAsString())
                              .hasSizeBetween(1, 512));
            });
  }

  @Test
  void anExtensionIsDescribedAndItsHelpStaysText() {
    assertThat(open("/help")).contains("ACME_ECHO", "&lt;b&gt;back").doesNotContain("<img", "<b>");
    String description = open("/openapi.json");
    assertThat(
            JsonParser.parseString(description)
                .getAsJsonObject()
                .getAsJsonObject("components")
                .getAsJsonObject("schemas")
                .keySet())
        .contains("ACME_ECHO", "CIR_SIM_SYNC")
        .containsAll(found("#/components/schemas/(\\w+)", description));
  }
}
