package halley.workbooks;

import com.google.gson.stream.JsonWriter;
import halley.headless.Report;
import halley.headless.calc.Result;
import halley.sheet.Cell;
import halley.sheet.CellError;
import halley.sheet.Grid;
import halley.sheet.catalogue.Message;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The JSON of a call and of a refresh. Each is one line, which ends with a line feed. */
public final class Json {
  @FunctionalInterface
  private interface Members {
    void write(JsonWriter json) throws IOException;
  }

  private Json() {}

  /** Writes the result of a formula. */
  public static void call(Result.Calculated result, Writer out) {
    Grid values = result.values();
    line(
        out,
        json -> {
          cells(values, json.name("values"));
          json.name("error")
              .value(
                  values.isSingle() && values.first() instanceof CellError error
                      ? error.display()
                      : null);
          json.name("why").beginArray();
          for (Message message : result.messages()) {
            json.value(message.toString());
          }
          json.endArray();
        });
  }

  /** Writes what a refresh found. */
  public static void refresh(Refresh done, Writer out) {
    line(out, json -> refresh(done, null, json));
  }

  /** Writes why a workbook could not be refreshed. */
  public static void failure(RefreshFiles.Job job, String problem, Writer out) {
    line(out, json -> refresh(new Refresh(job, new Report(0, List.of()), Map.of()), problem, json));
  }

  private static void refresh(Refresh done, @Nullable String problem, JsonWriter json)
      throws IOException {
    json.name("file").value(done.job().source().toString());
    json.name("output").value(problem == null ? done.job().target().toString() : null);
    json.name("problem").value(problem);
    json.name("formulas").value(done.report().formulas());
    findings("stale", done.report().of(Report.Kind.STALE), json);
    findings("errors", done.report().of(Report.Kind.ERROR), json);
    findings("notes", done.report().of(Report.Kind.NOTE), json);
    json.name("values").beginObject();
    for (Map.Entry<String, Grid> entry : done.printed().entrySet()) {
      cells(entry.getValue(), json.name(entry.getKey()));
    }
    json.endObject();
  }

  private static void line(Writer out, Members members) {
    try {
      JsonWriter json = new JsonWriter(out);
      members.write(json.beginObject());
      json.endObject().flush();
      out.write('\n');
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void findings(String name, List<Report.Finding> findings, JsonWriter out)
      throws IOException {
    out.name(name).beginArray();
    for (Report.Finding finding : findings) {
      out.beginObject().name("cell").value(finding.cell().toString());
      if (finding.error() != null) {
        out.name("error").value(finding.error().display());
      }
      out.name("why").value(finding.reason()).endObject();
    }
    out.endArray();
  }

  private static void cells(Grid cells, JsonWriter json) throws IOException {
    json.beginArray();
    for (int row = 0; row < Csv.rowsShown(cells); row++) {
      json.beginArray();
      for (int column = 0; column < cells.columns(); column++) {
        Cell cell = cells.cell(row, column);
        if (cell instanceof Cell.Numeric) {
          json.jsonValue(cell.display());
        } else if (cell instanceof Cell.Logical logical) {
          json.value(logical.value());
        } else {
          json.value(cell instanceof Cell.Blank ? null : cell.display());
        }
      }
      json.endArray();
    }
    json.endArray();
  }
}
