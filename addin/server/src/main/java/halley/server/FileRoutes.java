package halley.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import halley.headless.files.CsvFile;
import halley.headless.files.FileException;
import halley.headless.syntax.Expr;
import halley.headless.syntax.Parser;
import halley.headless.syntax.SyntaxException;
import halley.sheet.Grid;
import halley.sheet.Words;
import halley.sheet.catalogue.Caller;
import halley.templates.Template;
import halley.templates.kit.Language;
import halley.workbooks.Json;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Reads data files, refreshes workbooks and gives templates. No route opens a file of the server's.
 */
final class FileRoutes {
  private final Services services;

  /** Building a template runs its simulations, so each is built once. */
  private final Map<String, CompletableFuture<byte[]>> templates = new ConcurrentHashMap<>();

  FileRoutes(Services services) {
    this.services = services;
  }

  void addTo(RoutesConfig routes) {
    routes.post(
        "/v1/read", request -> services.intake().read(request, body -> read(request, body)));
    routes.post(
        "/v1/refresh", request -> services.intake().read(request, body -> refresh(request, body)));
    routes.get("/v1/jobs/{id}/workbook", this::download);
    routes.get("/v1/templates/{name}", this::template);
  }

  /**
   * Returns the file's name for messages, without any folder or character that a system forbids.
   */
  private static Path nameOf(Context request, String otherwise) {
    String name =
        Objects.requireNonNullElse(request.queryParam("name"), "")
            .replaceFirst("(?s).*[/\\\\]", "")
            .replaceAll("[\\p{Cntrl}<>:\"|?*]", "_")
            .strip();
    try {
      return Path.of(name.isEmpty() ? otherwise : name.substring(Math.max(0, name.length() - 200)));
    } catch (InvalidPathException e) {
      return Path.of(otherwise);
    }
  }

  private static void read(Context request, byte[] body) {
    List<String> notes = new ArrayList<>();
    Grid cells =
        cells(
            nameOf(request, "data"), body, "true".equals(request.queryParam("pasted")), notes::add);
    Replies.send(request, json -> Json.call(cells, notes, true, json));
  }

  private static Grid cells(Path name, byte[] body, boolean pasted, Consumer<String> notes) {
    if (!pasted || body.length == 0 || body[0] != '{') {
      return CsvFile.read(name, body, pasted, notes);
    }
    try {
      if (Parser.parse(new String(body, UTF_8).strip()) instanceof Expr.Constant array) {
        return array.value();
      }
    } catch (SyntaxException e) {
      // It is told below, as any other text is.
    }
    throw new FileException(name, "starts with {, but is no array such as {1,2;3,4}");
  }

  private void refresh(Context request, byte[] body) {
    Work work =
        new RefreshWork(
            nameOf(request, "workbook.xlsx"),
            body,
            services.calculator(),
            services.threads().workbooks,
            services.defects());
    Task task = services.tasks().submit(services.clients().of(request), List.of(work)).get(0);
    Replies.send(request.status(HttpStatus.ACCEPTED), task::write);
  }

  private void download(Context request) {
    if (!(JobRoutes.named(request, services.tasks()).result().getNow(null)
            instanceof Answer.OfWorkbook done)
        || done.problem() != null) {
      throw new Refusal(
          HttpStatus.CONFLICT,
          "this job has no workbook: it is no refresh, has not ended, or met a problem");
    }
    Replies.attach(request, done.refresh().job().target().toString(), done.content());
  }

  private void template(Context request) {
    String name = request.pathParam("name").replaceFirst("\\.xlsx$", "");
    Template template =
        Template.all().stream()
            .filter(known -> known.name().equals(name))
            .findFirst()
            .orElseThrow(
                () ->
                    Refusal.notFound(
                        "there is no such template; the templates are "
                            + Words.list(Template.all().stream().map(Template::name).toList())));
    String code = Objects.requireNonNullElse(request.queryParam("language"), Language.EN.code());
    Language language =
        Stream.of(Language.values())
            .filter(known -> known.code().equalsIgnoreCase(code))
            .findFirst()
            .orElseThrow(() -> Refusal.malformed("language must be en or fr"));
    CompletableFuture<byte[]> built =
        templates.compute(
            name + language,
            (key, kept) ->
                kept != null && !kept.isCompletedExceptionally()
                    ? kept
                    : CompletableFuture.supplyAsync(
                        () ->
                            template
                                .build(
                                    language, services.calculator().withOwnReasons(new Caller() {}))
                                .bytes(),
                        services.threads().workbooks));
    request.future(
        () ->
            built.thenAcceptAsync(
                content -> Replies.attach(request, name + ".xlsx", content),
                services.threads().replies));
  }
}
