package halley.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import halley.sheet.catalogue.Catalogue;
import halley.sheet.catalogue.Definition;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Handler;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Serves what needs no token: the page, the add-in and the descriptions. Office fetches some of
 * them from its own origin, so any may read them. Each is made once, when it is first asked for.
 */
final class Pages {
  private static final String HTML = "text/html; charset=utf-8";
  private static final String SCRIPT = "text/javascript; charset=utf-8";
  private static final String CHART_JS =
      "/META-INF/resources/webjars/chart.js/4.5.1/dist/chart.umd.min.js";
  private static final Pattern BLANK = Pattern.compile("\\{\\{(\\w+)}}");

  /** The page loads nothing from elsewhere, and no site may frame it. */
  private static final String PAGE_POLICY =
      "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  /**
   * Office frames the pane, and office.js loads what it needs from places that Microsoft does not
   * list.
   */
  private static final String PANE_POLICY = "base-uri 'none'; object-src 'none'";

  private final Services services;
  private final URI officeJs;
  private final URI url;
  private final List<Definition> inOffice;
  private final Map<String, byte[]> made = new ConcurrentHashMap<>();

  Pages(Services services, URI officeJs, URI url) {
    this.services = services;
    this.officeJs = officeJs;
    this.url = url;
    inOffice = services.catalogue().functions().stream().filter(OfficeMetadata::fits).toList();
  }

  void addTo(RoutesConfig routes) {
    text(routes, "/", HTML, () -> filled("index.html"));
    text(
        routes,
        "/help",
        HTML,
        () ->
            filled("help.html").replace("<!-- reference -->", HelpPage.body(services.catalogue())));
    text(routes, "/pane.html", HTML, () -> filled("pane.html"));
    text(routes, "/manifest.xml", "application/xml; charset=utf-8", () -> filled("manifest.xml"));
    text(
        routes,
        "/functions.js",
        SCRIPT,
        () -> "globalThis.halleyAddIn = " + addInFacts() + ";\n" + resource("built/functions.js"));
    text(
        routes,
        "/functions.json",
        Replies.JSON,
        () -> OfficeMetadata.of(inOffice, url.toString()).toString());
    text(
        routes,
        "/catalogue.json",
        Replies.JSON,
        () -> new Descriptions(services.calculator()).catalogue().toString());
    text(
        routes,
        "/openapi.json",
        Replies.JSON,
        () -> new Descriptions(services.calculator()).openApi(filled("openapi.json")).toString());
    text(
        routes,
        "/healthz",
        Replies.JSON,
        () -> "{\"status\":\"ok\",\"version\":\"" + Catalogue.version() + "\"}");
    text(routes, "/page.js", SCRIPT, () -> resource("built/page.js"));
    text(routes, "/chart.js", SCRIPT, () -> resource(CHART_JS));
    text(routes, "/style.css", "text/css; charset=utf-8", () -> resource("style.css"));
    for (String icon : List.of("icon-16.png", "icon-32.png", "icon-64.png", "icon-80.png")) {
      add(routes, "/" + icon, "image/png", () -> bytes(icon));
    }
  }

  /** The script must bind every name as it loads, before it could fetch anything. */
  private JsonObject addInFacts() {
    JsonObject kinds = new JsonObject();
    inOffice.forEach(
        function ->
            kinds.addProperty(
                function.name(),
                function.takesReference()
                    ? "reference"
                    : function.kind() == Definition.Kind.QUICK ? "quick" : "heavy"));
    JsonObject facts = new JsonObject();
    facts.add("functions", kinds);
    facts.addProperty("maxJobs", services.tasks().share());
    return facts;
  }

  private void text(RoutesConfig routes, String path, String type, Supplier<String> text) {
    add(routes, path, type, () -> text.get().getBytes(UTF_8));
  }

  private void add(RoutesConfig routes, String path, String type, Supplier<byte[]> content) {
    Handler handler =
        request ->
            request
                .contentType(type)
                .header("Access-Control-Allow-Origin", "*")
                .header(
                    "Content-Security-Policy",
                    path.equals("/pane.html") ? PANE_POLICY : PAGE_POLICY)
                // Office requires that it may keep the icons.
                .header("Cache-Control", path.endsWith(".png") ? "max-age=86400" : "no-cache")
                .result(made.computeIfAbsent(path, unused -> content.get()));
    routes.get(path, handler);
    routes.head(path, handler);
    routes.options(
        path,
        request ->
            request
                .status(HttpStatus.NO_CONTENT)
                .header("Access-Control-Allow-Origin", "*")
                .header("Access-Control-Allow-Headers", "*")
                .header("Access-Control-Allow-Private-Network", "true"));
  }

  /**
   * Fills in a resource's blanks. A URI holds no quote or angle bracket, so only its ampersands
   * need escaping.
   */
  private String filled(String name) {
    Map<String, String> values =
        Map.of(
            "url",
            url.toString(),
            "version",
            Catalogue.version(),
            "officeJs",
            officeJs.toString().replace("&", "&amp;"));
    return BLANK
        .matcher(resource(name))
        .replaceAll(blank -> Matcher.quoteReplacement(requireNonNull(values.get(blank.group(1)))));
  }

  private static String resource(String name) {
    return new String(bytes(name), UTF_8);
  }

  private static byte[] bytes(String name) {
    try (InputStream in = requireNonNull(Pages.class.getResourceAsStream(name), name)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
